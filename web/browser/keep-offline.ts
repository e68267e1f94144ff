/** Has a static site copy itself into the browser. Only its page names a service worker: see cli/page/offline.ts. */
export async function keepOffline(): Promise<void> {
  const script = document.querySelector<HTMLLinkElement>('link[rel=serviceworker]')?.href;
  // Plain HTTP has no service workers.
  if (!script || parent !== window || !navigator.serviceWorker) return;
  const known = await navigator.serviceWorker.getRegistration();
  const worker = known?.active ?? known?.waiting ?? known?.installing;
  // A folder has one worker, and this would replace another application's.
  if (known?.scope === new URL('.', script).href && worker && worker.scriptURL !== script) return;
  await navigator.serviceWorker.register(script);
}
