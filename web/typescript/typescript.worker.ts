// Monaco's copy of TypeScript, behind a host of our own: the one that the command line checks with.
import { libFileMap, ts } from 'monaco-editor/languages/features/typescript/ts.worker';
import { createProject } from '../../language/check.ts';
import { describeDeclarations } from '../../language/extract.ts';
import { openChannel, portTransport } from '../../sandbox/channel.ts';
import { type Answers, answers } from './answers.ts';

const readLib = (name: string): string | undefined => libFileMap[name];

openChannel<object, Answers>(
  portTransport(self),
  answers(createProject(ts.typescript, readLib), (...declared) =>
    describeDeclarations(ts.typescript, readLib, ...declared),
  ),
);
