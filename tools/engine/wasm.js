// Just enough of the WebAssembly binary format to patch the pinned engine. It throws on anything it does not know.

export const SECTION = {
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  code: 10,
};

export const [I32, I64, VOID] = [0x7f, 0x7e, 0x40];

export const Op = {
  LOOP: 0x03,
  IF: 0x04,
  ELSE: 0x05,
  END: 0x0b,
  RETURN: 0x0f,
  CALL: 0x10,
  DROP: 0x1a,
  LOCAL_GET: 0x20,
  LOCAL_SET: 0x21,
  LOCAL_TEE: 0x22,
  GLOBAL_GET: 0x23,
  GLOBAL_SET: 0x24,
  I32_LOAD: 0x28,
  I32_STORE: 0x36,
  I64_STORE: 0x37,
  I32_CONST: 0x41,
  I64_CONST: 0x42,
  I32_EQZ: 0x45,
  I32_EQ: 0x46,
  I32_LT_S: 0x48,
  I32_ADD: 0x6a,
  I32_SUB: 0x6b,
  I32_AND: 0x71,
  I32_SHR_U: 0x76,
  BULK: 0xfc,
};

export class Reader {
  at = 0;
  constructor(bytes) {
    this.bytes = bytes;
  }
  get done() {
    return this.at >= this.bytes.length;
  }
  byte() {
    return this.bytes[this.at++];
  }
  /** Reads an unsigned LEB128 number; also steps over a signed one. */
  number() {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }
  take(length = this.number()) {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
  rest() {
    return this.take(this.bytes.length - this.at);
  }
  name() {
    return new TextDecoder().decode(this.take());
  }
  list(read) {
    return Array.from({ length: this.number() }, () => read(this));
  }
}

export const unsigned = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)]);

export function signed(value) {
  const low = Number(BigInt(value) & 127n);
  const high = BigInt(value) >> 7n;
  return high === (low & 64 ? -1n : 0n) ? [low] : [low | 128, ...signed(high)];
}

export const join = (...parts) => Buffer.concat(parts.map((part) => Uint8Array.from(part)));
export const sized = (bytes) => join(unsigned(bytes.length), bytes);
export const name = (text) => sized(Buffer.from(text));
export const list = (items) => join(unsigned(items.length), ...items);
export const signature = (parameters, results) => join([0x60], sized(parameters), sized(results));
export const call = (index) => [Op.CALL, ...unsigned(index)];
export const i32 = (value) => [Op.I32_CONST, ...signed(value)];

/** Adds items to the end of an encoded list, and gives the index of the first. */
export function append(sections, id, items) {
  const reader = new Reader(sections.get(id));
  const count = reader.number();
  sections.set(id, join(unsigned(count + items.length), reader.rest(), ...items));
  return count;
}

export function readSections(bytes) {
  const reader = new Reader(bytes.subarray(8));
  const sections = new Map();
  while (!reader.done) sections.set(reader.byte(), reader.take());
  return sections;
}

export function writeSections(sections) {
  return join([0, 97, 115, 109, 1, 0, 0, 0], ...[...sections].map(([id, bytes]) => join([id], sized(bytes))));
}

/** Calls `rewrite({ opcode, operands, bytes })` for each instruction of a function, and joins what it returns. */
export function rewriteBody(body, rewrite) {
  const reader = new Reader(body);
  reader.list(() => [reader.number(), reader.byte()]);
  const out = [...body.subarray(0, reader.at)];
  while (!reader.done) {
    const start = reader.at;
    const opcode = reader.byte();
    const operands = readOperands(opcode, reader);
    out.push(...rewrite({ opcode, operands, bytes: body.subarray(start, reader.at) }));
  }
  return out;
}

function readOperands(opcode, reader) {
  const numbers = (count) => Array.from({ length: count }, () => reader.number());
  const within = (low, high) => opcode >= low && opcode <= high;
  if ([0x00, 0x01, 0x05, 0x0b, 0x0f, 0x1a, 0x1b].includes(opcode) || within(0x45, 0xc4)) return [];
  if ([0x02, 0x03, 0x04, 0x0c, 0x0d, 0x10].includes(opcode) || within(0x20, 0x24) || within(0x3f, 0x42)) {
    return numbers(1);
  }
  if (opcode === 0x11 || within(0x28, 0x3e)) return numbers(2);
  if (opcode === 0x0e) return numbers(reader.number() + 1);
  if (opcode === 0x43 || opcode === 0x44) return [reader.take(opcode === 0x43 ? 4 : 8)];
  if (opcode === 0xfc) {
    const extended = reader.number();
    const count = extended <= 7 ? 0 : { 10: 2, 11: 1 }[extended];
    if (count !== undefined) return [extended, ...numbers(count)];
  }
  throw new Error(`Unknown WebAssembly opcode 0x${opcode.toString(16)}`);
}
