import { errorText } from '../text/error-text.ts';
import type { Transfer, TransferParts } from './transfer.ts';

/** Loads import and export when they are first used. */
export function withTransfer(parts: TransferParts, use: (transfer: Transfer) => unknown): void {
  import('./transfer.ts')
    .then(({ createTransfer }) => use(createTransfer(parts)))
    .catch((error: unknown) => parts.notices.notify({ text: `That did not work: ${errorText(error)}`, tone: 'error' }));
}
