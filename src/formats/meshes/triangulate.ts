import earcut from 'earcut';
import { argMax } from '../../numeric/arrays.ts';
import { add, cross, dot, subtract, vec3At, type Vec3 } from '../../numeric/vec3.ts';

/** A triangle this much smaller than its polygon has its corners in line, but for rounding. */
const FLAT = 1e-6;

/**
 * Splits a polygon of n corners, which may be concave or bent, into exactly n − 2 triangles wound as it is.
 * Returns null where the fan from the first corner already does that.
 */
export function triangulate(positions: Float64Array, corners: readonly number[]): number[] | null {
  const origin = vec3At(positions, corners[0]);
  const points = corners.map((vertex) => subtract(vec3At(positions, vertex), origin));
  const fan = points.slice(2).map((point, k) => cross(points[k + 1], point));
  const normal = fan.reduce(add);
  if (fan.every((triangle) => dot(triangle, normal) > FLAT * dot(normal, normal))) return null;
  return splitAlong(earChords(points, normal)).map((corner) => corners[corner]);
}

/** For each corner, the later corners that ear clipping joins it to. */
function earChords(points: readonly Vec3[], normal: Vec3): number[][] {
  const axis = argMax(normal.map(Math.abs));
  const triangles = earcut(points.flatMap((point) => [point[(axis + 1) % 3], point[(axis + 2) % 3]]));
  const chords = points.map((): number[] => []);
  triangles.forEach((from, k) => {
    const to = triangles[k % 3 === 2 ? k - 2 : k + 1];
    chords[Math.min(from, to)].push(Math.max(from, to));
  });
  return chords.map((ends) => ends.sort((a, b) => a - b));
}

/**
 * Earcut leaves out corners that are repeated or in line, which would open cracks beside the neighbouring
 * faces. So its chords only guide a split that uses every corner, and corners in rising order keep the winding.
 */
function splitAlong(chords: readonly number[][]): number[] {
  const triangles: number[] = [];
  const spans = [[0, chords.length - 1]];
  for (const [first, last] of spans) {
    if (last - first < 2) continue;
    const apex = chords[first].findLast((end) => end > first && end < last) ?? first + 1;
    triangles.push(first, apex, last);
    spans.push([first, apex], [apex, last]);
  }
  return triangles;
}
