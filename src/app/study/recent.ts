import { create } from 'zustand';
import { kinds, useWork, type Kind, type WorkState } from '../document/store.ts';

/** What is known of a piece of autosaved work without opening it. */
export interface WorkSummary {
  id: string;
  kind: Kind;
  title: string;
  /** What it holds beside its surfaces, such as "16 landmarks, 5 checked". May be empty. */
  detail: string;
  /** Milliseconds since 1970. */
  savedAt: number;
}

/** `waiting` until the autosave has loaded. `full` and `failed` say why the browser has not stored a change. */
export type Saving = 'waiting' | 'saving' | 'saved' | 'full' | 'failed';

/** The autosaved work, the newest first. The autosave fills it in. */
export const useRecent = create<{ works: WorkSummary[]; saving: Saving }>(() => ({
  works: [],
  saving: 'waiting',
}));

export const hasWork = (state: WorkState = useWork.getState()): boolean => kinds.some((kind) => state[kind]);

/** The browser asks before it leaves a page with a change that is not stored. */
export function guardLeaving(): void {
  window.addEventListener('beforeunload', (event) => {
    const { saving } = useRecent.getState();
    if (saving === 'waiting' ? hasWork() : saving !== 'saved') event.preventDefault();
  });
}

/** The autosave is not needed for the first screen, so it is loaded behind it. */
export const loadAutosave = (): Promise<typeof import('./autosave/autosave.ts')> =>
  import('./autosave/autosave.ts');
