import type { Restored } from '../collection/fragments/restore-fragment.ts';
import { summaryOf } from '../exports/restored/summary.ts';
import type { Restoration } from './types.ts';

export function restorationOf(restored: Restored): Restoration {
  const { whole, joined, others } = restored;
  return {
    ...summaryOf(restored),
    // The atlas's faces are the collection's own.
    whole: { ...whole, faces: whole.faces.slice() },
    joined,
    others: others.map((positions) => ({ positions, faces: whole.faces.slice() })),
  };
}
