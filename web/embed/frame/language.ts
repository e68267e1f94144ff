/** What an embed needs of TypeScript before there is an editor, or where there is none. */
import type { Contract } from '../../../core/contract.ts';
import type { ExposeOptions } from '../../../core/kernel.ts';
import { offerOf, type Problem, toProblems } from '../../../language/check.ts';
import { scriptDeclarations } from '../../../language/declarations.ts';
import type { Backend } from '../../model/backend/backend.ts';
import { withTypeScript } from '../../typescript/client.ts';
import { fetchImports } from '../../typescript/imports.ts';

const MOST_MISTAKES = 10;

/** The contract of `.d.ts` text. Rejects with each mistake and its line. */
export async function contractFromDeclarations(
  text: string,
  globals: boolean,
  exposures: Record<string, ExposeOptions>,
): Promise<Contract> {
  const described = withTypeScript(({ ask }) => ask('describe', text, globals, exposures));
  const { contract, problems } = await described.catch((error) => {
    throw new Error(`The declarations could not be read: ${error.message}`);
  });
  const lines = text.split(/\r\n?|\n/);
  const explain = ({ line, column, message }: Problem): string =>
    `declarations, line ${line}, column ${column}: ${message}\n    ${lines[line - 1]?.trim().slice(0, 120) ?? ''}`.trim();
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(errors.slice(0, MOST_MISTAKES).map(explain).join('\n'));
  for (const warning of problems) console.warn(explain(warning));
  return contract;
}

export function checkScript(
  files: Record<string, string>,
  contract: Contract,
  loadModule: Backend['loadModule'],
): Promise<Problem[]> {
  return withTypeScript(async ({ ask }) => {
    await Promise.all([ask('setDeclarations', scriptDeclarations(contract)), ask('setFiles', files)]);
    await ask('setOffer', await offerOf(contract));
    await fetchImports(ask, contract, loadModule);
    return toProblems(await ask('check'));
  });
}
