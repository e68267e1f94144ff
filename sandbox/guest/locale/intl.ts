import { defineHidden, isFloating } from '../../../core/values.ts';
import { native } from '../bridge/bridge.ts';
import { offsetAt } from '../dates/zone.ts';
import { named } from '../define/amend.ts';
import { opaqueInstance } from '../define/opaque.ts';
import { compare } from './compare.ts';
import { floatingSettings, Locale, settingsOf } from './locale.ts';

type Method = (settings: string, first?: unknown, second?: unknown) => unknown;
/** Turns a method's arguments into plain values, as the standard does. */
type Convert = (first: unknown, second: unknown) => unknown[];

const { now } = Date;
const toNumber = (value: unknown): number | undefined => (value === undefined ? value : +(value as number));
// Texts and BigInts keep digits that a number would lose.
const toExact = (value: unknown): unknown => {
  const plain = typeof value === 'object' && value ? value.valueOf() : value;
  return typeof plain === 'string' || typeof plain === 'bigint' ? plain : toNumber(plain);
};
const numbers: Convert = (first, second) => [toNumber(first), toNumber(second)];
const exact: Convert = (first, second) => [toExact(first), toExact(second)];
const instant: Convert = (date) => [toNumber(date) ?? now()];
const list: Convert = (items = []) => [[...(items as Iterable<unknown>)]];
const relative: Convert = (amount, unit) => [toNumber(amount), `${unit}`];

function segment(settings: string, text: unknown): object {
  const input = `${text}`;
  const parts = native<[string, number, boolean?][]>('intlSegments', settings, input).map(
    ([segment, index, isWordLike]) => ({ segment, index, input, ...(isWordLike !== undefined && { isWordLike }) }),
  );
  return {
    containing(position: unknown) {
      const at = Math.trunc(toNumber(position) || 0);
      return at < input.length ? parts.findLast(({ index }) => index <= at) : undefined;
    },
    [Symbol.iterator]: () => parts.values(),
  };
}

/** A method of `DateTimeFormat`. Beside a floating date, any other is written as the time that local clocks show. */
function dateMethod(method: string, convert: Convert): Method {
  return (settings, first, second) => {
    const times = convert(first, second) as number[];
    const floats = [isFloating(first), times.length > 1 && isFloating(second)];
    const inUtc = (floats[0] || floats[1]) && floatingSettings(settings);
    const shown = inUtc ? times.map((time, at) => (floats[at] ? time : time + offsetAt(time))) : times;
    return native('intl', 'DateTimeFormat', inUtc || settings, method, ...shown);
  };
}

/** Builds one of Intl's constructors. Those with a `bound` method, and only those, also work without `new`. */
function createService(name: string, asked: Record<string, Convert>, bound?: string, own?: Record<string, Method>) {
  const states = new WeakMap<object, { settings: string; bound?: unknown }>();
  const methods: Record<string, Method> = { ...own };
  for (const [method, convert] of Object.entries<Convert>({ ...asked, resolvedOptions: () => [] })) {
    methods[method] = (settings, first, second) => native('intl', name, settings, method, ...convert(first, second));
  }

  function Service(locales?: unknown, options?: unknown): object {
    if (!new.target && !bound) throw new TypeError(`Constructor Intl.${name} requires 'new'`);
    const settings = settingsOf(locales, options);
    // Wrong settings must fail here, not at first use.
    methods.resolvedOptions?.(settings);
    const instance = opaqueInstance((new.target ?? Service) as unknown as NewableFunction);
    states.set(instance, { settings });
    return instance;
  }

  for (const [key, method] of Object.entries(methods)) {
    const stateOf = (instance: object) => {
      const state = states.get(instance);
      if (!state) throw new TypeError(`${key} must be called on an Intl.${name}`);
      return state;
    };
    if (key === bound) {
      Object.defineProperty(Service.prototype, key, {
        configurable: true,
        get() {
          const state = stateOf(this);
          state.bound ??= method.bind(undefined, state.settings);
          return state.bound;
        },
      });
    } else {
      const { call } = {
        call(this: object, first: unknown, second: unknown) {
          return method(stateOf(this).settings, first, second);
        },
      };
      const isBinary = key.includes('Range') || name === 'RelativeTimeFormat';
      defineHidden(Service.prototype, key, named(call, key, key === 'resolvedOptions' ? 0 : isBinary ? 2 : 1));
    }
  }
  named(Service, name, name === 'DisplayNames' ? 2 : 0);
  Object.defineProperty(Service.prototype, Symbol.toStringTag, { value: `Intl.${name}`, configurable: true });
  const supported = (locales: unknown, options: unknown) => native('intlSupported', name, settingsOf(locales, options));
  defineHidden(Service, 'supportedLocalesOf', named(supported, 'supportedLocalesOf', 1));
  return Service;
}

export function createIntl(): object {
  const formats = (one: Convert, range?: Convert): Record<string, Convert> => ({
    format: one,
    formatToParts: one,
    ...(range && { formatRange: range, formatRangeToParts: range }),
  });
  const dateMethods = Object.entries(formats(instant, numbers)).map(([key, convert]) => [
    key,
    dateMethod(key, convert),
  ]);
  const services = [
    createService('Collator', {}, 'compare', { compare: (settings, a, b) => compare(settings, `${a}`, `${b}`) }),
    createService('DateTimeFormat', {}, 'format', Object.fromEntries(dateMethods)),
    createService('DisplayNames', { of: (code) => [`${code}`] }),
    createService('ListFormat', formats(list)),
    createService(
      'NumberFormat',
      formats((value) => [toExact(value)], exact),
      'format',
    ),
    createService('PluralRules', { select: numbers, selectRange: numbers }),
    createService('RelativeTimeFormat', formats(relative)),
    createService('Segmenter', {}, undefined, { segment }),
  ];
  const intl = Object.defineProperty({}, Symbol.toStringTag, { value: 'Intl', configurable: true });
  for (const service of services) defineHidden(intl, service.name, service);
  defineHidden(intl, 'Locale', Locale);
  defineHidden(intl, 'getCanonicalLocales', (locales: unknown) => native('intlCanonical', settingsOf(locales)));
  defineHidden(intl, 'supportedValuesOf', (key: unknown) => native('intlValues', `${key}`));
  return intl;
}
