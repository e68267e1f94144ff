/**
 * Express shows a handler's error only to the middleware after it, and a status of 409 does not tell a thrown error
 * from an answer given on purpose. So, as tracing libraries do, this wraps the two methods by which Express calls each
 * layer of its stack. The wrappers only watch.
 */
import type { Outcome } from './owner.ts';

type Layer = Record<string, ((...args: unknown[]) => unknown) | undefined>;

interface App {
  readonly parent?: App;
  /** Express 4, where reading `router` throws. */
  readonly _router?: { stack?: Layer[] };
  readonly router?: { stack?: Layer[] };
  use(middleware: typeof passOn): unknown;
}

const watchers = new WeakMap<object, ((outcome: Outcome) => void)[]>();
/** The prototypes of layers whose methods are wrapped already. */
const wrapped = new WeakSet<object>();

/**
 * Gives a function that tells the error which Express is handling for this request. An error no longer counts once
 * an error handler passes the request on to an ordinary one, and nothing changes after the response has ended.
 */
export function watchExpressErrors(request: { app?: App }, isEnded: () => boolean): () => Outcome {
  let thrown: Outcome;
  if (typeof request.app === 'function') prepare(request.app);
  const watch = (outcome: Outcome): void => {
    if (!isEnded()) thrown = outcome;
  };
  watchers.set(request, [...(watchers.get(request) ?? []), watch]);
  return () => thrown;
}

const passOn = (_request: unknown, _response: unknown, next: () => void): void => next();

/** Called for each request, because an app may gain routes while it serves. */
function prepare(app: App): void {
  if (app.parent) prepare(app.parent);
  const last = (app._router ?? app.router)?.stack?.at(-1);
  if (!last) return;
  // An error that the app does not handle is seen only if a layer follows the one that threw.
  if (!app.parent && last.handle !== passOn) app.use(passOn);
  const layer: Layer = Object.getPrototypeOf(last);
  if (wrapped.has(layer)) return;
  wrapped.add(layer);
  before(layer, ['handleError', 'handle_error'], (error, request) => tell(request, { value: error }));
  before(layer, ['handleRequest', 'handle_request'], (request) => tell(request, undefined));
}

function tell(request: unknown, outcome: Outcome): void {
  for (const watch of watchers.get(request as object) ?? []) watch(outcome);
}

/** `names` are the method's in Express 5 and 4. */
function before(layer: Layer, names: string[], listener: (...args: unknown[]) => void): void {
  for (const name of names) {
    const method = layer[name];
    if (!method) continue;
    layer[name] = function (...args) {
      listener(...args);
      return method.apply(this, args);
    };
  }
}
