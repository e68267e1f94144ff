import type { Team } from './team.ts';

export interface Link {
  label: string;
  url: string;
  /** Absent for the link that holds the code. */
  about?: string;
}

const SAVED =
  'Colleagues who may edit the script get its latest version, and those who may only run it get its form once it is published. Opening the link does not run it.';
const FORM =
  'Colleagues get the form of whichever version is published, with no editor. Opening the link does not run it.';

/** The ways to share the open script, the likeliest first. */
export async function linksTo({ ide, navigation, scripts }: Team): Promise<Link[]> {
  const code = { label: 'A copy of the code', url: await ide.address.linkToOpen() };
  // With the server away, only the code can be shared.
  const script = ide.library.isInLibrary.peek() && (await scripts.saveNow().catch(() => undefined));
  if (!script) return [code];
  const { id, published } = script;
  const saved = { label: 'The saved script', url: navigation.linkTo({ kind: 'saved', id }), about: SAVED };
  const form = { label: 'Its form', url: navigation.linkTo({ kind: 'form', id }), about: FORM };
  return published === null ? [saved, code] : [saved, form, code];
}
