import { safeFileName } from '../../sandbox/words.ts';

/** Types that no browser runs as a page. */
const INERT_TYPE = /^(text\/(plain|csv|tab-separated-values)|application\/(json|zip)|image\/(png|jpeg|gif|webp))$/;

/** Long enough for a browser that asks where to save before it reads the file. */
const KEEP_MS = 60_000;

/** A blob's address has the IDE's origin, so a page opened from one would have the IDE's powers. */
export function safeType(type: string): string {
  const essence = type.split(';')[0]?.trim().toLowerCase() ?? '';
  return INERT_TYPE.test(essence) ? essence : 'application/octet-stream';
}

/** Hands a file to the browser's downloads. Call it only from a person's click. */
export function saveFile(name: string, content: string | Uint8Array, type: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type: safeType(type) }));
  link.download = safeFileName(name);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
