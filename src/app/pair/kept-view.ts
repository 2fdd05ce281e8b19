import { create } from 'zustand';
import type { PairView } from '../../study/pair-view.ts';

/** How the pair is being looked at, as a study keeps it. The views load late, and then follow this both ways. */
export const useKeptView = create<{ view?: PairView }>(() => ({}));
