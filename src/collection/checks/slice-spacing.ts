import { median, sort } from 'd3-array';
import type { Mesh } from '../../mesh/mesh.ts';
import { innerProduct } from '../../numeric/eigen.ts';
import { centroid, fitSimilarity, invertRigid } from '../../numeric/rigid.ts';
import { poseMatrix, posePoints } from '../../shape/pose.ts';
import { closestOn } from './closest.ts';
import { check, type Check } from './check.ts';

/** A specimen is looked at if its nearest is so many times as far as is usual. */
export const REMOTE = 1.5;
/** It is stretched if one axis is off by this factor, and undoing that leaves under this share of its distance. */
const STRETCHED = { factor: 1.2, left: 0.55 };
/** The first rounds go by the map, and the rest by closest points. */
const [BY_MAP, ROUNDS] = [5, 15];

/** For each axis of a file: how many times too long it is, and the share of the misfit that is left without that. */
export type Stretches = { factor: number; left: number }[];

/** What a stretch along each axis explains of the gaps between points and a mesh. `partners` start the fit. */
export function stretchesOf(
  mesh: Mesh,
  points: Float64Array,
  partners: Float64Array,
  mirrored: boolean,
): Stretches {
  const centre = centroid(points);
  const fitted = (axis: number | null): { factor: number; misfit: number } => {
    let [factor, misfit, targets] = [1, 0, partners];
    for (let round = 0; round < ROUNDS; round++) {
      const own = points.map((x, k) => (x - centre[k % 3]) / (k % 3 === axis ? factor : 1));
      const motion = fitSimilarity(own, targets, { mirrored });
      if (round >= BY_MAP) targets = closestOn(mesh, own, motion);
      const back = posePoints(poseMatrix(invertRigid(motion)), targets).map((x) => x / motion.scale);
      const slope = (isAlong: boolean): number => {
        const [x, y] = [own, back].map((xyz) => xyz.filter((_, k) => (k % 3 === axis) === isAlong));
        return innerProduct(x, y) / innerProduct(x, x);
      };
      misfit = motion.scale * Math.hypot(...own.map((x, k) => x - back[k]));
      if (axis !== null) factor *= slope(false) / slope(true);
    }
    return { factor, misfit };
  };
  const plain = fitted(null).misfit;
  return [0, 1, 2].map(fitted).map(({ factor, misfit }) => ({ factor, left: misfit / plain }));
}

/** A wrong slice spacing stretches a scan along one axis of its file, by the same factor beside every neighbour. */
export function stretchCheck(specimen: number, name: string, beside: Stretches[]): Check[] {
  const axes = [0, 1, 2].map((axis) => ({
    axis,
    factor: median(beside, (own) => own[axis].factor) ?? 1,
    left: median(beside, (own) => own[axis].left) ?? 1,
  }));
  const [{ axis, factor, left }] = sort(axes, (own) => own.left);
  if (!(left < STRETCHED.left && Math.max(factor, 1 / factor) > STRETCHED.factor)) return [];
  const off = `${5 * Math.round(20 * Math.abs(factor - 1))}% too ${factor > 1 ? 'long' : 'short'}`;
  const message = `${name} is an outlier that seems about ${off} along the ${'xyz'[axis]} axis of its file, which explains most of its difference from its nearest. Check the slice spacing of its scan.`;
  return [check(specimen, 'slice-spacing', message)];
}
