/** A page of Help, by its key or its file's path, and perhaps a heading on it. */
export interface HelpPlace {
  page: string;
  anchor?: string;
}

const LINK_PREFIX = '#/help/';

/** Keeps the ids of the manual's headings apart from the app's own. */
export const ANCHOR_PREFIX = 'manual-';

/** An address within the app's own page, so it can also be opened in another tab. */
export const helpLink = ({ page, anchor }: HelpPlace): string =>
  `${LINK_PREFIX}${page}${anchor ? `:${anchor}` : ''}`;

export function helpPlaceOf(hash: string): HelpPlace | null {
  if (!hash.startsWith(LINK_PREFIX)) return null;
  const [page, anchor] =
    new URLSearchParams(`at=${hash.slice(LINK_PREFIX.length)}`).get('at')?.split(':') ?? [];
  return { page, anchor };
}
