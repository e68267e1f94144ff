/** What the commands share with the server: the package's own files, and how they are served. */

export { checkedOrigin } from './access/origins.ts';
export { HttpError } from './http/exchange.ts';
export { packageFile } from './site/package-files.ts';
export { CONTENT_TYPES } from './site/site.ts';
