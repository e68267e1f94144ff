import { create } from '../../../core/values/intrinsics.ts';
import { Locale } from './locale.ts';

const { parse, stringify } = JSON;

function tagsOf(locales: unknown): string[] | null {
  if (locales === undefined) return null;
  if (locales === null) throw new TypeError('The locale must be a text such as "en-GB", but got null');
  if (typeof locales === 'string' || locales instanceof Locale) return [`${locales}`];
  return Array.from(locales as ArrayLike<unknown>, (tag) => {
    if (typeof tag === 'string' || Object(tag) === tag) return `${tag}`;
    throw new TypeError(`A locale must be a text such as "en-GB", but got ${String(tag)}`);
  });
}

function fieldsOf(options: unknown): object | null {
  if (options === undefined) return null;
  if (options === null) throw new TypeError('The options must be an object, but got null');
  const fields: Record<string, unknown> = create(null);
  for (const key in options as object) {
    const value = (options as Record<string, unknown>)[key];
    const fitsJson = value == null || typeof value === 'boolean' || Number.isFinite(value);
    fields[key] = fitsJson ? value : String(value);
  }
  return fields;
}

/** The settings with which to write a floating date: in UTC, or undefined if they name a zone of their own. */
export function floatingSettings(settings: string): string | undefined {
  const { 0: tags = null, 1: fields } = parse(settings);
  return fields?.timeZone === undefined
    ? stringify([tags, { __proto__: null, ...fields, timeZone: 'UTC' }])
    : undefined;
}

/** Locales and options as the one string that the host takes. It is a copy, so later changes have no effect. */
export function settingsOf(locales?: unknown, options?: unknown): string {
  if (locales === undefined && options === undefined) return '[]';
  return stringify([tagsOf(locales), fieldsOf(options)]);
}
