import type { Plane } from '../../mesh/cut.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import { counted } from '../../mesh/wording.ts';
import { dot } from '../../numeric/vec3.ts';
import { setLandmarks, useLandmarks } from './landmarks/store.ts';
import { openPair } from './run.ts';
import { letter, opposite, sideNames, type SideName } from './sides.ts';
import { tell, usePair, type Refused } from './store.ts';
import { useSettings } from '../settings.ts';
import { offers, openCutting, type CutRequest } from '../cut/request.ts';

/** The refused files that the cutting view is sure to help with, A before B. */
function waiting(): Refused[] {
  const { refused } = usePair.getState();
  return sideNames.flatMap((name) =>
    refused.filter(({ side, shape }) => side === name && offers[shape] && shape !== 'other'),
  );
}

const placeInPair = (side: SideName): Pick<CutRequest, 'letter' | 'hasPartner' | 'anyShape'> => ({
  anyShape: useSettings.getState().topology !== 'disk',
  letter: letter[side],
  hasPartner: usePair.getState().sides[opposite[side]] !== null,
});

function cutRefused({ file, side, shape, replace }: Refused): void {
  const next = waiting().find((other) => other.side !== side)?.file.name;
  openCutting({ ...placeInPair(side), file, shape, next, use: (kept) => replace(kept) });
}

/** Cuts a surface that is on screen. Its landmarks stay, since the cut keeps the file's coordinates. */
export function cutLoaded(side: SideName, file: File): void {
  const { sets } = useLandmarks.getState();
  const use: CutRequest['use'] = (kept, plane) =>
    openPair({ [side]: kept }, () => {
      for (const name of sideNames) if (sets[name].points.length > 0) setLandmarks(name, sets[name], true);
      if (plane) warnOfLandmarksBeyond(plane, side);
    });
  openCutting({ ...placeInPair(side), file, shape: 'disk', use });
}

function warnOfLandmarksBeyond({ normal, offset }: Plane, side: SideName): void {
  const points = (): Landmark[] => useLandmarks.getState().sets[side].points;
  const beyond = points().filter(({ position }) => position && dot(position, normal) < offset);
  if (beyond.length === 0) return;
  const markMissing = (): void =>
    setLandmarks(side, {
      points: points().map((point) => (beyond.includes(point) ? { ...point, position: null } : point)),
    });
  tell({
    text: `The part that was cut away had ${counted(beyond.length, 'landmark')}: ${beyond.map(({ label }) => label).join(', ')}. Each now counts as the nearest point of what is left.`,
    tone: 'warning',
    actions: [{ label: 'Mark as missing', apply: markMissing }],
  });
}

usePair.subscribe(({ refused }, before) => {
  for (const one of refused.filter((other) => !before.refused.includes(other))) {
    const label = offers[one.shape];
    const actions = label ? [{ label, apply: () => cutRefused(one), keepsMessage: true }] : [];
    tell({ tone: 'error', text: one.message, actions });
  }
});

// A run that ends in a refusal leads straight on. With two, the second is refused again once the first is cut.
usePair.subscribe(({ work }, before) => {
  if (work || !before.work) return;
  // A run that is overtaken ends too, but the next one clears its refusals at once.
  queueMicrotask(() => {
    const first = waiting().at(0);
    if (first) cutRefused(first);
  });
});
