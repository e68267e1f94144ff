import { expect, test } from 'vitest';
import { entriesBelow } from './entry.ts';
import { helpSearch } from './search.ts';

const member = (name) => ({ name, path: name.split('.'), signatures: [] });
const docs = { summary: '' };
const sdk = {
  name: 'sdk',
  docs,
  members: ['tax.rates.list', 'tax', 'ping'].map(member),
  skipped: ['tax.on', 'hooks.list'].map((name) => ({ name, reason: 'it cannot cross' })),
};
const paths = (entries) => entries.map(({ path }) => path);

test('a skipped method is listed in the deepest namespace that holds it', () => {
  expect(paths(entriesBelow(sdk, ''))).toEqual(['tax', 'ping', 'hooks.list']);
  expect(paths(entriesBelow(sdk, 'tax'))).toEqual(['tax.rates', 'tax.on']);
  expect(entriesBelow(sdk, 'tax.on')).toEqual([]);
});

test('search finds nested members and constants, and skipped methods after them', () => {
  const search = helpSearch([sdk, { name: 'storeId', docs, members: [], constant: '7' }]);
  expect(paths(search('list'))).toEqual(['tax.rates.list', 'hooks.list']);
  expect(search('storeid')).toMatchObject([{ service: { name: 'storeId' } }]);
});
