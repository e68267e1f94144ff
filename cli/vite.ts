/// <reference path="./page/contract-import.d.ts" preserve="true" />
export { default } from './page/contract-plugin.ts';
