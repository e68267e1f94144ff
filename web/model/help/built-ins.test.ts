import ts from 'typescript';
import { expect, test } from 'vitest';
import { GLOBALS } from '../../../language/generated/globals.ts';
import { BUILT_INS } from './built-ins.ts';

test.each(BUILT_INS)('$name is read as TypeScript reads it', ({ name, members }) => {
  const source = ts.createSourceFile('a.d.ts', GLOBALS[`${name}.d.ts`], ts.ScriptTarget.Latest, true);
  const declared = source.statements.find(ts.isVariableStatement).declarationList.declarations[0].type.members;
  const squeeze = (text) => text.replace(/\s+/g, ' ');
  expect(
    members.map(({ name, signatures: [{ text, docs }] }) => [squeeze(`${name}${text};`), docs.summary, docs.examples]),
  ).toEqual(
    declared.map((member) => {
      const [{ comment, tags = [] }] = member.jsDoc;
      return [squeeze(member.getText()), comment, tags.map((tag) => tag.comment)];
    }),
  );
});
