import { normalizeAll } from '../numeric/points.loops.ts';
import { faceOf, next, NONE, previous } from './half-edges.loops.ts';
import { squaredGap } from './measures.loops.ts';

/** Makes unit vectors of the faces' normals, and writes the cosine between the two at each half-edge. */
export function measureBends(twins: Int32Array, normals: Float64Array, cosines: Float32Array): void {
  normalizeAll(normals);
  for (let edge = 0; edge < twins.length; edge++) {
    const i = 3 * faceOf(edge), j = 3 * faceOf(twins[edge]); // prettier-ignore
    if (twins[edge] === NONE) cosines[edge] = 1;
    else
      cosines[edge] = (normals[i] * normals[j] +
        normals[i + 1] * normals[j + 1] +
        normals[i + 2] * normals[j + 2]) as f32;
  }
}

/** Parts the twins whose cosine is not above `bend`. Gives the count of such half-edges. */
export function partAtBends(twins: Int32Array, cosines: Float32Array, bend: f64): i32 {
  let count = 0;
  for (let edge = 0; edge < twins.length; edge++) {
    if (cosines[edge] > bend) continue;
    twins[edge] = NONE;
    count++;
  }
  return count;
}

/** For each label that has one of the `rows`: its piece's area vector, the length of its border, and how much of that is a convex crease. */
export function sumPieces(
  positions: Float64Array,
  faces: Uint32Array,
  twins: Int32Array,
  cosines: Float32Array,
  crease: f64,
  normals: Float64Array,
  areas: Float64Array,
  labels: Int32Array,
  rows: Int32Array,
  sums: Float64Array,
): void {
  for (let face = 0; face < labels.length; face++) {
    const at = 5 * rows[labels[face]];
    if (at < 0) continue;
    for (let axis = 0; axis < 3; axis++) sums[at + axis] += normals[3 * face + axis] * areas[face];
    for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
      const twin = twins[edge];
      if (twin !== NONE && labels[faceOf(twin)] === labels[face]) continue;
      const length = Math.sqrt(squaredGap(positions, faces[edge], faces[next(edge)]));
      sums[at + 3] += length;
      if (cosines[edge] > crease) continue;
      let rise: f64 = 0;
      for (let axis = 0; axis < 3; axis++)
        rise +=
          normals[3 * face + axis] *
          (positions[3 * faces[previous(twin)] + axis] - positions[3 * faces[edge] + axis]);
      if (rise < 0) sums[at + 4] += length;
    }
  }
}
