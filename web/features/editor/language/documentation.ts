import type ts from 'typescript';
import type { Signature } from '../../../../core/contract.ts';

interface Commented {
  documentation?: ts.SymbolDisplayPart[];
  tags?: ts.JSDocTagInfo[];
}

interface Comment {
  summary: string;
  deprecated?: string;
  /** What `@param` and `@returns` say, by name. */
  notes: { name: string; docs?: string }[];
  examples?: string[];
}

export function partsText(parts: ts.SymbolDisplayPart[] = []): string {
  return parts.map(({ text, kind }) => (kind === 'link' ? '' : text)).join('');
}

export function codeFence(code: string): string {
  const longest = Math.max(2, ...(code.match(/`+/g) ?? []).map((ticks) => ticks.length));
  const fence = '`'.repeat(longest + 1);
  return `${fence}typescript\n${code}\n${fence}`;
}

/**
 * Markdown for Monaco, which escapes HTML but would fetch images. An invisible word joiner after the `!` leaves
 * no parser an image to find, and changes nothing that is seen in code.
 */
export function inertMarkdown(text: string): { value: string } {
  return { value: text.replaceAll('![', '!\u2060[') };
}

function render({ summary, deprecated, notes, examples = [] }: Comment): { value: string } {
  const paragraphs = [
    deprecated !== undefined && `**Deprecated.** ${deprecated}`,
    summary,
    ...notes.map(({ name, docs }) => docs && `\`${name}\` ${docs}`),
    ...examples.map((example) => (example.includes('```') ? example : codeFence(example))),
  ];
  return inertMarkdown(paragraphs.filter(Boolean).join('\n\n'));
}

export function signatureDocumentation({ docs, parameters }: Signature): { value: string } {
  return render({ ...docs, examples: [], notes: [...parameters, { name: 'returns', docs: docs.returns }] });
}

/** Examples are too wide for the box beside a completion. */
export function symbolDocumentation(
  { documentation, tags = [] }: Commented,
  { withExamples = false } = {},
): { value: string } {
  const tagged = (name: string): string[] => tags.filter((tag) => tag.name === name).map(({ text }) => partsText(text));
  const parameters = tagged('param').map((text) => {
    const [, name = '', docs] = /^(\S*)\s*(?:- )?(.*)$/s.exec(text) ?? [];
    return { name, docs };
  });
  return render({
    summary: partsText(documentation) || (tagged('description')[0] ?? ''),
    deprecated: tagged('deprecated')[0],
    notes: [...parameters, { name: 'returns', docs: tagged('returns')[0] }],
    examples: withExamples ? tagged('example') : [],
  });
}
