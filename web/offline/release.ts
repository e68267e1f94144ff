/** One build of a site: the IDE and a kernel. */
export interface Release {
  /** Its page holds this too. */
  id: string;
  /** The integrity hash of each file, by its path in the site. */
  files: Record<string, string>;
}

export const PAGE = 'index.html';
