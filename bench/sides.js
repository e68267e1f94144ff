import ng from '@jitl/quickjs-ng-wasmfile-release-sync';
import release from '@jitl/quickjs-wasmfile-release-sync';
import { loadQuickJs } from '@sebastianwessel/quickjs';
import { newQuickJSWASMModuleFromVariant } from 'quickjs-emscripten-core';
import { Arena } from 'quickjs-emscripten-sync';
import { createRunner } from 'run';
import { resultOf, start } from './ours.js';
import { api } from './services.js';

export const [worker, same] = [await start({ thread: 'worker' }), await start({ thread: 'same' })];
const { runSandboxed } = await loadQuickJs(ng);
export const bare = await newQuickJSWASMModuleFromVariant(release);
const large = 64 * 2 ** 20;
export const runner = createRunner({
  limits: {
    maxResultBytes: large,
    maxHostFunctionArgumentsBytes: large,
    maxHostFunctionOutputBytes: large,
    maxBridgeRequests: 10_000,
  },
});

/** Each side runs `statements` in a fresh context, and gives the value of `expression`. */
export const SIDES = {
  worker: (statements, expression) => resultOf(worker.run(`${statements}; export default ${expression}`)),
  same: (statements, expression) => resultOf(same.run(`${statements}; export default ${expression}`)),
  async '@sebastianwessel/quickjs'(statements, expression) {
    const code = `const { api } = env; ${statements}; export default ${expression}`;
    return (await runSandboxed(({ evalCode }) => evalCode(code), { env: { api } })).data;
  },
  run: async (statements, expression) =>
    (await runner.run({ source: `${statements}; return ${expression}`, hostFunctions: { api } })).value,
  'quickjs-emscripten-sync'(statements, expression) {
    const context = bare.newContext();
    const arena = new Arena(context, { isMarshalable: true });
    arena.expose({ api });
    const value = arena.evalCode(`${statements}; ${expression}`);
    arena.dispose();
    context.dispose();
    return value;
  },
  'bare engine'(statements, expression) {
    const context = bare.newContext();
    const value = context.unwrapResult(
      context.evalCode(`${statements}; export default ${expression}`, 'main.js', { type: 'module' }),
    );
    const result = value.consume((module) => context.getProp(module, 'default').consume(context.dump));
    context.dispose();
    return result;
  },
};

export const PEERS = ['@sebastianwessel/quickjs', 'run'];
