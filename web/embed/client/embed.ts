import { mount } from './mount.ts';
import type { EmbedOptions, Pad } from './options.ts';

/**
 * Shows the IDE in `element`, with services that stay in this page. Resolves once it is ready to run.
 *
 * @example
 * const pad = await embed(element, { url: '/scripts/', services: { rate: () => 1.2 } });
 * pad.on('result', (result) => console.log(result.ok));
 */
export function embed(element: Element, options: EmbedOptions = {}): Promise<Pad> {
  return mount(element, options, () => import('./full-hosting.ts'));
}
