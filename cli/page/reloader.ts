import { createHash, randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';

/** Fixed by RFC 6455. */
const WEBSOCKET_GUID = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';
const FINAL_TEXT_FRAME = 0x81;

/**
 * Tells pages the kernel's version, and they reload when it is not theirs. It takes a WebSocket: a browser opens only
 * six HTTP connections to a host, so six frames with an event stream each would leave none for loading.
 */
export class Reloader {
  readonly #sockets = new Set<Duplex>();
  #version = randomUUID();

  /** What each page runs. */
  script(): string {
    return `(function listen() {
  const socket = new WebSocket('ws://' + location.host + '/changes');
  socket.onmessage = ({ data }) => data === '${this.#version}' || location.reload();
  socket.onclose = () => setTimeout(listen, 3000);
})();`;
  }

  accept({ headers }: IncomingMessage, socket: Duplex): void {
    const key = createHash('sha1').update(`${headers['sec-websocket-key']}${WEBSOCKET_GUID}`).digest('base64');
    const close = (): void => void socket.destroy();
    // A page sends nothing but its goodbye.
    socket.on('data', close).on('end', close).on('error', close);
    socket.on('close', () => this.#sockets.delete(socket));
    socket.write(
      `HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${key}\r\n\r\n`,
    );
    this.#sockets.add(socket);
    this.#tell(socket);
  }

  reload(): void {
    this.#version = randomUUID();
    for (const socket of this.#sockets) this.#tell(socket);
  }

  #tell(socket: Duplex): void {
    socket.write(Buffer.from([FINAL_TEXT_FRAME, this.#version.length, ...Buffer.from(this.#version)]));
  }
}
