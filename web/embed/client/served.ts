/** The client as a site serves it, which knows where that site is. */
import type { embed as bundledEmbed } from './embed.ts';
import type { Hosting } from './hosting.ts';
import { mount } from './mount.ts';

export { expose } from '../../../core/kernel.ts';

const script: string = import.meta.url;

export const embed: typeof bundledEmbed = (element, options) =>
  mount(element, { ...options, url: options?.url ?? new URL('.', script) }, loadFullHosting);

/** A classic script needs no CORS header, and can be tried again. It leaves its exports on its own element. */
function loadFullHosting(): Promise<Hosting> {
  return new Promise((resolve, reject) => {
    const element: HTMLScriptElement & { hosting?: Hosting } = document.createElement('script');
    element.src = new URL('embed.full.js', script).href;
    element.onload = element.onerror = () => {
      element.remove();
      if (element.hosting) resolve(element.hosting);
      else reject(new Error(`Cannot load ${element.src}, which these services need`));
    };
    document.head.append(element);
  });
}
