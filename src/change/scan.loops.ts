import { next } from '../mesh/half-edges.loops.ts';

/** A chord leaves its arc by a quarter of what its far end leaves the tangent. */
export function measureSags(
  positions: Float64Array,
  faces: Uint32Array,
  normals: Float64Array,
  sags: Float32Array,
): void {
  const counts = new Int32Array(sags.length);
  for (let edge = 0; edge < faces.length; edge++) {
    const vertex = faces[edge], from = 3 * vertex, to = 3 * faces[next(edge)]; // prettier-ignore
    let height: f64 = 0;
    for (let axis = 0; axis < 3; axis++)
      height += normals[from + axis] * (positions[to + axis] - positions[from + axis]);
    sags[vertex] = (Math.abs(height) / 4 + sags[vertex]) as f32;
    counts[vertex]++;
  }
  for (let vertex = 0; vertex < sags.length; vertex++)
    if (counts[vertex] > 0) sags[vertex] /= counts[vertex] as f32;
}

/** For each seeker, the place of the nearest of the points that face its way. */
export function findNearestFacing(
  seekers: Float64Array,
  facings: Float64Array,
  points: Float64Array,
  normals: Float64Array,
  nearest: Int32Array,
): void {
  for (let k = 0; k < nearest.length; k++) {
    const x = seekers[3 * k], y = seekers[3 * k + 1], z = seekers[3 * k + 2]; // prettier-ignore
    let least = Infinity;
    for (let point = 0, at = 0; at < points.length; point++, at += 3) {
      const dx = points[at] - x, dy = points[at + 1] - y, dz = points[at + 2] - z; // prettier-ignore
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared >= least) continue;
      if (
        facings[3 * k] * normals[at] +
          facings[3 * k + 1] * normals[at + 1] +
          facings[3 * k + 2] * normals[at + 2] <
        0
      )
        continue;
      least = squared;
      nearest[k] = point;
    }
  }
}
