import { type ScriptFiles, scriptFiles } from '../../../core/kernel.ts';
import { DEFAULT_LIMITS, mergeLimits } from '../../../sandbox/run.ts';
import { sitePath } from '../../browser/platform.ts';
import { isObject, namedScript } from '../../model/script/named-script.ts';
import type { Mode } from '../../model/view/layout.ts';
import type { ThemeName } from '../../model/view/theme.ts';
import type { Settings } from '../protocol/protocol.ts';

interface Chosen {
  /** Where scripts are stored, or `null` for nowhere. */
  namespace: string | null;
  mode: Mode | undefined;
  theme: ThemeName | undefined;
}

/** Checks what the page chose. */
export function readSettings(origin: string, settings: Settings): Chosen {
  const { storageKey } = settings;
  if (storageKey !== undefined && typeof storageKey !== 'string') throw new TypeError('storageKey must be text');
  mergeLimits(DEFAULT_LIMITS, settings.limits);
  // Pages with an opaque origin cannot be told apart.
  const stores = storageKey !== undefined && origin !== 'null';
  return {
    namespace: stores ? JSON.stringify([sitePath(), origin, storageKey]) : null,
    mode: oneOf('mode', settings.mode, ['edit', 'read', 'run']),
    theme: oneOf('theme', settings.theme, ['light', 'dark']),
  };
}

function oneOf<Choice extends string>(name: string, given: string | undefined, choices: Choice[]): Choice | undefined {
  const choice = choices.find((one) => one === given);
  if (choice === given) return choice;
  throw new TypeError(`${name} must be one of ${choices.join(', ')}, but is ${JSON.stringify(given)}`);
}

export function checkedScript(given: ScriptFiles): Required<ScriptFiles> {
  const script = isObject(given.files) ? scriptFiles(given) : undefined;
  if (script && !Object.hasOwn(script.files, script.entry)) {
    const names = Object.keys(script.files).join(', ') || 'none';
    throw new TypeError(`The entry ${script.entry} is not among the files, which are: ${names}`);
  }
  if (script && namedScript({ ...script, name: '' })) return script;
  throw new TypeError("files must hold text by relative paths, such as { 'main.ts': '…' }");
}
