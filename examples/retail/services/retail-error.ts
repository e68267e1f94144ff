export type RetailErrorCode =
  'NOT_FOUND' | 'INVALID_VALUE' | 'NOT_ENOUGH_STOCK' | 'ALREADY_REFUNDED' | 'ALREADY_RECEIVED';

/** A refusal, worded for the script's author. Scripts tell refusals apart by `code`. */
export class RetailError extends Error {
  override readonly name = 'RetailError';
  readonly code: RetailErrorCode;

  constructor(code: RetailErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** Says what a value must be, and what it was. */
export function invalidValue(subject: string, wanted: string, found: unknown): RetailError {
  const shown = typeof found === 'string' ? JSON.stringify(found) : String(found);
  return new RetailError('INVALID_VALUE', `${subject} must be ${wanted}, but got ${shown}`);
}
