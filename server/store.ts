/** What the commands need of a server's database. */

export { copyStore } from './store/copy-store.ts';
export { storeName } from './store/open-store.ts';
