/** Letters and digits only: chat programs read `_` and `*` as emphasis, turn `--` into a dash, and drop a final `-`. */
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

// 62 ** 43 is just above 256 ** 32, so these blocks waste almost nothing and keep the work linear.
const BLOCK_BYTES = 32;
const BLOCK_DIGITS = 43;

export function toBase62(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
    const block = bytes.subarray(start, start + BLOCK_BYTES);
    let value = block.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
    for (let left = Math.ceil((block.length * BLOCK_DIGITS) / BLOCK_BYTES); left > 0; left--) {
      text += DIGITS[Number(value % 62n)];
      value /= 62n;
    }
  }
  return text;
}

/** Gives `undefined` for letters and digits that `toBase62` cannot have written. */
export function fromBase62(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(Math.floor((text.length * BLOCK_BYTES) / BLOCK_DIGITS));
  if (Math.ceil((bytes.length * BLOCK_DIGITS) / BLOCK_BYTES) !== text.length) return undefined;
  for (let index = 0; index * BLOCK_DIGITS < text.length; index++) {
    const digits = [...text.slice(index * BLOCK_DIGITS, (index + 1) * BLOCK_DIGITS)];
    let value = digits.reduceRight((sum, digit) => sum * 62n + BigInt(DIGITS.indexOf(digit)), 0n);
    const block = bytes.subarray(index * BLOCK_BYTES, (index + 1) * BLOCK_BYTES);
    for (let at = block.length - 1; at >= 0; at--) {
      block[at] = Number(value & 255n);
      value >>= 8n;
    }
    if (value !== 0n) return undefined;
  }
  return bytes;
}
