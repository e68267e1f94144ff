import { type Hello, SECRET_PARAMETER, VERSIONS, type Version, type Welcome } from '../protocol/protocol.ts';

/** The page that embeds this frame. */
export interface Page {
  /** As the browser reports it, so it cannot be forged. */
  origin: string;
  port: MessagePort;
  version: Version;
}

/** Greets the page, if this document was loaded by `embed`. */
export function greetPage(): Promise<Page> | undefined {
  const secret = new URLSearchParams(location.search).get(SECRET_PARAMETER);
  if (secret === null || parent === window) return undefined;
  const { port1: port, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    addEventListener('message', function hear({ source, origin, data }: MessageEvent<Welcome | undefined>) {
      const version = VERSIONS.find((one) => one === data?.kernelpad);
      if (source !== parent || !version) return;
      removeEventListener('message', hear);
      resolve({ origin, port, version });
    });
    // Any page may embed the IDE. What it may then do depends on the origin of its answer.
    parent.postMessage({ kernelpad: [...VERSIONS].sort(), secret } satisfies Hello, '*', [port2]);
  });
}

export function isInForeignFrame(): boolean {
  try {
    return parent.location.origin !== location.origin;
  } catch {
    return true;
  }
}
