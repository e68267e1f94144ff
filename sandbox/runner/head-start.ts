import type { Program } from '../compile/program.ts';
import type { Door, Engine } from '../engine/engine.ts';
import type { Image } from '../engine/heap.ts';
import { Entry, type Setup } from '../protocol/guest.ts';
import { MB } from '../run/limits.ts';
import { Halt } from '../run/run-error.ts';
import { encode } from '../wire/encode.ts';
import type { RunState } from './state.ts';

/** No script's file can have this name. */
const IMPORTER = '/head-start';

/** The engine cannot pause meanwhile, so slower work is left to the run itself. */
const MOST_MS = 1500;

/**
 * The image for a run to start from, in place of the booted one. It has the script's leading libraries evaluated and,
 * from the second time that the script is seen, all its modules compiled. It is made before any script runs, behind a door
 * that answers nothing, so it holds nothing of any run. Work that needs the door, or a random number, gets no image.
 */
export function headStart(state: RunState, entry: string, setup: Setup): Image | undefined {
  const { program, engine } = state;
  const { wholeKey, librariesKey } = program.keys(entry);
  const setupKey = setup.constants || setup.isVersion1 ? encode([setup]).join() : '';
  const known = wholeKey === undefined ? undefined : engine.images.get(`${wholeKey} ${setupKey}`);
  if (typeof known === 'object') return known;

  let image: Image | undefined;
  const libraries = librariesKey === undefined ? [] : program.leadingLibraries(entry);
  if (libraries.length > 0) {
    const key = `${librariesKey} ${JSON.stringify(libraries)} ${setupKey}`;
    const found = engine.images.get(key) ?? make(state, key, undefined, setup, libraries, true);
    if (typeof found === 'object') image = found;
  }
  if (wholeKey === undefined || known === 'refused') return image;
  const whole = make(state, `${wholeKey} ${setupKey}`, image, image ? undefined : setup, [entry], false);
  return typeof whole === 'object' ? whole : image;
}

function make(
  state: RunState,
  key: string,
  from: Image | undefined,
  setup: Setup | undefined,
  modules: string[],
  evaluates: boolean,
): Image | 'refused' {
  const { engine, pacer } = state;
  const { cpuMs } = pacer;
  const code = modules.map((name) => `import ${JSON.stringify(name)};`).join('');
  let image: Image | undefined;
  try {
    image = pacer.count(() =>
      engine.makeImage(shutDoor(state), from, () => {
        if (setup) engine.enter(Entry.setUp, encode([setup]));
        engine.load(code, IMPORTER, evaluates);
      }),
    );
  } catch (error) {
    // A limit or a stop is this run's own. Any other failure will happen again in the run, which can report it.
    if (error instanceof Halt) throw error;
  }
  if (!image) pacer.cpuMs = cpuMs;
  remember(engine, key, image);
  return image ?? 'refused';
}

function remember({ images }: Engine, key: string, image: Image | undefined): void {
  images.set(key, 'refused', 1000 + key.length);
  const bytes = image?.reduce((sum, { bytes }) => sum + bytes.length, key.length);
  if (image && (bytes as number) <= images.capacity / 2) images.set(key, image, bytes);
}

function shutDoor({ program, pacer, limits }: RunState): Door {
  const deadline = performance.now() + MOST_MS;
  const refuse = (): never => {
    throw new Error('This work needs a run');
  };
  return {
    call: refuse,
    now: refuse,
    utcOffset: refuse,
    outOfMemory: refuse,
    memoryLimit: limits.memoryMb * MB,
    poll() {
      pacer.check();
      return performance.now() > deadline ? refuse() : undefined;
    },
    resolveModule: (importer, specifier) => resolve(program, importer, specifier) ?? refuse(),
    loadModule: (name) => program.code(name) ?? refuse(),
  };
}

const resolve = (program: Program, importer: string, specifier: string): string | undefined =>
  importer === IMPORTER ? specifier : program.resolve(importer, specifier);
