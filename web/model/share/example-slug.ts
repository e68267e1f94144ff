import type { Example } from '../../../core/kernel.ts';

/** Also drops the punctuation that a sentence leaves after a link. */
export function slugOf(title: string): string {
  return (
    title
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  ).join('-');
}

/** The examples by the names in their links. Titles that give the same name are numbered. */
export function bySlug(examples: readonly Example[]): Map<string, Example> {
  const found = new Map<string, Example>();
  for (const example of examples) {
    const stem = slugOf(example.title) || 'example';
    let slug = stem;
    for (let count = 2; found.has(slug); count++) slug = `${stem}-${count}`;
    found.set(slug, example);
  }
  return found;
}
