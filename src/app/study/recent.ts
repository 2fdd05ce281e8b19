import { create } from 'zustand';
import type { Kind } from './workspace.ts';

/** What is known of a piece of autosaved work without opening it. */
export interface WorkSummary {
  id: string;
  kind: Kind;
  title: string;
  /** What it holds beside its surfaces, such as "16 landmarks". May be empty. */
  detail: string;
  /** Milliseconds since 1970. */
  savedAt: number;
}

/** The autosaved work, the newest first, and which of it this tab's views show. The autosave fills it in. */
export const useRecent = create<{ works: WorkSummary[]; shown: Record<Kind, string | null> }>(() => ({
  works: [],
  shown: { pair: null, collection: null },
}));

/** The autosave is not needed for the first screen, so it is loaded behind it. */
export const loadAutosave = (): Promise<typeof import('./autosave/autosave.ts')> =>
  import('./autosave/autosave.ts');
