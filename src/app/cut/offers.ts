import type { Plane } from '../../mesh/cut.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import type { Shape } from '../../mesh/repair.ts';
import { counted } from '../../mesh/wording.ts';
import { dot } from '../../numeric/vec3.ts';
import { setLandmarks, useLandmarks } from '../pair/landmarks/store.ts';
import { openPair } from '../pair/run.ts';
import { sideNames, type SideName } from '../pair/sides.ts';
import { report, usePair, type Problem } from '../pair/store.ts';
import { openCutting, type CutRequest } from './request.ts';

type Refused = NonNullable<Problem['refused']>;

/** The words on the button that leads on from a refusal. */
export const offers: Partial<Record<Shape, string>> = {
  closed: 'Cut it',
  handles: 'Cut it',
  other: 'Cut it',
  pieces: 'Pick a piece',
};

/** The refused files that the cutting view is sure to help with, A before B. */
function waiting(): Refused[] {
  const refused = usePair.getState().problems.flatMap((problem) => problem.refused ?? []);
  return sideNames.flatMap((name) =>
    refused.filter(({ side, shape }) => side === name && offers[shape] && shape !== 'other'),
  );
}

export function cutRefused({ file, side, shape, replace }: Refused): void {
  const next = waiting().find((other) => other.side !== side)?.file.name;
  openCutting({ file, side, shape, next, use: (kept) => replace(kept) });
}

/** Cuts a surface that is on screen. Its landmarks stay, since the cut keeps the file's coordinates. */
export function cutLoaded(side: SideName, file: File): void {
  const set = useLandmarks.getState().sets[side];
  const use: CutRequest['use'] = (kept, plane) =>
    openPair({ [side]: kept }, () => {
      if (set.points.length > 0) setLandmarks(side, set);
      if (plane) warnOfLandmarksBeyond(plane, side);
    });
  openCutting({ file, side, shape: 'disk', use });
}

function warnOfLandmarksBeyond({ normal, offset }: Plane, side: SideName): void {
  const points = (): Landmark[] => useLandmarks.getState().sets[side].points;
  const beyond = points().filter(({ position }) => position && dot(position, normal) < offset);
  if (beyond.length === 0) return;
  const markMissing = (): void =>
    setLandmarks(side, {
      points: points().map((point) => (beyond.includes(point) ? { ...point, position: null } : point)),
    });
  report({
    message: `The part that was cut away had ${counted(beyond.length, 'landmark')}: ${beyond.map(({ label }) => label).join(', ')}. Each now counts as the nearest point of what is left.`,
    mild: true,
    remedy: { label: 'Mark as missing', apply: markMissing },
  });
}

// A run that ends in a refusal leads straight on. With two, the second is refused again once the first is cut.
usePair.subscribe(({ work }, before) => {
  if (work || !before.work) return;
  // A run that is overtaken ends too, but the next one clears its problems at once.
  queueMicrotask(() => {
    const first = waiting().at(0);
    if (first) cutRefused(first);
  });
});
