import { carryLandmarks, Original } from '../align/map/original.ts';
import { PINS_FOR_A_POSE, swappedPins, type Pin } from '../align/pins.ts';
import type { LandmarkFormat } from '../formats/landmark-file.ts';
import type { Space } from '../formats/space.ts';
import type { CarriedLandmark, Landmark, Mesh } from '../mesh/mesh.ts';
import { memoize } from '../numeric/memo.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import type { Comparison } from './compare.ts';
import { asShapes } from './kept-size.ts';
import { denseMap, type PointMap } from './dense-map.ts';
import type { Surface } from '../surface/surface.ts';
import type { SideName } from './side.ts';

export interface PairSide {
  fileName: string;
  /** As its file has it. */
  mesh: Mesh;
  space: Space;
  surface: Surface;
  /** The points are in the mesh's coordinates. Their file's format and space are those of the answer. */
  landmarks?: GivenLandmarks;
  /** What reading its files gave cause for, each with the file's name. */
  fileWarnings?: string[];
}

export interface GivenLandmark extends Landmark {
  /** Where the user has put it on the other surface, which pins the map. Null if it is marked as missing there. */
  checked?: Vec3 | null;
}

export interface GivenLandmarks {
  points: GivenLandmark[];
  format: LandmarkFormat;
  space: Space | null;
}

/** A finished comparison, with what is needed to speak of it in the files' own terms. */
export interface Pair {
  a: PairSide;
  b: PairSide;
  comparison: Comparison;
}

type Landmarked = { surface: Surface; landmarks?: Pick<GivenLandmarks, 'points'> };

/** A pin for each checked landmark of either side. */
export function pinsOf({ a, b }: Record<SideName, Landmarked>): Pin[] {
  const pinsFrom = (from: Landmarked, to: Landmarked): Pin[] => {
    const [here, there] = [from, to].map(({ surface }) => new Original(surface));
    return (from.landmarks?.points ?? []).flatMap(({ label, position, checked }) =>
      position && checked ? { label, a: here.locate(position), b: there.locate(checked) } : [],
    );
  };
  return [...pinsFrom(a, b), ...swappedPins(pinsFrom(b, a))];
}

/** The dense map from each side's file to the other's, through the checked landmarks. */
export const crossings = memoize(
  (pair: Pair): Record<SideName, { from: Original; to: Original; map: PointMap }> => {
    const { a, b, comparison } = pair;
    const [first, second] = [a, b].map(({ surface, mesh }) => new Original(surface, mesh));
    const options = { detail: comparison.settings.detail, pins: pinsOf(pair) };
    const { forward, backward } = denseMap(a.surface, b.surface, comparison, options);
    return { a: { from: first, to: second, map: forward }, b: { from: second, to: first, map: backward } };
  },
);

/** Whether the fit is too poor to carry landmarks. Enough pins vouch for it all the same. */
export const carriesNothing = (pair: Pair): boolean =>
  asShapes(pair.comparison).fit.verdict === 'poor' && pinsOf(pair).length < PINS_FOR_A_POSE;

/** The landmarks of one side, in the coordinates of the other side's mesh. A checked one is exactly where it was put. */
export function carriedLandmarks(pair: Pair, side: SideName): CarriedLandmark[] {
  const { from, to, map } = crossings(pair)[side];
  const isCarried = !carriesNothing(pair);
  return (pair[side].landmarks?.points ?? []).map(({ checked, ...landmark }) =>
    checked === undefined && isCarried
      ? carryLandmarks([landmark], from, to, map)[0]
      : { ...landmark, position: checked ?? null },
  );
}

export type LandmarkStatus = 'carried' | 'checked' | 'missing' | 'no-counterpart';

/** How a landmark came to its place on the other surface, or why it has none. */
export function landmarkStatus({ checked }: GivenLandmark, { position, status }: Landmark): LandmarkStatus {
  if (position) return checked ? 'checked' : 'carried';
  return status ?? 'missing';
}
