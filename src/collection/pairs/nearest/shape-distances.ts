import { distanceMatrix, type DistanceMatrix } from '../../../shape/distance-matrix.ts';
import { indices } from '../../../numeric/arrays.ts';
import { addScaled } from '../../../numeric/eigen.ts';
import { posePoints } from '../../../shape/pose.ts';
import type { ShapeAnalysis } from '../../result.ts';
import { surfaceArea } from '../../../mesh/mesh.ts';

/** Rows are compared in blocks of so many, which stay in the processor's cache. */
const BLOCK = 32;

/**
 * Each specimen's superimposed pseudolandmarks, scaled so that the distance between two rows is their RMS gap at the
 * mean's unit area, as that between two surfaces is. A point that a fragment has lost is where its scores put it.
 */
export function shapeRows({
  pseudolandmarks,
  poses,
  sizes,
  mean,
  meanMesh,
  components,
}: ShapeAnalysis): Float64Array[] {
  const unit = Math.sqrt((surfaceArea(meanMesh) * mean.length) / 3);
  return indices(poses.length).map((i) => {
    const own = posePoints(poses[i], pseudolandmarks[i]).map((x) => x / sizes[i]);
    const likeliest = mean.slice();
    for (const { scores, direction } of components) addScaled(likeliest, scores[i], direction);
    return own.map((x, k) => (Number.isNaN(x) ? likeliest[k] : x) / unit);
  });
}

export function rowDistances(rows: Float64Array[]): DistanceMatrix {
  const matrix = distanceMatrix(rows.length, () => 0);
  for (let start = 0; start < rows.length; start += BLOCK) {
    for (let i = start + 1; i < rows.length; i++) {
      const offset = (i * (i - 1)) / 2;
      for (let j = start; j < Math.min(i, start + BLOCK); j++)
        matrix.values[offset + j] = gap(rows[i], rows[j]);
    }
  }
  return matrix;
}

/** x, y and z have a sum each, so that no addition waits for the one before. */
function gap(a: Float64Array, b: Float64Array): number {
  let x = 0, y = 0, z = 0; // prettier-ignore
  for (let k = 0; k < a.length; k += 3) {
    const dx = a[k] - b[k], dy = a[k + 1] - b[k + 1], dz = a[k + 2] - b[k + 2]; // prettier-ignore
    x += dx * dx;
    y += dy * dy;
    z += dz * dz;
  }
  return Math.sqrt(x + y + z);
}
