// Brings the other specimens up to date with the study's points, in the background.
import { proxy } from 'comlink';
import type { PlacedLandmark } from '../../collection/result.ts';
import type { Progress } from '../../collection/run/types.ts';
import { withScheme } from '../../study/collection.ts';
import { Cancelled } from '../../workers/on-demand-worker.ts';
import { latestOnly } from '../ui/latest-only.ts';
import { keepRecord } from '../document/records.ts';
import { useWork } from '../document/store.ts';
import { dismiss, inWords, tell } from './messages.ts';
import { inputOf, useRun } from './run.ts';
import { collectionSnapshot, isFinished, keyOf, keyOfLandmarks, lagsBehind, watchSnapshot } from './store.ts';
import { updater } from './workers.ts';

/** Edits come in bursts, and one update serves a whole burst. */
const QUIET_MS = 900;

/** Whether an update is under way, or about to be. */
export function usePending(): boolean {
  const failed = useRun(({ updating }) => updating === 'failed');
  const lags = useWork((state) => {
    const snapshot = collectionSnapshot(state);
    return isFinished(snapshot) && lagsBehind(snapshot);
  });
  return lags && !failed;
}

/** It is new, and has yet to be carried to this specimen. */
export const isOnItsWay = ({ state, templates, status }: PlacedLandmark, pending: boolean): boolean =>
  pending && state === 'missing' && templates === 0 && !status;

let timer: number | undefined;

const queue = latestOnly((error) => {
  if (error instanceof Cancelled) return;
  useRun.setState({ updating: 'failed' });
  tell({
    tone: 'error',
    topic: 'update',
    text: `Your edits are kept, but the other specimens could not follow them. ${inWords(error)}`,
    actions: [{ label: 'Try again', apply: schedule }],
  });
});

function schedule(): void {
  clearTimeout(timer);
  if (useRun.getState().updating === 'failed') useRun.setState({ updating: null });
  timer = window.setTimeout(() => queue(update), QUIET_MS);
}

async function update(): Promise<void> {
  const study = collectionSnapshot();
  if (!isFinished(study) || !lagsBehind(study)) return;
  const { record, landmarks } = study;
  const result = withScheme(record, landmarks);
  const hear = (updating: Progress): void => useRun.setState({ updating });
  const changes = await updater.call((api) => api.update(result, inputOf(study), proxy(hear)));
  dismiss('update');
  useRun.setState({ updating: null });
  if (collectionSnapshot()?.record !== record) return;
  keepRecord({
    ...record,
    landmarks: { ids: landmarks.ids, key: keyOfLandmarks(landmarks) },
    result: { ...result, ...changes },
  });
}

watchSnapshot((now, before) => {
  if (keyOf(now) !== keyOf(before)) {
    updater.close();
    useRun.setState({ updating: null });
  }
  const hasChanged = now?.landmarks !== before?.landmarks || now?.record !== before?.record;
  if (hasChanged && isFinished(now) && lagsBehind(now)) schedule();
});
