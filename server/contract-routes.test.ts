import { defineKernel } from 'kernelpad';
import { expect, test } from 'vitest';
import { as, serveBank } from './fixtures/bank.ts';

const library = {
  ...{ name: '@a/b', version: '1.0.0', digest: '1', description: '', exports: ['secret'] },
  code: { '@a/b': 'export const secret = () => "in the code".length' },
  types: { modules: { '@a/b': null }, files: {} },
  docs: [],
};
const contract = {
  version: 2,
  globals: true,
  declarations: '',
  services: [],
  types: [],
  schemas: {},
  libraries: [library],
};

test("the editor gets a library's types when it asks, and never its code", async () => {
  const kernel = defineKernel({ services: {}, libraries: ['@a/b'], loadModule: (name) => `// ${name}` });
  const authorize = (user, action) => user.id === 'ada' || action !== 'write';
  const { url, connect } = await serveBank({ kernel, contract, authorize });
  const get = (path, user = 'ada') => fetch(`${url}api/contract${path}`, as(user));
  const result = await (await connect()).run("import { secret } from '@a/b'; export default secret()", {
    record: true,
  });
  expect(result).toMatchObject({ value: 11, recording: { packages: [{ name: '@a/b' }] } });
  expect(JSON.stringify([result, await (await get('')).json()])).not.toMatch(/in the code|"modules"/);
  expect(await (await get('/libraries/0/types')).json()).toEqual(library.types);
  expect((await get('/libraries/0/code')).status).toBe(404);
  expect(await (await get('/module?name=own/tax')).json()).toEqual({ source: '// own/tax' });
  expect(await (await get('/module?name=own/../../tax')).json()).toEqual({});
  expect((await get('/module?name=own/tax', 'bo')).status).toBe(403);
});
