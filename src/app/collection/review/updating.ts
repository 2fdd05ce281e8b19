// Brings the other specimens up to date with the edits, in the background.
import { proxy } from 'comlink';
import { create } from 'zustand';
import type { CollectionResult, PlacedLandmark } from '../../../collection/result.ts';
import type { Progress } from '../../../collection/run/types.ts';
import { Cancelled } from '../../../workers/on-demand-worker.ts';
import { latestOnly } from '../../ui/latest-only.ts';
import { dismiss, inWords, tell } from '../messages.ts';
import { amend, collectionSnapshot, editsOf, isFinished, useCollection, type Finished } from '../store.ts';
import { updater } from '../workers.ts';
import { reviewed } from './edits.ts';

/** Edits come in bursts, and one update serves a whole burst. */
const QUIET_MS = 900;

export const useUpdating = create<{ pending: boolean; progress: Progress | null }>(() => ({
  pending: false,
  progress: null,
}));

/** It is new, and has yet to be carried to this specimen. */
export const isOnItsWay = ({ state, templates, status }: PlacedLandmark, pending: boolean): boolean =>
  pending && state === 'missing' && templates === 0 && !status;

let timer: number | undefined;
/** The result that the last update made. Any other may be older than the edits. */
let updated: CollectionResult | undefined;

const queue = latestOnly((error) => {
  if (error instanceof Cancelled) return;
  useUpdating.setState({ pending: false, progress: null });
  tell({
    tone: 'error',
    topic: 'update',
    text: `Your edits are kept, but the other specimens could not follow them. ${inWords(error)}`,
    actions: [{ label: 'Try again', apply: schedule }],
  });
});

function schedule(): void {
  clearTimeout(timer);
  useUpdating.setState({ pending: true });
  timer = window.setTimeout(() => queue(update), QUIET_MS);
}

async function update(): Promise<void> {
  const study = collectionSnapshot();
  if (!isFinished(study)) return;
  const { meshes, landmarks, result } = study;
  const edits = editsOf(study);
  const hear = (progress: Progress): void => useUpdating.setState({ progress });
  const found = await updater.call((api) =>
    api.update({ ...result, shape: null }, { meshes, landmarks, edits }, proxy(hear)),
  );
  const now = collectionSnapshot();
  // Whatever has replaced the result meanwhile has asked for an update of its own.
  if (now?.result !== result) return;
  updated = { ...result, ...found };
  amend({ result: updated });
  dismiss('update');
  useUpdating.setState({ pending: editsOf(now) !== edits, progress: null });
}

/** As a study does that was saved just after an edit. */
function lagsBehind(study: Finished): boolean {
  const [shown, own] = [reviewed(study).landmarks, study.result.landmarks];
  return shown !== own && (!shown || shown.some((list, specimen) => list !== own?.[specimen]));
}

function startAfresh(): void {
  clearTimeout(timer);
  updater.close();
  useUpdating.setState({ pending: false, progress: null });
  const study = collectionSnapshot();
  if (isFinished(study) && lagsBehind(study)) schedule();
}

useCollection.subscribe(({ snapshot }, { snapshot: before }) => {
  if (snapshot?.result?.analyses !== before?.result?.analyses) return startAfresh();
  if (!isFinished(snapshot)) return;
  const replaced = snapshot.result !== before?.result && snapshot.result !== updated;
  if (replaced || editsOf(snapshot) !== editsOf(before)) schedule();
});
startAfresh();
