import type { Contract } from '../../../core/contract.ts';
import type { Kernel } from '../../../core/kernel.ts';
import type { Backend } from './backend.ts';
import { lazySandbox } from './lazy-sandbox.ts';
import { type Outline, withParts } from './split-contract.ts';

export interface Site {
  kernel: Kernel;
  contract: Outline;
}

/** Runs scripts against a kernel in this page. */
export function siteBackend({ kernel, contract }: Site, limits?: Backend['limits']): Backend {
  const withSchemas = (): Promise<Contract> => withParts(contract, 'schemas');
  return {
    name: kernel.name,
    contract,
    examples: kernel.examples,
    loadModule: (specifier) => kernel.loadModule?.(specifier),
    ...lazySandbox(
      async () => {
        const [{ hostServices }, checked] = await Promise.all([import('./kernel-host.ts'), withSchemas()]);
        return hostServices(kernel, checked);
      },
      async () => ({ contract: await withSchemas(), limits }),
    ),
  };
}
