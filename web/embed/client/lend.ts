import { type Contract, LIBRARY_PARTS, libraryOf, libraryPart, withoutParts } from '../../../core/contract.ts';
import type { AnyKernel } from '../../../core/kernel.ts';
import { isLibrarySpecifier } from '../../../sandbox/source.ts';
import type { Borrowing, LendingContract, Lent, Wanted } from '../protocol/lending.ts';

/** A loan lasts as long as an embed holds its contract. */
const lenders = new WeakMap<Contract, (wanted: Wanted) => unknown>();
const loans = new Map<string, WeakRef<Contract>>();

/** The contract as the frame gets it: without the bulk of its libraries, and with the means to ask for that. */
export function lend(contract: Contract | undefined, kernel: AnyKernel): LendingContract | undefined {
  if (!contract?.libraries && !contract?.loadsModules) return contract;
  const loan = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const lent = { ...contract, libraries: contract.libraries?.map(withoutParts), loan };
  lenders.set(lent, (wanted) => {
    if ('module' in wanted) return isLibrarySpecifier(wanted.module) ? kernel.loadModule?.(wanted.module) : undefined;
    const library = libraryOf(contract, wanted.library);
    return library && LIBRARY_PARTS.includes(wanted.part) ? libraryPart(library, wanted.part) : undefined;
  });
  loans.set(loan, new WeakRef(lent));
  addEventListener('message', answer);
  return lent;
}

async function answer({ data, ports: [port] }: MessageEvent<Borrowing | undefined>): Promise<void> {
  const contract = data && loans.get(data.kernelpadLoan)?.deref();
  if (!contract || !port) return;
  try {
    port.postMessage({ value: await lenders.get(contract)?.(data.wanted) } satisfies Lent);
  } catch (error) {
    port.postMessage({ error: String(error) } satisfies Lent);
  }
}
