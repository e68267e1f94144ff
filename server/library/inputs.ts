import type { Contract } from '../../core/contract.ts';
import { nearestName } from '../../core/contract.ts';
import type { ScriptFiles } from '../../core/kernel.ts';
import { setOwn } from '../../core/values.ts';
import { describeInputs } from '../../sandbox/compiler.ts';
import { type Field, initialText, readField } from '../../tables/answers.ts';
import { badRequest } from '../http/exchange.ts';
import { isRecord } from '../http/requests.ts';

/** The form of a script, as JSON can hold it. */
export async function formOf(source: Required<ScriptFiles>, contract: Contract): Promise<Field[]> {
  const isJson = (value: unknown): boolean => ['string', 'number', 'boolean', 'undefined'].includes(typeof value);
  return (await describeInputs(source, contract)).map((field) =>
    isJson(field.default) ? field : { ...field, default: initialText(field) },
  );
}

/**
 * Inputs that came as JSON, which has no dates. Text for a field of another type is read as if it had been typed.
 * Throws a 400.
 */
export function typedInputs(fields: readonly Field[], given: unknown = {}): Record<string, unknown> {
  if (!isRecord(given)) throw badRequest('inputs must be an object, by the names of the parameters of main.');
  const inputs = structuredClone(given);
  const names = fields.map(({ name }) => name.split('.')[0] as string);
  const missing = names.filter((name) => !Object.hasOwn(inputs, name));
  for (const name of Object.keys(inputs)) {
    const meant = !names.includes(name) && nearestName(name, missing);
    if (meant) throw badRequest(`The script has no input named ${name}. Did you mean ${meant}?`);
  }
  for (const field of fields) {
    const path = field.name.split('.');
    const key = path.pop() as string;
    const owner = path.reduce<unknown>((outer, name) => (isRecord(outer) ? outer[name] : undefined), inputs);
    const text = isRecord(owner) && Object.hasOwn(owner, key) ? owner[key] : undefined;
    if (typeof text !== 'string' || ['text', 'any'].includes(field.type.kind)) continue;
    const read = readField({ ...field, default: undefined }, text);
    if ('problem' in read) throw badRequest(`Input ${field.name}: ${read.problem}`);
    setOwn(owner as Record<string, unknown>, key, read.value);
  }
  return inputs;
}
