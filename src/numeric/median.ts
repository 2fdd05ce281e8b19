import { sum } from './arrays.ts';
import { distance, type Vec3 } from './vec3.ts';

export interface Median {
  position: Vec3;
  /** The weighted RMS distance of the points from it. Null for a single point. */
  spread: number | null;
}

const STEPS = 24;

/**
 * The geometric median, by Weiszfeld's iteration. Like the median of each coordinate it ignores
 * a minority of wild points; unlike it, it does not depend on how the specimen lies in its file.
 */
export function geometricMedian(points: Vec3[], weights = points.map(() => 1)): Median {
  const rmsFrom = (centre: Vec3): number =>
    Math.sqrt(
      points.reduce((total, point, k) => total + weights[k] * distance(point, centre) ** 2, 0) / sum(weights),
    );
  let position = weightedMean(points, (_, k) => weights[k]);
  const floor = 1e-3 * rmsFrom(position);
  for (let step = 0; step < STEPS && floor > 0; step++) {
    const [x, y, z] = position;
    position = weightedMean(
      points,
      (p, k) => weights[k] / (Math.sqrt((p[0] - x) ** 2 + (p[1] - y) ** 2 + (p[2] - z) ** 2) + floor),
    );
  }
  return { position, spread: points.length > 1 ? rmsFrom(position) : null };
}

function weightedMean(points: Vec3[], weightOf: (point: Vec3, k: number) => number): Vec3 {
  let x = 0, y = 0, z = 0, total = 0; // prettier-ignore
  for (let k = 0; k < points.length; k++) {
    const point = points[k];
    const weight = weightOf(point, k);
    x += weight * point[0];
    y += weight * point[1];
    z += weight * point[2];
    total += weight;
  }
  return [x / total, y / total, z / total];
}
