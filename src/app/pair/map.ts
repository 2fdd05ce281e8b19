// The carried landmarks and the dense map follow the result and the study, a moment later.
import { latestOnly } from '../ui/latest-only.ts';
import { useWork } from '../document/store.ts';
import { useExploring } from './exploring.ts';
import { landmarksNow, pinsIn, watchLandmarks, type Sets } from './landmarks/store.ts';
import { sideNames } from './sides.ts';
import { nothingCarried, tellError, usePair, type PairState } from './store.ts';
import { inspector, prober } from './workers.ts';

/** Mapping every vertex would hold up a drag, so it waits until the pins have rested this long. */
const REST_MS = 300;
/** New views get this long to themselves. */
const DRAWN_MS = 300;

const [queueCarrying, queueMapping] = [latestOnly(tellError), latestOnly(tellError)];
let resting: number | undefined;
/** Those that the fields were mapped through. */
let mappedPins = '';

function carryLandmarks(): void {
  queueCarrying(async () => {
    const { result } = usePair.getState();
    if (!result) return;
    const answer = await inspector.call((api) => api.carry(landmarksNow().sets));
    if (usePair.getState().result === result) usePair.setState(answer);
  });
}

function mapVertices(): void {
  queueMapping(async () => {
    const { result, fields: known } = usePair.getState();
    const { sets } = landmarksNow();
    const pins = JSON.stringify(pinsIn(sets));
    if (!result || (known && (mappedPins === pins || useExploring.getState().paint === 'plain'))) return;
    const fields = await inspector.call((api) => api.fields(sets));
    if (usePair.getState().result !== result) return;
    mappedPins = pins;
    usePair.setState({ fields });
    // For two disks the work behind a first click is little, and a finger does not hover to foretell it.
    if (result.comparison.costs) setTimeout(prepareProbes, DRAWN_MS);
  });
}

function prepareProbes(): void {
  if (!usePair.getState().result?.comparison.costs) return;
  for (const side of sideNames) void prober.call((api) => api.prepareProbe(side)).catch(tellError);
}

let seen: { result: PairState['result']; sets?: Sets; paint?: string } = { result: null };

watchLandmarks(() => {
  const { result } = usePair.getState();
  const before = seen;
  // A review of the pair's collection need not wait for it.
  if (result === before.result && useWork.getState().tab !== 'pair') return;
  const now = (seen = { result, sets: landmarksNow().sets, paint: useExploring.getState().paint });
  const isNew = result !== before.result;
  if (isNew) usePair.setState(nothingCarried);
  if (isNew || now.sets !== before.sets) {
    carryLandmarks();
    clearTimeout(resting);
    // After the landmarks that come with the files, which are awaited sooner.
    resting = window.setTimeout(mapVertices, isNew ? 0 : REST_MS);
  } else if (now.paint !== before.paint) mapVertices();
});
