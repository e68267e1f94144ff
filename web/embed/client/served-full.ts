/** The part of the client that a site serves as `embed.full.js`. See `loadFullHosting` in served.ts. */
import { plan, start } from './full-hosting.ts';

Object.assign(document.currentScript as object, { hosting: { plan, start } });
