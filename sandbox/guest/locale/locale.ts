import { amend } from '../amend.ts';
import { native } from '../bridge.ts';
import { Opaque } from '../opaque.ts';
import { settingsOf } from './settings.ts';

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
