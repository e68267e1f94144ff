import type { Contract, LibraryPart } from '../../../core/contract.ts';
import type { Backend } from '../../model/backend/backend.ts';
import type { Borrowing, LendingContract, Lent, Wanted } from '../protocol/lending.ts';

/** The page's contract, with libraries that fetch their parts from the page, and the way to its modules. */
export function borrowFrom(
  origin: string,
  { loan = '', ...contract }: LendingContract,
): { contract: Contract; loadModule: Backend['loadModule'] } {
  const borrow = (wanted: Wanted): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }: MessageEvent<Lent>) => {
        port1.close();
        if ('error' in data) reject(new Error(data.error));
        else resolve(data.value);
      };
      parent.postMessage({ kernelpadLoan: loan, wanted } satisfies Borrowing, origin === 'null' ? '*' : origin, [
        port2,
      ]);
    });
  const libraries = contract.libraries?.map((library) => ({
    ...library,
    fetchPart: (part: LibraryPart) => borrow({ library: library.name, part }),
  }));
  return {
    contract: { ...contract, libraries },
    loadModule: (module) => borrow({ module }) as Promise<string | undefined>,
  };
}
