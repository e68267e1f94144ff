import { type Contract, libraryPart, withoutParts } from '../core/contract.ts';
import type { AnyKernel } from '../core/kernel.ts';
import { isLibrarySpecifier } from '../sandbox/source.ts';
import type { Access, SignedIn } from './access/access.ts';
import { json, notFound } from './http/exchange.ts';
import { Resource } from './http/resource.ts';
import type { Routes } from './http/router.ts';

/** What the editor needs to know of the kernel. A library's code runs here, and no route gives it. */
export function contractRoutes(contract: Contract, kernel: AnyKernel, access: Access): Routes<SignedIn> {
  const resources = new Map<string, Resource>();
  function resource(name: string, content: unknown): Resource {
    const made =
      resources.get(name) ??
      new Resource(Buffer.from(JSON.stringify(content)), 'application/json', 'private, no-cache');
    resources.set(name, made);
    return made;
  }
  const outline = { ...contract, libraries: contract.libraries?.map(withoutParts) };

  return {
    'GET contract': ({ request }) => resource('contract', outline).answer(request),
    async 'GET contract/libraries/:index/:part'({ request }, index, part) {
      const library = contract.libraries?.[Number(index)];
      if (!library || (part !== 'exports' && part !== 'types' && part !== 'docs'))
        throw notFound('such part of a library');
      return resource(`${library.name} ${part}`, await libraryPart(library, part)).answer(request);
    },
    /** Only for those who may write scripts, since they could import it anyway. */
    async 'GET contract/module'({ request, user }) {
      await access.require(user, 'write');
      const specifier = new URL(request.url).searchParams.get('name') ?? '';
      return json({ source: isLibrarySpecifier(specifier) ? await kernel.loadModule?.(specifier) : undefined });
    },
  };
}
