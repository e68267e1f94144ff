import type { Pause, Variable, VariableScope } from '../../../sandbox/run.ts';
import { errorText } from '../text/error-text.ts';
import type { Breakpoints } from './breakpoints.ts';

/** A variable, with whatever of its inside is open. */
export interface Row {
  /** The same from one pause to the next. */
  path: string;
  name: string;
  text: string;
  expandable: boolean;
  failed?: boolean;
  children?: Row[];
}

export interface Inspection {
  scopes: { name: VariableScope['name']; rows: Row[] }[];
  watched: Row[];
  fault?: string;
  /** Why the condition of the breakpoint here could not be worked out, which pauses the run too. */
  conditionFault?: string;
}

interface Wanted {
  frame: number;
  expressions: readonly string[];
  /** The paths of the variables to look inside. */
  open: ReadonlySet<string>;
}

/** Reads the variables and the watches of a pause. Never rejects. */
export async function inspect(pause: Pause, wanted: Wanted, breakpoints: Breakpoints): Promise<Inspection> {
  const { frame, expressions, open } = wanted;

  async function row({ name, text, children }: Variable, parent: string): Promise<Row> {
    const path = `${parent}/${JSON.stringify(name)}`;
    const closed = { path, name, text, expandable: children !== undefined };
    if (!children || !open.has(path)) return closed;
    return { ...closed, children: await children().then(rowsIn(path), (error) => [failure(path, '', error)]) };
  }
  function rowsIn(parent: string): (variables: Variable[]) => Promise<Row[]> {
    return (variables) => {
      // The entries of a Set or a Map can share a name.
      const seen = new Set<string>();
      return Promise.all(
        variables.map((one, index) => {
          const under = seen.has(one.name) ? `${parent}/${index}` : parent;
          seen.add(one.name);
          return row(one, under);
        }),
      );
    };
  }

  const watched = Promise.all(
    expressions.map((expression) =>
      pause.evaluate(expression, frame).then(
        (variable) => row(variable, 'Watch'),
        (error) => failure('Watch', expression, error),
      ),
    ),
  );
  try {
    // No scope is in a path: a variable that is local here is in the closure one step further in.
    const scopes = (await pause.scopes(frame)).map(async ({ name, variables }) => ({
      name,
      rows: await rowsIn('')(variables),
    }));
    return {
      scopes: await Promise.all(scopes),
      watched: await watched,
      conditionFault: await conditionFault(pause, breakpoints),
    };
  } catch (error) {
    return { scopes: [], watched: await watched, fault: errorText(error) };
  }
}

async function conditionFault(pause: Pause, breakpoints: Breakpoints): Promise<string | undefined> {
  const [frame] = pause.frames;
  const condition = frame && pause.reason === 'breakpoint' && breakpoints.at(frame.file, frame.line)?.condition;
  return condition ? pause.evaluate(condition).then(() => undefined, errorText) : undefined;
}

function failure(parent: string, name: string, error: unknown): Row {
  return { path: `${parent}/${JSON.stringify(name)}`, name, text: errorText(error), expandable: false, failed: true };
}
