import { create } from 'zustand';
import type { MapFields } from '../../workers/pair/map-fields.ts';
import { latestOnly } from '../ui/latest-only.ts';
import { useExploring } from './exploring.ts';
import { pinsIn, useLandmarks } from './landmarks/store.ts';
import { tellError, usePair } from './store.ts';
import { inspector } from './workers.ts';

/** The dense map of the result on screen. It follows that result, which needs only the coarse map, a moment later. */
export const useMap = create<{ fields: MapFields | null; pins: string }>(() => ({ fields: null, pins: '' }));

/** Mapping every vertex would hold up a drag, so it waits until the pins have rested this long. */
const REST_MS = 300;

const [queueCarrying, queueMapping] = [latestOnly(tellError), latestOnly(tellError)];
let resting: number | undefined;

function carryLandmarks(): void {
  queueCarrying(async () => {
    const { result } = usePair.getState();
    if (!result) return;
    const answer = await inspector.call((api) => api.carry(useLandmarks.getState().sets));
    if (usePair.getState().result === result) useLandmarks.setState(answer);
  });
}

function mapVertices(): void {
  queueMapping(async () => {
    const { result } = usePair.getState();
    const { sets } = useLandmarks.getState();
    const pins = JSON.stringify(pinsIn(sets));
    const known = useMap.getState();
    if (!result || (known.fields && (known.pins === pins || useExploring.getState().paint === 'plain')))
      return;
    const fields = await inspector.call((api) => api.fields(sets));
    if (usePair.getState().result === result) useMap.setState({ fields, pins });
  });
}

usePair.subscribe((now, before) => {
  if (now.result === before.result) return;
  useMap.setState({ fields: null });
  carryLandmarks();
  // After the landmarks that come with the files, which are awaited sooner.
  setTimeout(mapVertices);
});

useLandmarks.subscribe((now, before) => {
  if (now.sets === before.sets) return;
  carryLandmarks();
  clearTimeout(resting);
  resting = window.setTimeout(mapVertices, REST_MS);
});

useExploring.subscribe((now, before) => now.paint === before.paint || mapVertices());
