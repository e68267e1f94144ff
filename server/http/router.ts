import { type Answer, HttpError, notFound } from './exchange.ts';

/** By method and path, such as `GET scripts/:id`. A route gets the parts of the path that its `:names` stand for. */
export type Routes<Context> = Record<string, (context: Context, ...parts: string[]) => Answer | Promise<Answer>>;

/** Gives the function that finds a request's route, or throws a 404 or 405. */
export function createRouter<Context>(
  routes: Routes<Context>,
): (method: string, path: string) => (context: Context) => Answer | Promise<Answer> {
  const table = Object.entries(routes).map(([name, route]) => {
    const [method, path = ''] = name.split(' ');
    return { method, pattern: new RegExp(`^${path.replace(/:\w+/g, '([^/]+)')}$`), route };
  });
  return (method, path) => {
    const matching = table.filter(({ pattern }) => pattern.test(path));
    const found = matching.find((entry) => entry.method === method);
    if (found) return (context) => found.route(context, ...(found.pattern.exec(path) ?? []).slice(1).map(decodePart));
    if (matching.length === 0) throw notFound('such route');
    throw new HttpError(405, 'wrong-method', `This route takes ${matching.map((entry) => entry.method).join(' or ')}.`);
  };
}

function decodePart(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw notFound('such route');
  }
}
