import type { ScriptFiles, User } from '../../core/kernel.ts';
import { errorData } from '../../core/values.ts';
import { failedRun, type RunOptions, type RunResult, runError, type Sandbox } from '../../sandbox/run.ts';
import { type Access, forbidden, publicUser } from '../access/access.ts';
import type { Library } from '../library/library.ts';
import { factsOf, type ScriptRow } from '../library/scripts.ts';
import type { Admit } from '../runs/lines.ts';
import type { RecordedRuns } from './recorded-runs.ts';
import type { RunRow, Runs } from './runs.ts';

interface Parts {
  sandbox: Sandbox;
  access: Access;
  library: Library;
  runs: Runs;
  recorded: RecordedRuns;
}

const sameSource = (one: Required<ScriptFiles>, other: Required<ScriptFiles>): boolean =>
  one.entry === other.entry &&
  Object.keys(one.files).length === Object.keys(other.files).length &&
  Object.entries(one.files).every(([name, text]) => other.files[name] === text);

/** Admits the runs of clients on a server with a library, and keeps them in history. */
export function admitToLibrary({ sandbox, access, library, runs, recorded }: Parts): Admit {
  async function versionOf(
    script: ScriptRow | undefined,
    number: number | null | undefined,
    source: Required<ScriptFiles>,
  ): Promise<number | null> {
    const found = script && number && (await library.scripts.version(script.id, number));
    return found && sameSource(found.source, source) ? found.version : null;
  }

  async function keep(
    user: User,
    script: ScriptRow | undefined,
    version: number | null,
    source: Required<ScriptFiles>,
    options: RunOptions,
  ): Promise<RunResult> {
    const { inputs, timeZone, preview, record } = options;
    const request = { inputs, timeZone, source: version === null ? source : undefined };
    const about = { scriptId: script?.id ?? null, version, user: publicUser(user) };
    const run = (await runs.add({ ...about, trigger: preview ? 'preview' : 'person', request }, 'running')) as RunRow;
    const result = await recorded.execute(run, source, options).catch(async (error) => {
      await recorded.end(run, failedRun(runError('runtime', errorData(error).message)));
      throw error;
    });
    await recorded.end(run, result);
    const { recording: _, whyNoRecording: __, ...unrecorded } = result;
    return record ? result : unrecorded;
  }

  return async (user, saved) => {
    const found = saved && (await library.scripts.find(saved.id));
    const may = await library.allowed(user, ['write', 'run'], found);
    const script = may.length > 0 ? found : undefined;
    const mayWrite = may.includes('write');
    if (!mayWrite) {
      const isOffered = script?.deleted_at === null && script.published !== null;
      await access.require(user, isOffered ? 'run' : 'write', isOffered ? factsOf(script) : undefined);
    }
    // Someone who may write scripts, but not this one, runs their edit of it as a script of their own.
    const writesOwn = mayWrite || (await access.may(user, 'write'));

    return async (source, options) => {
      // These call no service.
      const isPast = options.replay !== undefined || options.against !== undefined;
      const asked = mayWrite || isPast ? (saved?.version ?? script?.version) : script?.published;
      const version = await versionOf(script, asked, source);
      if (!writesOwn && version === null)
        throw forbidden('run any code but the published version. If another has been published, open the script again');
      // A debugger's watches are code too.
      if (!writesOwn && options.debug && !isPast) throw forbidden('debug a script while it runs');
      return isPast
        ? sandbox.run(source, options)
        : keep(user, mayWrite || version ? script : undefined, version, source, options);
    };
  };
}
