import { apply, setOwn } from '../../core/values.ts';

type Items = Partial<AsyncIterable<unknown> & Iterable<unknown> & ArrayLike<unknown>>;

function isConstructor(value: unknown): value is ArrayConstructor {
  try {
    Reflect.construct(Object, [], value as ArrayConstructor);
    return true;
  } catch {
    return false;
  }
}

/** `Array.fromAsync`, which the engine lacks. */
export async function fromAsync(this: unknown, items: Items, map?: unknown, self?: unknown): Promise<unknown[]> {
  if (map !== undefined && typeof map !== 'function')
    throw new TypeError('Array.fromAsync: argument 2 must be a function');
  const List = isConstructor(this) ? this : Array;
  const isIterable = Boolean(items[Symbol.asyncIterator] ?? items[Symbol.iterator]);
  const length = Math.max(0, Math.trunc(isIterable ? 0 : (items.length as number)) || 0);
  const list = isIterable ? new List() : new List(length);
  const fields = list as object as Record<string, unknown>;
  let count = 0;
  if (isIterable) {
    for await (const item of items as AsyncIterable<unknown>) {
      setOwn(fields, `${count}`, map ? await apply(map, self, [item, count]) : item);
      count++;
    }
  }
  for (; count < length; count++) {
    const item = await items[count];
    setOwn(fields, `${count}`, map ? await apply(map, self, [item, count]) : item);
  }
  list.length = count;
  return list;
}
