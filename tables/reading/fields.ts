import { floatDay } from '../../core/values.ts';
import { type Problem, readTyped, type Typed, type ValueType, writeTyped } from './typed.ts';

/** One thing to fill in: an input of `main`, a member of one, or a question. */
export interface Field {
  /** The parameter's name. A member of an object is `options.limit`. */
  name: string;
  label: string;
  type: ValueType;
  /** It may be left empty. */
  optional: boolean;
  docs?: string;
  /** The default, when it is a plain value. */
  default?: unknown;
  /** The code of a default that only a run can work out, such as `new Date()`. */
  defaultCode?: string;
}

/** What a field holds before anyone types. */
export function initialText(field: Field): string {
  return field.default === undefined ? '' : writeTyped(field.type, field.default);
}

/** Reads one field. With no text it has its default. */
export function readField(field: Field, text: string | undefined): Typed {
  const { kind } = field.type;
  // A day that the person leaves in the field is the same as one that they type.
  const fallback = Array.isArray(field.default) ? field.default.map(floatDay) : floatDay(field.default);
  if (fallback !== undefined && (text ?? initialText(field)) === initialText(field)) return { value: fallback };
  if (text?.trim()) return readTyped(field.type, text);
  // Someone who clears a text or a list means it to be empty.
  const mayBeEmpty = field.default !== undefined && (kind === 'text' || kind === 'list');
  if (mayBeEmpty) return readTyped(field.type, text ?? '');
  if (field.optional) return { value: fallback };
  return { problem: kind === 'choice' ? 'Choose one.' : 'This needs a value.' };
}

/** Turns texts, by field name, into a run's `inputs`. They are complete only when there are no problems. */
export function readFields(
  fields: readonly Field[],
  texts: ReadonlyMap<string, string>,
): { values: Record<string, unknown>; problems: Map<string, Problem> } {
  const values: Record<string, unknown> = {};
  const problems = new Map<string, Problem>();
  for (const field of fields) {
    const read = readField(field, texts.get(field.name));
    if ('problem' in read) problems.set(field.name, read);
    else place(values, field.name.split('.'), read.value);
  }
  return { values, problems };
}

function place(target: Record<string, unknown>, [key = '', ...rest]: string[], value: unknown): void {
  if (rest.length === 0 && value === undefined) return;
  // Defined, not assigned: a script may name a parameter __proto__.
  const own = { value: rest.length > 0 ? {} : value, enumerable: true, writable: true, configurable: true };
  if (!Object.hasOwn(target, key)) Object.defineProperty(target, key, own);
  if (rest.length > 0) place(target[key] as Record<string, unknown>, rest, value);
}
