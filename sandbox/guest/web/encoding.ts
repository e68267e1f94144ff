import { native } from '../bridge/bridge.ts';
import { Opaque, tagWithName } from '../define/opaque.ts';

export class TextEncoder extends Opaque {
  get encoding(): string {
    return 'utf-8';
  }

  encode(text = ''): Uint8Array {
    return native('encodeText', `${text}`);
  }
}

interface Settings {
  fatal: boolean;
  ignoreBOM: boolean;
}

/** The host's answers must depend on the question alone, so a stream's state is kept here. */
interface Stream {
  /** The bytes to decode again with the next part. */
  kept: Uint8Array;
  /** How much of their text has been given out. */
  given: number;
  /** Whether earlier bytes were dropped, so that a byte-order mark would now be text. */
  begun: boolean;
}

const NEW_STREAM: Stream = { kept: new Uint8Array(), given: 0, begun: false };

export class TextDecoder extends Opaque {
  readonly #settings: Settings & { encoding: string };
  #stream = NEW_STREAM;

  constructor(label = 'utf-8', { fatal = false, ignoreBOM = false }: Partial<Settings> = {}) {
    super();
    this.#settings = { encoding: native('encodingName', `${label}`), fatal: !!fatal, ignoreBOM: !!ignoreBOM };
  }

  get encoding(): string {
    return this.#settings.encoding;
  }

  get fatal(): boolean {
    return this.#settings.fatal;
  }

  get ignoreBOM(): boolean {
    return this.#settings.ignoreBOM;
  }

  decode(data: ArrayBuffer | ArrayBufferView = new ArrayBuffer(0), { stream = false } = {}): string {
    const isView = ArrayBuffer.isView(data);
    if (!isView && !(data instanceof ArrayBuffer))
      throw new TypeError('TextDecoder.decode: argument 1 must be bytes, such as a Uint8Array');
    const part = isView ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : new Uint8Array(data);
    const { kept, given, begun } = this.#stream;
    const bytes = new Uint8Array(kept.length + part.length);
    bytes.set(kept);
    bytes.set(part, kept.length);
    this.#stream = NEW_STREAM;
    const keepsMark = this.ignoreBOM || begun;
    const [text, settled] = native<[string, number]>(
      'decodeText',
      this.encoding,
      this.fatal,
      keepsMark,
      bytes,
      !!stream,
    );
    if (stream)
      this.#stream = { kept: bytes.slice(settled), given: settled ? 0 : text.length, begun: begun || settled > 0 };
    return text.slice(given);
  }
}

for (const type of [TextEncoder, TextDecoder]) tagWithName(type);
