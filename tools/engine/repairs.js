// Corrects single functions of the pinned QuickJS binary.
import { call, I32, i32, join, Op, signed, VOID } from './wasm.js';

/** Places in the binary's code section, by the functions' names in the C source. */
const BODY = {
  JS_FreeValue: 0,
  free: 123,
  malloc: 131,
  JS_NewObjectFromShape: 235,
  js_def_malloc: 480,
  realloc: 756,
  js_def_realloc: 1040,
  js_def_free: 1041,
  js_iterator_helper_next: 1228,
  QTS_bjson_decode: 1110,
};

const { IF, END, RETURN, DROP, I32_LOAD, I32_STORE, I64_STORE, I64_CONST, I32_ADD, I32_SUB, I32_AND, I32_EQZ } = Op;
const get = (local) => [Op.LOCAL_GET, local];
const set = (local) => [Op.LOCAL_SET, local];
const when = (condition, ...steps) => [condition, IF, VOID, steps, END];

/** Changes `bodies` in place. The first of them has the function index `firstBody`. */
export function repair(bodies, firstBody, nextCollection) {
  const callTo = (name) => call(firstBody + BODY[name]);
  const replace = (name, found, wanted) => {
    const [body, old] = [join(bodies[BODY[name]]), join(found.flat())];
    const at = body.indexOf(old);
    if (at < 0 || at !== body.lastIndexOf(old)) throw new Error(`Cannot find the one place to repair in ${name}`);
    bodies[BODY[name]] = join(body.subarray(0, at), wanted.flat(), body.subarray(at + old.length));
  };

  // The encoder writes shared references, but the decoder clears the flag that lets it read them.
  const storeFlags = (flags) => [I64_CONST, signed(flags), I64_STORE, 2, 40];
  replace('QTS_bjson_decode', storeFlags(0), storeFlags(1n << 56n));

  // An iterator's `map` frees the index that it passed to the callback (local 7), and never the item (local 1).
  const freeAfterCallback = (local) => [set(6), get(0), get(local), callTo('JS_FreeValue')];
  replace('js_iterator_helper_next', freeAfterCallback(7), freeAfterCallback(1));

  // After a collection, local 4 holds the bytes that are still in use. The host says at what size to collect next.
  const storeThreshold = [I32_STORE, 2, 108];
  replace('JS_NewObjectFromShape', storeThreshold, [DROP, get(4), call(nextCollection), ...storeThreshold]);

  for (const [name, code] of Object.entries(countingAllocator(callTo))) {
    const oneSpareLocal = [1, 1, I32];
    bodies[BODY[name]] = [oneSpareLocal, code, END].flat(Infinity);
  }
}

/**
 * Under Emscripten QuickJS takes every block to be 8 bytes, so large garbage never starts a collection. These read a
 * block's size from the word before it. Local 0 is the `JSMallocState`, with its count of bytes at offset 4.
 */
function countingAllocator(callTo) {
  const sizeOf = (block) => [get(block), i32(4), I32_SUB, I32_LOAD, 2, 0, i32(-8), I32_AND];
  const count = (operator, bytes) => [get(0), get(0), I32_LOAD, 2, 4, bytes, operator, I32_STORE, 2, 4];
  const isZero = (local) => [get(local), I32_EQZ];
  return {
    // (state, size)
    js_def_malloc: [get(1), callTo('malloc'), set(2), when(get(2), count(I32_ADD, sizeOf(2))), get(2)],
    // (state, block)
    js_def_free: when(get(1), count(I32_SUB, sizeOf(1)), get(1), callTo('free')),
    // (state, block, size)
    js_def_realloc: [
      when(isZero(2), get(0), get(1), callTo('js_def_free'), i32(0), RETURN),
      when(isZero(1), get(0), get(2), callTo('js_def_malloc'), RETURN),
      [sizeOf(1), set(3)],
      [get(1), get(2), callTo('realloc'), set(1)],
      when(get(1), count(I32_ADD, [sizeOf(1), get(3), I32_SUB])),
      get(1),
    ],
  };
}
