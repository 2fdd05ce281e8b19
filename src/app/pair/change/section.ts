// A plane through both surfaces, in A's coordinates.
import { levelLine } from '../../../collection/regions/field.ts';
import { extentAlong } from '../../../mesh/measures.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { argMax, leastBy } from '../../../numeric/arrays.ts';
import { memoize } from '../../../numeric/memo.ts';
import { invertRigid } from '../../../numeric/rigid.ts';
import {
  add,
  cross,
  distance,
  dot,
  norm,
  normalize,
  scale,
  subtract,
  vec3At,
  type Vec3,
} from '../../../numeric/vec3.ts';
import type { Comparison } from '../../../pair/compare.ts';
import type { KeptSize } from '../../../pair/kept-size.ts';
import { poseMatrix, poseMesh } from '../../../shape/pose.ts';
import type { ChangeView } from '../../../study/pair-view.ts';
import type { Frame } from '../../scene/frame.ts';
import { bySide, type SideName } from '../sides.ts';

export type Plane = NonNullable<ChangeView['section']>;

export interface Section {
  plane: Plane;
  /** Each vertex's height over the plane. */
  heights: Record<SideName, Float64Array>;
  lines: Record<SideName, [Vec3, Vec3][]>;
  /** Right and up in the plane, and how far both surfaces reach along each. */
  axes: { direction: Vec3; ends: [number, number] }[];
}

/** Both full scans in A's coordinates. */
export const laidTogether = memoize((comparison: Comparison): Record<SideName, Mesh> => {
  const { pose, mirrored, kept } = comparison;
  const { a, b } = (kept as KeptSize).change;
  const rotation = [0, 4, 8].flatMap((start) => pose.slice(start, start + 3));
  const back = invertRigid({ rotation, shift: [pose[3], pose[7], pose[11]] });
  return { a: a.mesh, b: poseMesh(poseMatrix(back), mirrored, b.mesh) };
});

/** Level in the first view, and through the greatest change. */
export function firstPlane({ change: { a } }: KeptSize, { rotation, centre, radius }: Frame): Plane {
  const [right, , towards] = [0, 1, 2].map((axis) => vec3At(rotation, axis));
  const depths = a.distances.map((value, vertex) => a.kinds[vertex] * value || 0);
  const deepest = argMax(depths);
  const through =
    depths[deepest] > 0 ? vec3At(a.mesh.positions, deepest) : add(centre, scale(towards, radius));
  const isLeft = dot(subtract(through, centre), right) <= 0;
  const other = add(through, add(scale(right, (isLeft ? 0.7 : -0.7) * radius), scale(towards, 0.1 * radius)));
  return { normal: cross(right, towards), grips: [through, other] };
}

export const shifted = ({ normal, grips }: Plane, by: Vec3): Plane => ({
  normal,
  grips: [add(grips[0], by), add(grips[1], by)],
});

/** Through two points, and seen edge on from the `eye`. It keeps the facing of the plane `before`, so its plot does not flip. */
export function planeThrough(grips: Plane['grips'], eye: Vec3, before: Plane): Plane {
  const across = cross(subtract(grips[1], grips[0]), eye);
  if (norm(across) === 0) return before;
  return { normal: scale(normalize(across), dot(across, before.normal) < 0 ? -1 : 1), grips };
}

/** Up in its plot is as near to `up` as the plane allows. */
export function sectionOf(meshes: Record<SideName, Mesh>, plane: Plane, [up, second]: Vec3[]): Section {
  const { normal, grips } = plane;
  const [[x, y, z], offset] = [normal, dot(normal, grips[0])];
  const heights = bySide((side) => {
    const p = meshes[side].positions;
    return new Float64Array(p.length / 3).map(
      (_, k) => x * p[3 * k] + y * p[3 * k + 1] + z * p[3 * k + 2] - offset,
    );
  });
  const right = normalize(cross(Math.abs(dot(up, normal)) < 0.9 ? up : second, normal));
  const axes = [right, cross(normal, right)].map((direction) => {
    const all = [meshes.a, meshes.b].flatMap(({ positions }) => extentAlong(positions, direction));
    return { direction, ends: [Math.min(...all), Math.max(...all)] as [number, number] };
  });
  return { plane, heights, axes, lines: bySide((side) => levelLine(meshes[side], heights[side], 0)) };
}

/** The grips, each where the plane meets a surface nearest to it. None if it misses that surface. */
export function gripsOn({ plane, lines }: Section, side: SideName): Vec3[] {
  if (lines[side].length === 0) return [];
  return plane.grips.map((grip) => leastBy(lines[side], ([start]) => distance(start, grip))[0]);
}
