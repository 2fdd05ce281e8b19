// The way through the specimens of a review.
import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { CollectionResult } from '../../../collection/result.ts';
import { reviewOrder } from '../../../collection/landmarks/doubt.ts';
import { isConfirmed } from '../../../collection/landmarks/pinning.ts';
import { suggestTemplates } from '../../../collection/landmarks/suggest.ts';
import { memoize } from '../../../numeric/memo.ts';
import { useSelection } from '../selection.ts';
import { collectionSnapshot, isFinished, namesIn, useCollection } from '../store.ts';
import { reviewed } from './edits.ts';

/** More templates than this gain little beside checking the most doubtful specimens. */
const FIRST_TEMPLATES = 3;

interface Walk {
  /** Names. Those that were visited keep their places, while the rest follow their doubts. */
  order: string[];
  visited: ReadonlySet<string>;
  specimen: string | null;
  /** The chosen landmark's place in the list. It stays chosen from specimen to specimen. */
  slot: number | null;
  /** A click on the surface makes a new landmark. */
  adding: boolean;
  /** A new object asks the views to bring the chosen landmark into sight, and perhaps to their middle. */
  sought: { centred: boolean } | null;
}

export const useWalk = create<Walk>(() => ({
  order: [],
  visited: new Set(),
  specimen: null,
  slot: null,
  adding: false,
  sought: null,
}));

/** The specimens to landmark first, where no file has given any. */
export const firstToLandmark = memoize((result: CollectionResult): number[] => {
  const all = result.landmarks ?? [];
  if (all.some((own) => own.some(({ given }) => given))) return [];
  const templates = all.filter((own) => 2 * own.filter(isConfirmed).length > own.length);
  return suggestTemplates(result, FIRST_TEMPLATES - templates.length);
});

function byNeed(result: CollectionResult): string[] {
  const order = reviewOrder(result);
  // The carried landmarks of an old study have no doubt, and still come first.
  const open = order.filter((i) => result.landmarks?.[i].some(({ state }) => state === 'carried'));
  return [...new Set([...firstToLandmark(result), ...open, ...order])].map((i) => namesIn(result)[i]);
}

export function visit(specimen: string): void {
  const study = collectionSnapshot();
  const before = useWalk.getState();
  if (specimen !== before.specimen) {
    useWalk.setState({
      specimen,
      visited: new Set(before.visited).add(specimen),
      slot: before.adding ? null : before.slot,
      adding: isFinished(study) && !reviewed(study).landmarks,
    });
  }
  if (!shallow(useSelection.getState().picked, [specimen])) useSelection.setState({ picked: [specimen] });
}

export function stepSpecimen(by: 1 | -1): void {
  const { order, specimen } = useWalk.getState();
  visit(order[(order.indexOf(specimen ?? '') + by + order.length) % order.length]);
}

export const seek = (slot: number): void =>
  useWalk.setState({ slot, adding: false, sought: { centred: false } });

/** Opens the Review page at one specimen, and perhaps at one landmark. */
export function review(specimen: string, slot?: number): void {
  useSelection.setState({ page: 'review' });
  visit(specimen);
  if (slot !== undefined) seek(slot);
}

/** Sorts all the specimens, and starts at the first. */
function begin(): void {
  const study = collectionSnapshot();
  if (useSelection.getState().page !== 'review' || !isFinished(study)) return;
  const order = byNeed(reviewed(study));
  const { specimen } = useWalk.getState();
  useWalk.setState({ order, visited: new Set(), specimen: null, slot: null, sought: null });
  visit(specimen !== null && order.includes(specimen) ? specimen : order[0]);
}

useSelection.subscribe(({ page, picked }, before) => {
  if (page !== 'review') return;
  if (before.page !== 'review') return begin();
  if (picked !== before.picked && useWalk.getState().order.includes(picked[0])) visit(picked[0]);
});

useCollection.subscribe(({ snapshot }, { snapshot: before }) => {
  if (snapshot?.result?.analyses !== before?.result?.analyses) {
    useWalk.setState({ order: [], specimen: null });
    return begin();
  }
  if (!isFinished(snapshot) || snapshot.result === before?.result) return;
  const { order, visited } = useWalk.getState();
  if (order.length === 0) return;
  const rest = byNeed(reviewed(snapshot)).filter((name) => !visited.has(name));
  let next = 0;
  useWalk.setState({ order: order.map((name) => (visited.has(name) ? name : rest[next++])) });
});
begin();
