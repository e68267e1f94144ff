import { Date, Error, getPrototypeOf, isArray, isView, keys, Map, RegExp, Set, String } from '../../../core/values.ts';
import { labelOf } from '../bridge/labels.ts';
import { plain, plural, quote, showKey } from './primitive.ts';

const sourceOf = Function.prototype.toString;

/** One thing inside an object: a value, perhaps under a key, or a note such as `<2 empty items>`. */
export interface Part {
  label?: string;
  /** A map's key. */
  key?: { value: unknown };
  value?: unknown;
  note?: string;
}

/** An object taken apart for showing. */
export interface Shape {
  /** What stands for it when it is too deep to show. */
  name: string;
  /** The text before the brackets. */
  head: string;
  brackets: '[]' | '{}';
  /** The head says it all when there are no parts. */
  standsAlone?: boolean;
  parts(): Part[];
}

const MAX_ITEMS = 100;

/** A class of the prelude with private state may show these fields instead. */
export const SHOWN_FIELDS = Symbol();

function fieldsOf(value: object, skip: (key: string) => boolean = () => false): Part[] {
  const names = [...keys(value).filter((key) => !skip(key)), ...Object.getOwnPropertySymbols(value)];
  return names.flatMap((name): Part[] => {
    const { enumerable, get, set, value: field } = Object.getOwnPropertyDescriptor(value, name) as PropertyDescriptor;
    if (!enumerable) return [];
    const accessor = [get && 'Getter', set && 'Setter'].filter(Boolean).join('/');
    return [{ label: showKey(name), ...(accessor ? { note: `[${accessor}]` } : { value: field }) }];
  });
}

const more = (count: number): Part[] => (count > 0 ? [{ note: `... ${plural(count, 'more item')}` }] : []);

function itemsOf(list: unknown[]): Part[] {
  const parts: Part[] = [];
  let index = 0;
  while (index < list.length && parts.length < MAX_ITEMS) {
    const from = index;
    const next = from in list ? from : Number(keys(list).find((key) => Number(key) > from) ?? list.length);
    parts.push(next === from ? { value: list[from] } : { note: `<${plural(next - from, 'empty item')}>` });
    index = Math.max(next, from + 1);
  }
  // Listing the keys of a long list would take far longer than showing its start.
  const fields = list.length > 1000 ? [] : fieldsOf(list, (key) => /^(?:0|[1-9]\d*)$/.test(key));
  return [...parts, ...more(list.length - index), ...fields];
}

function membersOf(collection: Map<unknown, unknown> | Set<unknown>): Part[] {
  const parts: Part[] = [];
  for (const [key, value] of collection.entries()) {
    if (parts.push(collection instanceof Map ? { key: { value: key }, value } : { value }) === MAX_ITEMS) break;
  }
  return [...parts, ...more(collection.size - parts.length), ...fieldsOf(collection)];
}

function className(value: object): string | undefined {
  for (let prototype = getPrototypeOf(value); prototype; prototype = getPrototypeOf(prototype)) {
    const owner = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
    if (typeof owner === 'function' && owner.name) return owner.name;
  }
  return undefined;
}

function functionText(callee: object & { name: string }, kind: string | undefined): string {
  if (!/^class\b/.test(sourceOf.call(callee))) {
    return `[${kind ?? 'Function'}${callee.name ? `: ${callee.name}` : ' (anonymous)'}]`;
  }
  const parent = getPrototypeOf(callee)?.name;
  return `[class ${callee.name || '(anonymous)'}${parent ? ` extends ${parent}` : ''}]`;
}

function errorShape(error: Error, name: string): Shape {
  const title = error.name === 'Error' ? name : error.name;
  const head = `${title}${error.message ? `: ${error.message}` : ''}\n${error.stack ?? ''}`.trimEnd();
  const hidden = ['cause', 'errors'].filter((key) => Object.getOwnPropertyDescriptor(error, key)?.enumerable === false);
  const parts = (): Part[] => [
    ...fieldsOf(error, (key) => ['name', 'message', 'stack'].includes(key)),
    ...hidden.map((key) => ({ label: `[${key}]`, value: error[key as 'cause'] })),
  ];
  return { name, head, brackets: '{}', standsAlone: true, parts };
}

export function shapeOf(value: object): Shape {
  const kind = className(value);
  const name = kind ?? 'Object: null prototype';
  const fields = (): Part[] => fieldsOf(value);
  const alone = (head: string, parts = fields): Shape => ({ name, head, brackets: '{}', standsAlone: true, parts });
  const braced = (head: string, parts: () => Part[]): Shape => ({ name, head, brackets: '{}', parts });
  if (isArray(value) || (isView(value) && 'length' in value)) {
    const list = value as unknown[];
    return {
      name,
      head: name === 'Array' ? '' : `${name}(${list.length})`,
      brackets: '[]',
      parts: () => itemsOf(list),
    };
  }
  if (value instanceof Map || value instanceof Set) return braced(`${name}(${value.size})`, () => membersOf(value));
  if (typeof value === 'function') return alone(functionText(value, kind));
  if (value instanceof Error) return errorShape(value, name);
  if (value instanceof Date) return alone(Number.isNaN(value.getTime()) ? 'Invalid Date' : value.toISOString());
  if (value instanceof RegExp) return alone(String(value));
  if (value instanceof String) return alone(`[String: ${quote(String(value))}]`, () => []);
  if ([Number, Boolean, BigInt, Symbol].some((type) => value instanceof type))
    return alone(`[${name}: ${plain(value.valueOf())}]`);
  if (value instanceof ArrayBuffer) {
    const bytes = Array.from(new Uint8Array(value, 0, Math.min(value.byteLength, MAX_ITEMS)), (byte) =>
      byte.toString(16).padStart(2, '0'),
    );
    const rest = value.byteLength > MAX_ITEMS ? ` ... ${plural(value.byteLength - MAX_ITEMS, 'more byte')}` : '';
    return braced(name, () => [
      { label: '[Uint8Contents]', note: `<${bytes.join(' ')}${rest}>` },
      { label: 'byteLength', value: value.byteLength },
    ]);
  }
  // The engine does not show a script whether a promise has settled.
  if (value instanceof Promise) return braced(name, () => [{ note: '<await it to see its value>' }]);
  if (value instanceof WeakMap || value instanceof WeakSet) return braced(name, () => [{ note: '<items unknown>' }]);
  const service = labelOf(value);
  if (service) return braced(service, fields);
  const own = value as { [SHOWN_FIELDS]?: () => Part[]; [Symbol.toStringTag]?: unknown };
  const tag = own[Symbol.toStringTag];
  // Looking at an iterator's items would use them up, and empty braces would say that there are none.
  if (tag === 'Map Iterator' || tag === 'Set Iterator') {
    return braced(`[${tag}]`, () => [{ note: '<use Array.from to see its items>' }]);
  }
  const tagged = typeof tag === 'string' && tag !== '' && tag !== name ? ` [${tag}]` : '';
  const head = kind ? (kind === 'Object' && !tagged ? '' : kind + tagged) : `[${name}]${tagged}`;
  return braced(head, () => own[SHOWN_FIELDS]?.() ?? fields());
}
