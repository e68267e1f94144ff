import type { Contract } from '../../../core/contract.ts';
import type { Kernel } from '../../../core/kernel.ts';
import type { Backend } from './backend.ts';
import { lazySandbox } from './lazy-sandbox.ts';

export interface Site {
  kernel: Kernel;
  contract: Contract;
}

/** Runs scripts against a kernel in this page. */
export function siteBackend({ kernel, contract }: Site, limits?: Backend['limits']): Backend {
  return {
    name: kernel.name,
    contract,
    examples: kernel.examples,
    ...lazySandbox(async () => (await import('./kernel-host.ts')).hostServices(kernel, contract), { contract, limits }),
  };
}
