/** The text that imports one more name: in the braces of an import from the library, or else on a first line. */
export function addImport(code: string, name: string, library: string): { offset: number; text: string } {
  const imports = code.matchAll(/^(import\s*(?:[\w$]+\s*,\s*)?\{)([^}]*?)(,?)\s*\}\s*from\s*['"](.*?)['"]/gm);
  for (const { index, 1: head = '', 2: names = '', 3: comma, 4: from } of imports) {
    if (from !== library || names.includes('//')) continue;
    const offset = index + head.length + names.length;
    return { offset, text: names.trim() || comma ? `, ${name}` : ` ${name}` };
  }
  const lineEnd = code.includes('\r\n') ? '\r\n' : '\n';
  return { offset: 0, text: `import { ${name} } from '${library}';${lineEnd}` };
}
