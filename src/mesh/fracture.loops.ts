import { normalizeAll } from '../numeric/points.loops.ts';
import { faceOf, NONE } from './half-edges.loops.ts';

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
