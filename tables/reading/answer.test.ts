import { expect, test } from 'vitest';
import { createInput } from '../../core/kernel/create-input.ts';
import { readAnswer } from './answer.ts';

const answering = (answer) => createInput(() => answer, readAnswer);

test('a table may be answered with rows, text or bytes', async () => {
  const text = 'Price\n1.5';
  for (const answer of [[{ price: 1.5 }], text, new TextEncoder().encode(text), { text }]) {
    expect(await answering(answer).table('T', { columns: ['price'] })).toEqual([{ price: 1.5 }]);
  }
});

test('other answers may be text', async () => {
  expect(await answering(' 1.234,5 ').number('N')).toBe(1234.5);
  expect(await answering('25/04/2026').date('D')).toEqual(new Date('2026-04-25'));
  expect(await answering('no').confirm('C')).toBe(false);
  expect((await answering({ name: 'a', bytes: Uint8Array.of(65) }).file('F')).text).toBe('A');
  expect((await answering({ name: 'a', bytes: Uint8Array.of(0, 0) }).file('F')).text).toBe('');
});

test('ambiguity is an error that names the value and the fix', async () => {
  await expect(answering('1,234').number('N')).rejects.toThrow(
    '"1,234" could mean 1234 or 1.234. Write 1234 or 1.2340',
  );
  await expect(answering('15%').number('N')).rejects.toThrow('Write 15 or 0.15');
  await expect(answering('03/04/2026').date('D')).rejects.toThrow('Write 2026-04-03 or 2026-03-04');
  await expect(answering('30/02/2026').date('D')).rejects.toThrow('is not a date');
  await expect(answering('').number('N')).rejects.toThrow('is not a number');
  const text = 'a;b\nx;1,234';
  await expect(answering(text).table('T')).rejects.toThrow(/"1,234" on line 2.*decimal: ","/);
  expect(await answering({ text, decimal: ',' }).table('T')).toEqual([{ a: 'x', b: 1.234 }]);
});

test('a question that nobody could answer is refused', async () => {
  await expect(answering(1).number('N', { min: 2, max: 1 })).rejects.toThrow('no number is at least 2 and at most 1');
  await expect(answering([]).table('T', { columns: 'sku' })).rejects.toThrow('columns must be a list');
});
