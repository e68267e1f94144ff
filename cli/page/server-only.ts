import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { relative } from 'node:path';
import type { Plugin, Rolldown } from 'vite';
import { realPaths } from '../paths/plain-paths.ts';

/** A package that needs one of these has no use in a page. Others, such as `fs`, are often used only on Node. */
const NEVER_OPTIONAL =
  /^(?:node:)?(?:net|tls|dns|dgram|child_process|cluster|http2|sqlite)$|^(?:bindings|node-gyp-build)$|\.node$/;
const OTHER_RUNTIMES = /^(?:jsr|npm|bun):/;

const packageOf = (file: string): { folder: string; name: string } | undefined => {
  const [folder, name] = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file) ?? [];
  return folder && name ? { folder, name } : undefined;
};

const describe = (importer: string): string => {
  const name = packageOf(importer)?.name;
  return name ? `the package ${name}` : relative('.', realPaths(importer));
};

/** The kernel may be sound, but it needs a server. */
export class ServerOnlyError extends Error {
  /** The module that only a server has. */
  readonly specifier: string;

  constructor(importer: string, specifier: string) {
    super(
      `This kernel cannot run in the page: ${describe(importer)} imports "${specifier}", which only a server has.\n` +
        'A static site runs its services in the browser. Use "kernelpad serve" to put the IDE in front of this kernel, ' +
        'or "kernelpad run" to run a script on it.',
    );
    this.specifier = specifier;
  }
}

/** Stops the build of a kernel that cannot run in a page, with a `ServerOnlyError`. */
export function refuseServerOnly(): Plugin {
  /** What files of packages import that a page lacks. It matters only if the page is sure to load them. */
  let lacks: { importer: string; id: string; isFatal: boolean }[] = [];
  return {
    name: 'kernelpad:server-only',
    enforce: 'pre',
    buildStart() {
      lacks = [];
    },
    async resolveId(id, importer, { kind }) {
      const isFatal = NEVER_OPTIONAL.test(id) || OTHER_RUNTIMES.test(id);
      if (!importer || !(isFatal || isBuiltin(id)) || kind === 'dynamic-import') return;
      const folder = packageOf(importer)?.folder;
      if (folder && ((kind === 'require-call' && !isFatal) || isSwitchedOff(folder, id))) return;
      // A package may stand in for the module, as "buffer" does.
      const found = isBuiltin(id) && (await this.resolve(id, importer, { skipSelf: true }));
      if (found && !found.id.includes('vite-browser-external') && !found.external) return;
      if (!folder) throw new ServerOnlyError(importer, id);
      lacks.push({ importer, id, isFatal });
      return isBuiltin(id) ? undefined : { id, external: true };
    },
    buildEnd(failure) {
      // A driver's own build often fails too, as on a native module that is not installed.
      const certain = failure ? undefined : certainModules(this);
      const met = lacks.filter(({ importer }) => certain?.has(importer) ?? true);
      const fatal = met.find(({ isFatal }) => isFatal);
      if (fatal) throw new ServerOnlyError(fatal.importer, fatal.id);
      const doubts = met.map(({ importer, id }) => `${describe(importer)} imports "${id}", which is empty in a page.`);
      for (const doubt of new Set(doubts)) this.warn(doubt);
    },
  };
}

/** Whether a package's `browser` field says that it does without a module. */
function isSwitchedOff(folder: string, id: string): boolean {
  const manifest = `${folder}/package.json`;
  const browser = existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')).browser : undefined;
  return [id, id.replace(/^node:/, '')].some((name) => browser?.[name] === false);
}

/** All but what a package loads by `import()`, which is how it keeps its code for Node apart. */
function certainModules(context: Rolldown.PluginContext): Set<string> {
  const modules = new Set([...context.getModuleIds()].filter((id) => context.getModuleInfo(id)?.isEntry));
  for (const id of modules) {
    const { importedIds = [], dynamicallyImportedIds = [] } = context.getModuleInfo(id) ?? {};
    for (const next of [...importedIds, ...(packageOf(id) ? [] : dynamicallyImportedIds)]) modules.add(next);
  }
  return modules;
}
