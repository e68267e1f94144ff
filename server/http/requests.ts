import type { Page } from '../../sandbox/http.ts';
import { badRequest, HttpError, type Incoming } from './exchange.ts';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The JSON object in a request's body. No body counts as an empty one. */
export async function readObject({ request, body }: Incoming, maxBytes: number): Promise<Record<string, unknown>> {
  const text = new TextDecoder().decode(await body(maxBytes));
  if (text.trim() === '') return {};
  // A form on another site cannot send this type.
  if (!/^application\/(?:[\w.-]+\+)?json\b/i.test(request.headers.get('content-type') ?? ''))
    throw new HttpError(415, 'wrong-type', 'The body must have the Content-Type application/json.');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw badRequest(`The body is not JSON: ${(error as Error).message}`);
  }
  if (!isRecord(value)) throw badRequest('The body must be a JSON object.');
  return value;
}

export function wholeNumber(value: unknown, name: string): number {
  const number = typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  if (typeof number === 'number' && Number.isInteger(number) && number >= 0 && number < 2 ** 31) return number;
  throw badRequest(`${name} must be a whole number, but is ${JSON.stringify(value)?.slice(0, 50)}.`);
}

const PAGE = 100;
const LARGEST_PAGE = 1000;

export interface Paging {
  limit: number;
  /** The key of the last item of the page before. */
  after: string[] | undefined;
}

export function readPaging({ searchParams }: URL, usual = PAGE): Paging {
  const limit = Math.min(Math.max(wholeNumber(searchParams.get('limit') ?? usual, 'limit'), 1), LARGEST_PAGE);
  const text = searchParams.get('after');
  const after = text ? Buffer.from(text, 'base64url').toString().split('\n') : undefined;
  if (after?.join().includes('\0')) throw badRequest('after must be the next of an earlier page.');
  return { limit, after };
}

/** `rows` were read with a limit of one more than the page's. Those that `show` gives nothing for are left out. */
export async function toPage<Row, Item>(
  rows: Row[],
  { limit }: Paging,
  keyOf: (row: Row) => (string | number)[],
  show: (row: Row) => Item | undefined | Promise<Item | undefined>,
): Promise<Page<Item>> {
  const shown = await Promise.all(rows.slice(0, limit).map(show));
  const next = rows.length > limit ? Buffer.from(keyOf(rows[limit - 1] as Row).join('\n')).toString('base64url') : null;
  return { items: shown.filter((item) => item !== undefined) as Item[], next };
}

export const timeText = <Time extends number | null>(time: Time): Time extends number ? string : null =>
  (time === null ? null : new Date(time).toISOString()) as never;
