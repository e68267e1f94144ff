const WIDTH = 100;

export const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');

export const block = (members: string[], gap = '\n'): string =>
  members.length > 0 ? `{\n${indent(members.join(gap))}\n}` : '{}';

/** Members on one line when they are few and have no comments. */
export function braces(members: string[]): string {
  const line = `{ ${members.join(' ').slice(0, -1)} }`;
  return members.length > 0 && line.length <= 60 && !line.includes('\n') ? line : block(members);
}

/** The right side of `type Name =`, with its leading space or line break. */
export function aliasBody(options: string[]): string {
  const line = ` ${options.join(' | ')}`;
  if (options.length === 1 || (line.length <= WIDTH - 20 && !line.includes('\n'))) return line;
  const lines = options.map((option) => {
    const [, comment = '', type = option] = /^(\/\*\*.*?\*\/\n)(.*)$/s.exec(option) ?? [];
    return `${comment}| ${type.replaceAll('\n', '\n  ')}`;
  });
  return `\n${indent(lines.join('\n'))}`;
}

export function parameterList(parameters: string[]): string {
  const line = parameters.join(', ');
  return parameters.length < 2 || line.length <= WIDTH - 20 ? `(${line})` : `(\n${indent(parameters.join(',\n'))}\n)`;
}

export function quote(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
  return `'${escaped.replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029')}'`;
}

/** Unquoted, a method called `new` would be a construct signature. */
export const memberName = (name: string): string =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) && name !== 'new' ? name : quote(name);
