// The way through the specimens of a review.
import { group } from 'd3-array';
import { shallow } from 'zustand/shallow';
import type { CollectionResult } from '../../../collection/result.ts';
import { reviewOrder } from '../../../collection/landmarks/doubt.ts';
import { isConfirmed } from '../../../collection/landmarks/pinning.ts';
import { suggestTemplates } from '../../../collection/landmarks/suggest.ts';
import { memoize } from '../../../numeric/memo.ts';
import { keptInTab } from '../../ui/kept-in-tab.ts';
import { useWork } from '../../document/store.ts';
import { useSelection } from '../selection.ts';
import { collectionSnapshot, isFinished, namesIn, watchSnapshot, type Finished } from '../store.ts';
import { reviewed } from '../reviewed.ts';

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

export const useWalk = keptInTab<Walk>('review', ['specimen', 'slot'], {
  order: [],
  visited: new Set(),
  specimen: null,
  slot: null,
  adding: false,
  sought: null,
});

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

/** Opens the Landmarks page at one specimen, and perhaps at one landmark. */
export function review(specimen: string, slot?: number): void {
  useSelection.setState({ page: 'review' });
  visit(specimen);
  if (slot !== undefined) seek(slot);
}

/** Sorts all the specimens. The place stays if its specimen is still there, and else moves on to the next. */
function begin(): void {
  const study = collectionSnapshot();
  if (useSelection.getState().page !== 'review' || !isFinished(study)) return;
  const order = byNeed(reviewed(study));
  const { specimen, order: last } = useWalk.getState();
  const onward = [specimen ?? '', ...last.slice(last.indexOf(specimen ?? '') + 1), ...order];
  useWalk.setState({ order, visited: new Set(), specimen: null, adding: false, sought: null });
  visit(onward.find((name) => order.includes(name)) ?? order[0]);
}

useSelection.subscribe(({ page, picked }, before) => {
  if (page !== 'review') return;
  if (before.page !== 'review') {
    useWalk.setState({ slot: null, order: [] });
    return begin();
  }
  if (picked !== before.picked && useWalk.getState().order.includes(picked[0])) visit(picked[0]);
});

/** A step is taken back in sight, on whichever specimen it was made. */
function showStep(now: Finished, before: Finished): void {
  const [had, has] = [before, now].map(({ landmarks }) => group(landmarks.edits, (edit) => edit.specimen));
  const { order, specimen } = useWalk.getState();
  const changed = order.filter((name) => JSON.stringify(had.get(name)) !== JSON.stringify(has.get(name)));
  if (changed.length > 0 && !changed.includes(specimen ?? '')) visit(changed[0]);
}

watchSnapshot((now, before) => {
  if (!isFinished(now)) return;
  if (!isFinished(before) || now.result.analyses !== before.result.analyses) return begin();
  const { order, visited } = useWalk.getState();
  if (order.length === 0) return;
  const isTravel = useWork.getState().collection?.travelled && now.landmarks !== before.landmarks;
  if (isTravel && useSelection.getState().page === 'review') showStep(now, before);
  if (now.result === before.result) return;
  const rest = byNeed(reviewed(now)).filter((name) => !visited.has(name));
  let next = 0;
  useWalk.setState({ order: order.map((name) => (visited.has(name) ? name : rest[next++])) });
});
