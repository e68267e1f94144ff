/** Any value that can leave a run, as plain JSON. */

export { jsonText } from './history/json-text.ts';
