import { dirname, join } from 'node:path';
import type { AnyKernel } from '../../core/kernel.ts';
import { createProject, offerOf, supplyImports, toProblems } from '../../language/check.ts';
import { scriptDeclarations } from '../../language/declarations.ts';
import { loadTypeScript } from '../../language/disk.ts';
import { plural } from '../../sandbox/words.ts';
import { loadContract } from '../kernel/load-contract.ts';
import { readScript } from '../script/script-files.ts';
import { problemText } from '../terminal/code-frame.ts';
import { stdout } from '../terminal/screen.ts';

/** Gives the exit code. */
export async function check(command: { scripts: string[]; kernel?: string; verbose: boolean }): Promise<number> {
  const scripts = command.scripts.map((path) => readScript(path));
  const ts = loadTypeScript();
  const libraries = dirname(ts.getDefaultLibFilePath({}));
  const project = createProject(ts, (name) => ts.sys.readFile(join(libraries, name)));
  const contract = await loadContract(command.kernel, command);
  project.setDeclarations(scriptDeclarations(contract));
  project.setOffer(await offerOf(contract));
  // The kernel is loaded only for a script that imports one of its modules.
  let kernel: Promise<AnyKernel> | undefined;
  const loadModule = async (specifier: string): Promise<string | undefined> => {
    kernel ??= import('../kernel/load-kernel.ts').then(
      async (one) => (await one.loadKernelFile(command.kernel)).default,
    );
    return (await kernel).loadModule?.(specifier);
  };

  const checked = new Set<string>();
  /** Scripts may share a file, whose problems are then reported once. */
  const reported = new Set(scripts.flatMap(({ warnings }) => warnings));
  for (const warning of reported) stdout.print(warning);
  const counts = { error: 0, warning: reported.size };
  for (const { files, folder } of scripts) {
    for (const name of Object.keys(files)) checked.add(join(folder, name));
    project.setFiles(files);
    await supplyImports(project, contract, loadModule);
    for (const problem of toProblems(project.check())) {
      const text = problemText({ ...problem, file: join(folder, problem.file) }, files[problem.file]);
      if (reported.has(text)) continue;
      reported.add(text);
      counts[problem.severity]++;
      stdout.print(text);
    }
  }
  const found = `${plural(counts.error, 'error')} and ${plural(counts.warning, 'warning')}`;
  stdout.print(`${reported.size > 0 ? found : 'No problems'} in ${plural(checked.size, 'file')}.`, 'bold');
  return counts.error > 0 ? 1 : 0;
}
