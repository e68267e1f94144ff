import { isExposed, targetOf } from './expose.ts';
import { checkOptions } from './patterns.ts';

/** Says why a value cannot be a service. Throws for an `expose` whose options have the wrong shape. */
export function checkService(name: string, given: unknown): string | undefined {
  const service = targetOf(given);
  if (isExposed(given)) checkOptions(`The service ${name}`, given.options);
  if (service === undefined || typeof service === 'symbol' || (service !== given && Object(service) !== service)) {
    return `The service ${name} must be a key, an object, a function or a constant, but is ${String(service)}`;
  }
  return undefined;
}
