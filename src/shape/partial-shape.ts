import { Matrix, solve } from 'ml-matrix';
import { gather, indices, sum } from '../numeric/arrays.ts';
import { fitRigid } from '../numeric/rigid.ts';
import { innerProduct } from '../numeric/eigen.ts';
import type { PrincipalComponent } from './ordination.ts';
import { poseMatrix, posePoints, rmsRadius } from './pose.ts';

/** Where a specimen lies in a shape analysis. */
export interface Placement {
  pose: number[];
  size: number;
  scores: number[];
}

/**
 * Lays a fragment on the mean by the points that it has; the lost ones are NaN. Its size is that which it would
 * have if whole, and its scores are the likeliest given those points (probabilistic PCA, Tipping & Bishop).
 * With no point lost they are its projections, as a whole specimen's are. If size is kept, all count as of the usual size.
 */
export function placeFragment(
  xyz: Float64Array,
  mirrored: boolean,
  mean: Float64Array,
  components: Pick<PrincipalComponent, 'direction' | 'variance'>[],
  usualSize: number,
  keepsSize = false,
): Placement {
  const present = indices(xyz.length / 3).filter((k) => !Number.isNaN(xyz[3 * k]));
  if (present.length === 0) {
    const pose = poseMatrix({ rotation: [mirrored ? -1 : 1, 0, 0, 0, 1, 0, 0, 0, 1], shift: [0, 0, 0] });
    return { pose, size: usualSize, scores: components.map(() => 0) };
  }
  const [own, target] = [gather(xyz, 3, present), gather(mean, 3, present)];
  const size = present.length > 1 && !keepsSize ? rmsRadius(own) / rmsRadius(target) : usualSize;
  const pose = poseMatrix(
    fitRigid(
      own,
      target.map((x) => x * size),
      { mirrored },
    ),
  );
  if (components.length === 0) return { pose, size, scores: [] };

  const residual = posePoints(pose, own).map((x, k) => x / size - target[k]);
  const directions = components.map(({ direction }) => gather(direction, 3, present));
  const spread = components.map(({ variance, direction }) => variance * innerProduct(direction, direction));
  const noise = own.length === xyz.length ? 0 : sum(spread) / mean.length;
  const system = directions.map((row, k) =>
    directions.map((column, l) => innerProduct(row, column) + (k === l ? noise / components[k].variance : 0)),
  );
  const loads = Matrix.columnVector(directions.map((direction) => innerProduct(direction, residual)));
  return { pose, size, scores: solve(new Matrix(system), loads).to1DArray() };
}
