import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from '@babel/parser';
import { build } from 'rolldown';
import { expect, test } from 'vitest';
import { slimParser } from './slim-parser.js';

const { output } = await build({
  input: createRequire(import.meta.url).resolve('@babel/parser'),
  plugins: [slimParser()],
  write: false,
  output: { minify: true },
});
const slim = (await import(`data:text/javascript;base64,${Buffer.from(output[0].code).toString('base64')}`)).default;

function outcome(parse, text, plugins) {
  try {
    return JSON.stringify(parse(text, { sourceType: 'module', plugins }));
  } catch ({ message, pos, missingPlugin }) {
    return { message, pos, missingPlugin };
  }
}

test.each([
  readFileSync(new URL('../sandbox/sandbox.ts', import.meta.url), 'utf8'),
  'let größe, 名前, नाम, ℘, a·b, a\u200cb, a\u200db, 𠮷, a𝟘, \\u{20bb7};',
  'let 𝟘;',
  'let ·a;',
  'let a€;',
  'let 😀;',
  'const a = <b>c</b>;',
  '@sealed class A {}',
])('the slim parser gives what the whole one does: %#', (text) => {
  for (const plugins of [[], ['typescript']]) {
    expect(outcome(slim.parse, text, plugins)).toEqual(outcome(parse, text, plugins));
  }
});
