// Builds the engine that can suspend itself, for platforms with neither shared memory nor JSPI.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

const CACHE = new URL('../../node_modules/.cache/kernelpad/', import.meta.url);

/** Runs Binaryen's Asyncify pass on the patched engine. That takes some 20 s, so the result is kept. */
export async function asyncify(engine) {
  const recipe = readFileSync(new URL(import.meta.url));
  const kept = new URL(`${createHash('sha256').update(engine).update(recipe).digest('hex')}.wasm`, CACHE);
  if (existsSync(kept)) return readFileSync(kept);

  const { default: binaryen } = await import('binaryen');
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt } = binaryen.Features;
  const module = binaryen.readBinary(engine);
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt);
  // Without optimising, a function has thousands of locals to save.
  binaryen.setOptimizeLevel(1);
  binaryen.setShrinkLevel(0);
  binaryen.setPassArgument('asyncify-imports', 'host.suspend');
  module.runPasses(['asyncify']);
  const built = module.emitBinary();

  mkdirSync(CACHE, { recursive: true });
  const partial = new URL(`${kept}.${process.pid}`);
  writeFileSync(partial, built);
  renameSync(partial, kept);
  return built;
}
