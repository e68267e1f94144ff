import type { Contract } from '../../core/contract.ts';
import { supplyImports } from '../../language/check.ts';
import type { Backend } from '../model/backend/backend.ts';
import type { TypeScript } from './client.ts';

/** Fetches the types of whatever the worker's files import, and hands them to it. */
export function fetchImports(
  ask: TypeScript['ask'],
  contract: Pick<Contract, 'libraries' | 'loadsModules'>,
  loadModule: Backend['loadModule'],
): Promise<void> {
  return supplyImports(
    { missingImports: () => ask('missingImports'), addImports: (supplied) => ask('addImports', supplied) },
    contract,
    loadModule,
  );
}
