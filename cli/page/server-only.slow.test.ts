import { join } from 'node:path';
import { build, mergeConfig } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { kernelOf, writeProject } from '../../language/disk/fixtures/project.ts';
import { buildFailure, kernelBundle } from './kernel-bundle.ts';
import { ServerOnlyError } from './server-only.ts';

const DRIVER = "import { use } from 'driver'; use();";

function configure(code: string, files: Record<string, string> = {}) {
  const driver = Object.entries(files).map(([name, text]) => [`node_modules/driver/${name}`, text]);
  const root = writeProject({ 'kernel.ts': kernelOf(code, 'one: () => 1'), ...Object.fromEntries(driver) });
  return kernelBundle(join(root, 'kernel.ts'), join(root, 'out'));
}

const failureOf = (config) => build(config).then(() => undefined, buildFailure);

test.each([
  ['node:fs', "import { readFileSync } from 'node:fs'; readFileSync('a');", {}],
  ['os', "require('os');", {}],
  ['net', DRIVER, { 'index.js': "const net = require('net'); exports.use = () => net.connect();" }],
  ['./addon.node', DRIVER, { 'index.js': "exports.use = require('./addon.node');" }],
])('a kernel that needs %s is server-only', async (specifier, code, files) => {
  const failure = await failureOf(configure(code, files));
  expect(failure).toBeInstanceOf(ServerOnlyError);
  expect(failure.specifier).toBe(specifier);
});

test.each([
  [
    'loads its code for Node by import()',
    {
      'index.js': "export const use = () => globalThis.process && import('./node.js');",
      'node.js': "import net from 'node:net'; import * as fs from 'fs'; export default [net, fs];",
    },
  ],
  ['requires fs only on Node', { 'index.js': "exports.use = () => globalThis.process && require('fs');" }],
  [
    'switches a module off for browsers',
    { 'package.json': '{ "browser": { "net": false } }', 'index.js': "exports.use = () => require('net');" },
  ],
])('a package that %s is accepted', async (_, files) => {
  expect(await failureOf(configure(DRIVER, files))).toBeUndefined();
});

test('a mistake in a kernel is not taken for a need of a server', async () => {
  const failure = await failureOf(configure("import './nowhere.ts';"));
  expect(failure.message).toContain('nowhere');
  expect(failure).not.toBeInstanceOf(ServerOnlyError);
});

test('a watching build fails with the same class', async () => {
  const watcher = await build(mergeConfig(configure("import 'node:net';"), { build: { watch: {} } }));
  onTestFinished(() => watcher.close());
  const error = await new Promise((resolve) => watcher.on('event', (event) => event.error && resolve(event.error)));
  expect(buildFailure(error)).toBeInstanceOf(ServerOnlyError);
});
