import { expect, test } from 'vitest';
import { withParts } from './split-contract.ts';

test('a part is fetched once, and again only after a failure', async () => {
  const asked = [];
  const fetchPart = async (part) => {
    if (asked.push(part) === 1) throw new Error('Offline');
    return { Id: { kind: 'string' } };
  };
  const contract = { services: [], fetchPart };
  await expect(withParts(contract, 'schemas')).rejects.toThrow("The kernel's schemas could not be loaded");
  await withParts(contract, 'schemas');
  expect((await withParts(contract, 'schemas')).schemas).toEqual({ Id: { kind: 'string' } });
  expect(asked).toEqual(['schemas', 'schemas']);
});
