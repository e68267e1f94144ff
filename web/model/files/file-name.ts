import { normalizePath } from '../../../sandbox/source.ts';

const LONGEST = 120;

/** The name that a person means: `prices` is `prices.ts`. */
export function completeName(typed: string, ending = '.ts'): string {
  const name = typed.trim().normalize().replace(/^\.\//, '');
  return name === '' || /\.[^/]*$|\/$/.test(name) ? name : name + ending;
}

/** Why a file cannot have this name beside the others, if it cannot. */
export function nameFault(name: string, others: readonly string[]): string | undefined {
  if (name === '') return 'Type a name, such as prices.ts.';
  if (name.length > LONGEST) return `A name can have at most ${LONGEST} characters.`;
  const [odd] = /[^\p{L}\p{M}\p{N} ._/-]/u.exec(name) ?? [];
  if (odd) return `A name cannot contain ${odd}. Use letters, digits, spaces, - and _.`;
  if (!/\.(ts|js|json)$/.test(name)) return 'A name must end in .ts, .js or .json.';
  if (name.endsWith('.d.ts')) return 'A name cannot end in .d.ts. Use .ts.';
  if (normalizePath(name) !== name || /(^|\/)[. ]| \//.test(name))
    return 'Start the name, and each part after a /, with a letter or digit, as in lib/prices.ts.';
  // Most disks cannot tell such names apart, and a script may be saved to one.
  const taken = others.find((other) => other.toLowerCase() === name.toLowerCase());
  return taken && `There is already a file named ${taken}.`;
}
