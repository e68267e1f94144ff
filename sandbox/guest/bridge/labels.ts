import { uncurry } from '../../../core/values.ts';

const labels = new WeakMap<object, string>();
const set = uncurry(WeakMap.prototype.set);
const get = uncurry(WeakMap.prototype.get);

/** Notes that an object is a service or a part of one, such as `orders.find`. */
export function labelled<Subject extends object>(subject: Subject, label: string): Subject {
  set(labels, subject, label);
  return subject;
}

export const labelOf = (subject: unknown): string | undefined => get(labels, subject as object);
