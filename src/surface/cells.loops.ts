import { FEATURE_COUNT } from './features.loops.ts';

/** Farther than any point from any site. */
const FAR: f32 = 1e30;

/**
 * Lays out the points that have an area as kernels/farthest.ts takes them, with `normalWeight` times the normals that are
 * first among any `features`. Gives the point that is farthest from the origin.
 */
export function packForSampling(
  points: Float64Array,
  features: Float64Array,
  areas: Float64Array,
  normalWeight: f64,
  packed: Float32Array,
  nearest: Float32Array,
): i32 {
  let farthest = 0, most: f64 = -1; // prettier-ignore
  nearest.fill(-1);
  for (let point = 0; point < areas.length; point++) {
    if (areas[point] === 0) continue;
    let squared: f64 = 0;
    for (let axis = 0, at = 24 * (point >> 2) + (point & 3); axis < 3; axis++, at += 4) {
      packed[at] = points[3 * point + axis] as f32;
      if (features.length > 0)
        packed[at + 12] = (normalWeight * features[FEATURE_COUNT * point + axis]) as f32;
      squared += points[3 * point + axis] * points[3 * point + axis];
    }
    nearest[point] = FAR;
    if (squared <= most) continue;
    farthest = point;
    most = squared;
  }
  return farthest;
}

/** Writes each cell's mean of a table with a row for each point, and its mass. */
export function averageCells(
  table: Float64Array,
  areas: Float64Array,
  cellOf: Int32Array,
  sites: Uint32Array,
  means: Float64Array,
  masses: Float64Array,
): void {
  const width = (means.length / masses.length) | 0;
  masses.fill(0);
  for (let point = 0; point < areas.length; point++) {
    masses[cellOf[point]] += areas[point];
    for (let k = 0; k < width; k++)
      means[width * cellOf[point] + k] += areas[point] * table[width * point + k];
  }
  for (let cell = 0; cell < masses.length; cell++) {
    // With fewer points than cells, the last sites are repeats that own nothing.
    const isEmpty = masses[cell] === 0;
    if (isEmpty) masses[cell] = 1e-9;
    for (let k = 0, at = width * cell; k < width; k++, at++)
      means[at] = isEmpty ? table[width * sites[cell] + k] : means[at] / masses[cell];
  }
}
