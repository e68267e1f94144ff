import { defineHidden, getTime, isFloating, TypeError, uncurry } from '../../../core/values.ts';
import { native } from '../bridge/bridge.ts';
import { named } from '../define/amend.ts';
import { localeCompare } from './compare.ts';
import { createIntl } from './intl.ts';
import { floatingSettings, settingsOf } from './locale.ts';

type Localised = { toLocaleString(locales: unknown, options: unknown): string };

/** Replaces a method, keeping its name and length. */
function replace<This>(
  prototype: object,
  name: string,
  method: (self: This, first: unknown, second: unknown, third: unknown) => string | number,
): void {
  const { replacement } = {
    replacement(this: This, first: unknown, second: unknown, third: unknown) {
      if (this === undefined || this === null) throw new TypeError(`${name} cannot be called on ${this}`);
      return method(this, first, second, third);
    },
  };
  defineHidden(prototype, name, named(replacement, name, Reflect.get(prototype, name)?.length ?? 0));
}

/** The engine has no locale data, so `Intl` and the methods that depend on it ask the host. */
export function installLocale(): void {
  defineHidden(globalThis, 'Intl', createIntl());
  for (const { prototype } of [Number, BigInt]) {
    const unbox = uncurry(prototype.valueOf as () => unknown);
    replace(prototype, 'toLocaleString', (self, locales, options) =>
      native('intl', 'NumberFormat', settingsOf(locales, options), 'format', unbox(self)),
    );
  }
  for (const part of ['', 'Date', 'Time']) {
    replace<Date>(Date.prototype, `toLocale${part}String`, (self, locales, options) => {
      const time = getTime(self);
      const settings = settingsOf(locales, options);
      return native('intlDate', (isFloating(self) && floatingSettings(settings)) || settings, time, part);
    });
  }
  for (const prototype of [Array.prototype, Object.getPrototypeOf(Uint8Array.prototype)]) {
    replace<ArrayLike<Localised | undefined>>(prototype, 'toLocaleString', (self, locales, options) =>
      Array.from(self, (item) => item?.toLocaleString(locales, options)).join(),
    );
  }
  for (const size of ['Upper', 'Lower']) {
    replace(String.prototype, `toLocale${size}Case`, (self, locales) =>
      native('intlCase', settingsOf(locales), `${self}`, size === 'Upper'),
    );
  }
  defineHidden(String.prototype, 'localeCompare', named(localeCompare, 'localeCompare', 1));
}
