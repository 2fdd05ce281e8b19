import { entryOf } from '../numeric/sparse.loops.ts';
import { next, previous } from './half-edges.loops.ts';

/** Adds `sign` times the faces' share of the cotangent Laplacian to a matrix. */
export function addCotangentWeights(
  rowStart: Int32Array,
  columns: Int32Array,
  values: Float64Array,
  faces: Uint32Array,
  cotangents: Float64Array,
  sign: f64,
): void {
  for (let corner = 0; corner < faces.length; corner++) {
    const i = faces[next(corner)], j = faces[previous(corner)]; // prettier-ignore
    const weight = (sign * cotangents[corner]) / 2;
    values[entryOf(rowStart, columns, i, j)] -= weight;
    values[entryOf(rowStart, columns, j, i)] -= weight;
    values[entryOf(rowStart, columns, i, i)] += weight;
    values[entryOf(rowStart, columns, j, j)] += weight;
  }
}
