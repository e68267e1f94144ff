/** What the part of an address after `#` asks for. Kept apart from the codec, which is loaded only for a link. */
export interface Fragment {
  kind: 'script' | 'example';
  value: string;
}

export function parseFragment(hash: string): Fragment | undefined {
  const [, kind, value = ''] = /^#?(script|example)(?:=(.*))?$/s.exec(percentDecoded(hash)) ?? [];
  return kind === 'script' || kind === 'example' ? { kind, value } : undefined;
}

/** Each program on a link's way may have encoded it again. A broken escape is left as it is. */
function percentDecoded(text: string): string {
  return text.replace(/%(?:25)+(?=[\da-f]{2})/gi, '%').replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split('%'), (hex) => Number.parseInt(hex, 16));
    return new TextDecoder().decode(bytes);
  });
}
