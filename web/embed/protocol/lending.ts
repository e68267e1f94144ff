import type { Contract, LibraryPart } from '../../../core/contract.ts';

/**
 * A page keeps its libraries and modules, and lends one when the frame needs it. The frame asks the page's window with
 * a port for the answer, rather than over the channel, so that the plain client need not know of this.
 */
export type Wanted = { library: string; part: LibraryPart } | { module: string };

export interface Borrowing {
  /** The secret that the page gave this frame. */
  kernelpadLoan: string;
  wanted: Wanted;
}

export type Lent = { value: unknown } | { error: string };

/** Its libraries have no parts. */
export type LendingContract = Contract & { loan?: string };
