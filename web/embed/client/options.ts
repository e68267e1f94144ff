import type { Contract } from '../../../core/contract.ts';
import type { AnyKernel, Example, ScriptFiles } from '../../../core/kernel.ts';
import type { Limits, RunOptions, RunResult } from '../../../sandbox/run.ts';
import type { Diagnostic } from '../protocol/protocol.ts';

export interface EmbedOptions {
  /** The address of a built site. The default is the folder that `embed.js` came from; a bundled client needs it. */
  url?: string | URL;
  /**
   * What scripts may call: plain objects and functions, which stay in this page, each perhaps in `expose`, and
   * constants. With neither this nor `kernel`, scripts get the site's own kernel, if the site allows this page's
   * origin.
   */
  services?: AnyKernel['services'];
  /** In place of `services`: a kernel, which gives each run a scope. */
  kernel?: AnyKernel;
  /** `.d.ts` text for the services. It gives completion, help and argument checks, and only what it declares is callable. */
  declarations?: string;
  /** In place of `declarations`: a built contract, which spares the frame from loading TypeScript to read them. */
  contract?: Contract;
  /** The script to open, by file name. With a `storageKey`, the person's own edits are opened in its place. */
  files?: Record<string, string>;
  /** The file that runs. The default is `main.ts`, or the only file. */
  entry?: string;
  /** `edit`, the default, is the IDE. `read` shows the code but allows no edits. `run` shows only the form and the output. */
  mode?: 'edit' | 'read' | 'run';
  /** The default follows the system, and the person may change it. */
  theme?: 'light' | 'dark';
  /** The limits of every run. `sourceMb` also bounds links. */
  limits?: Partial<Limits>;
  /** Keeps scripts in the browser, apart from those of any other key or origin. Without it, nothing is stored. */
  storageKey?: string;
  /** The IDE's heading and the frame's title. The default is the kernel's name. */
  name?: string;
  /** The gallery. The default is the kernel's. */
  examples?: readonly Example[];
  /** `lazy` loads nothing until the element is nearly in view, so `embed` resolves only then. */
  loading?: 'eager' | 'lazy';
  /** Puts the frame in a sandbox with `allow-scripts` alone. It then has no storage, and the site must send CORS headers. */
  sandbox?: boolean;
  /** Aborting it does what `destroy` does, also while `embed` is still pending, which then rejects. */
  signal?: AbortSignal;
}

export interface PadEvents {
  /** The person changed the script, or opened another. `setFiles` does not cause it. */
  change: Required<ScriptFiles>;
  /** A run ended, whoever started it. It has a `recording` only if `run` was given `record`. */
  result: RunResult;
  /**
   * The person pressed Save or Ctrl+S. While there is a listener, the IDE shows that button in place of its library.
   * It waits for a promise that the listener returns, and shows the message of a rejection.
   */
  save: Required<ScriptFiles>;
}

/** An embedded IDE. */
export interface Pad {
  /**
   * Runs the script, shows it in Output, and resolves as `sandbox.run` does. Without `ask`, the person answers
   * `input.*` in the frame; `main` gets only `inputs`, with no form. Runs take turns. For a script that came from a
   * link, the person is asked as well as `approve`.
   */
  run(options?: Omit<RunOptions, 'debug'>): Promise<RunResult>;
  /** Cancels the run under way, and those that wait their turn. */
  stop(): void;
  /** The text of each file, by name. */
  getFiles(): Promise<Record<string, string>>;
  /** Replaces the script. The entry stays as it was, if there is still such a file. */
  setFiles(files: Record<string, string>, entry?: string): Promise<void>;
  /** A share link that holds the script. */
  getLink(): Promise<string>;
  /** The problems of the script as it is now. */
  getDiagnostics(): Promise<Diagnostic[]>;
  /** Returns a function that removes the listener. */
  on<Name extends keyof PadEvents>(name: Name, listener: (event: PadEvents[Name]) => unknown): () => void;
  /** Ends runs, rolls their scopes back and removes the frame. Resolves when the kernel's singletons have closed. */
  destroy(): Promise<void>;
}
