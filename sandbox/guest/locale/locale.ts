import { create, keys } from '../../../core/values.ts';
import { native } from '../bridge/bridge.ts';
import { amend } from '../define/amend.ts';
import { Opaque } from '../define/opaque.ts';

const { parse, stringify } = JSON;

/** `Intl.Locale`: a language tag, taken apart by the host. */
export class Locale extends Opaque {
  readonly #fields: Record<string, unknown>;

  constructor(tag: unknown, options?: unknown) {
    super();
    this.#fields = native('intlLocale', settingsOf([tag], options));
  }

  maximize(): Locale {
    return this.#changed('maximize');
  }

  minimize(): Locale {
    return this.#changed('minimize');
  }

  override toString(): string {
    return this.#fields.tag as string;
  }

  #changed(change: string): Locale {
    return new Locale(native<{ tag: string }>('intlLocale', settingsOf(this), change).tag);
  }

  static {
    const keys = 'baseName calendar caseFirst collation hourCycle language numberingSystem numeric region script';
    for (const key of keys.split(' ')) {
      Object.defineProperty(Locale.prototype, key, {
        configurable: true,
        get(this: Locale) {
          return this.#fields[key];
        },
      });
    }
    const { getWeekInfo } = {
      getWeekInfo(this: Locale): unknown {
        return native('intlWeek', settingsOf(this.#fields.tag));
      },
    };
    amend(Locale.prototype, 'getWeekInfo', { value: getWeekInfo });
    // The form that the standard had first, and that Node 20 has.
    amend(Locale.prototype, 'weekInfo', { get: getWeekInfo });
    Object.defineProperty(Locale.prototype, Symbol.toStringTag, { value: 'Intl.Locale', configurable: true });
  }
}

function tagsOf(locales: unknown): string[] | null {
  if (locales === undefined) return null;
  if (locales === null) throw new TypeError('The locale must be a text such as "en-GB", but got null');
  if (typeof locales === 'string' || locales instanceof Locale) return [`${locales}`];
  return Array.from(locales as ArrayLike<unknown>, (tag) => {
    if (typeof tag === 'string' || Object(tag) === tag) return `${tag}`;
    throw new TypeError(`A locale must be a text such as "en-GB", but got ${String(tag)}`);
  });
}

function fieldsOf(options: unknown): Record<string, unknown> | null {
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

/** A loop passes the same settings each time, so the last are kept. A list of locales could have changed. */
const NOT_KEPT = {};
let lastLocales: unknown = NOT_KEPT;
let lastFields: Record<string, unknown>;
let lastCount: number;
let lastSettings: string;

/** Locales and options as the one string that the host takes. It is a copy, so later changes have no effect. */
export function settingsOf(locales?: unknown, options?: unknown): string {
  if (locales === undefined && options === undefined) return '[]';
  if (locales === lastLocales && options !== null) {
    let count = 0;
    for (const key in options as object) {
      const last = lastFields[key];
      count += last !== undefined && last === (options as Record<string, unknown>)[key] ? 1 : Infinity;
    }
    if (count === lastCount) return lastSettings;
  }
  const [tags, fields] = [tagsOf(locales), fieldsOf(options)];
  lastSettings = stringify([tags, fields]);
  lastLocales = typeof locales === 'object' ? NOT_KEPT : locales;
  lastFields = fields ?? create(null);
  lastCount = keys(lastFields).length;
  return lastSettings;
}
