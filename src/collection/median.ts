import { distance, type Vec3 } from '../numeric/vec3.ts';

export interface Median {
  position: Vec3;
  /** The RMS distance of the points from it. Null for a single point. */
  spread: number | null;
}

const STEPS = 24;

/**
 * The geometric median, by Weiszfeld's iteration. Like the median of each coordinate it ignores
 * a minority of wild points; unlike it, it does not depend on how the specimen lies in its file.
 */
export function geometricMedian(points: Vec3[]): Median {
  const rmsFrom = (centre: Vec3): number =>
    Math.sqrt(points.reduce((sum, point) => sum + distance(point, centre) ** 2, 0) / points.length);
  let position = weightedMean(points, () => 1);
  const floor = 1e-3 * rmsFrom(position);
  for (let step = 0; step < STEPS && floor > 0; step++) {
    const [x, y, z] = position;
    position = weightedMean(
      points,
      (p) => 1 / (Math.sqrt((p[0] - x) ** 2 + (p[1] - y) ** 2 + (p[2] - z) ** 2) + floor),
    );
  }
  return { position, spread: points.length > 1 ? rmsFrom(position) : null };
}

function weightedMean(points: Vec3[], weightOf: (point: Vec3) => number): Vec3 {
  let x = 0, y = 0, z = 0, total = 0; // prettier-ignore
  for (const point of points) {
    const weight = weightOf(point);
    x += weight * point[0];
    y += weight * point[1];
    z += weight * point[2];
    total += weight;
  }
  return [x / total, y / total, z / total];
}
