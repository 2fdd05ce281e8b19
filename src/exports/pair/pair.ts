import type { DiskComparison } from '../../pipeline/compare.ts';
import { denseMap, type PointMap } from '../../pipeline/dense-map.ts';
import { carryLandmarks, Original } from '../../align/original.ts';
import type { DiskSurface } from '../../disk/chart.ts';
import { specimenName } from '../../formats/file-name.ts';
import type { LandmarkFormat } from '../../formats/landmark-file.ts';
import { convertSpace, type Space } from '../../formats/space.ts';
import { writeLandmarks } from '../../formats/write-landmarks.ts';
import type { Landmark, Mesh } from '../../mesh/mesh.ts';
import { memoize } from '../../numeric/memo.ts';
import type { Vec3 } from '../../numeric/vec3.ts';

export interface PairSide {
  fileName: string;
  /** As its file has it. */
  mesh: Mesh;
  space: Space;
  surface: DiskSurface;
  /** The points are in the mesh's coordinates. Their file's format and space are those of the answer. */
  landmarks?: GivenLandmarks;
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
  comparison: DiskComparison;
}

export type SideName = 'a' | 'b';

export const otherSide = (side: SideName): SideName => (side === 'a' ? 'b' : 'a');

/** The dense map from each side's file to the other's. */
export const crossings = memoize(
  ({
    a,
    b,
    comparison,
  }: Pair): Record<SideName, { from: Original<DiskSurface>; to: Original<DiskSurface>; map: PointMap }> => {
    const [first, second] = [a, b].map(({ surface, mesh }) => new Original(surface, mesh));
    const { forward, backward } = denseMap(a.surface, b.surface, comparison);
    return { a: { from: first, to: second, map: forward }, b: { from: second, to: first, map: backward } };
  },
);

/** The landmarks of one side, in the coordinates of the other side's mesh. */
export function carriedLandmarks(pair: Pair, side: SideName): Landmark[] {
  const points = pair[side].landmarks?.points;
  if (!points) return [];
  const { from, to, map } = crossings(pair)[side];
  return carryLandmarks(points, from, to, map);
}

/** The same as a file, in the format and space in which they were given. */
export function carriedLandmarkText(pair: Pair, side: SideName, given: GivenLandmarks): string {
  const target = pair[otherSide(side)];
  const space = given.space ?? target.space;
  const landmarks = convertSpace(carriedLandmarks(pair, side), target.space, space);
  return writeLandmarks(
    given.format,
    [{ name: specimenName(target.fileName), landmarks }],
    space,
    target.space,
  );
}
