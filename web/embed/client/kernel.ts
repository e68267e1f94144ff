import type { Scope } from '../../../core/container.ts';
import type { Kernel, ServiceHost } from '../../../core/kernel.ts';
import { methodsOf } from '../../../core/kernel.ts';
import type { ServiceOutline } from '../protocol/protocol.ts';

/** Plain services as a kernel with no providers, and so without the container's code. */
export function plainKernel(services: Record<string, object>): Kernel {
  for (const [name, service] of Object.entries(services)) {
    if (Object(service) !== service) throw new TypeError(`The service ${name} must be an object or a function`);
  }
  const close = async (): Promise<void> => {};
  // With nothing provided and no `onEnd`, a scope is only ever closed.
  const scope = { close } as Scope;
  return {
    name: 'Kernelpad',
    services,
    globals: true,
    examples: [],
    start: () => ({ isProvided: () => false, openScope: () => scope, close }),
  };
}

export function outline(kernel: Kernel, host: ServiceHost): ServiceOutline[] {
  // Starting a kernel builds nothing, so this needs no closing.
  const started = kernel.start();
  return host.services.map(({ name, callable }) => {
    const service = kernel.services[name] as { prototype?: object };
    return { name, callable, methods: methodsOf(service.prototype ?? service), plain: !started.isProvided(name) };
  });
}
