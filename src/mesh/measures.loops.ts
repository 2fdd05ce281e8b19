// Points are x, y, z in a flat array, and go by their indices.
import { normalizeAll } from '../numeric/points.loops.ts';

export function squaredGap(positions: Doubles, a: i32, b: i32): f64 {
  const x = positions[3 * a] - positions[3 * b];
  const y = positions[3 * a + 1] - positions[3 * b + 1];
  const z = positions[3 * a + 2] - positions[3 * b + 2];
  return x * x + y * y + z * z;
}

export function triangleArea(positions: Doubles, a: i32, b: i32, c: i32): f64 {
  const ux = positions[3 * b] - positions[3 * a];
  const uy = positions[3 * b + 1] - positions[3 * a + 1];
  const uz = positions[3 * b + 2] - positions[3 * a + 2];
  const vx = positions[3 * c] - positions[3 * a];
  const vy = positions[3 * c + 1] - positions[3 * a + 1];
  const vz = positions[3 * c + 2] - positions[3 * a + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  return Math.sqrt(x * x + y * y + z * z) / 2;
}

function longestSquared(positions: Doubles, a: i32, b: i32, c: i32): f64 {
  return Math.max(
    Math.max(squaredGap(positions, a, b), squaredGap(positions, b, c)),
    squaredGap(positions, c, a),
  );
}

/** Height over longest edge: 0.87 for an equilateral triangle, 0 for a flat one. Its inverse bounds the cotangents. */
export function plumpness(positions: Doubles, a: i32, b: i32, c: i32): f64 {
  const longest = longestSquared(positions, a, b, c);
  return longest > 0 ? (2 * triangleArea(positions, a, b, c)) / longest : 0;
}

/** Gives their count. */
export function listThinFaces(
  positions: Float64Array,
  faces: Uint32Array,
  limit: f64,
  thin: Int32Array,
): i32 {
  let count = 0;
  for (let face = 0; 3 * face < faces.length; face++)
    if (plumpness(positions, faces[3 * face], faces[3 * face + 1], faces[3 * face + 2]) < limit)
      thin[count++] = face;
  return count;
}

export function longestEdgeSquared(positions: Float64Array, faces: Uint32Array): f64 {
  let longest: f64 = 0;
  for (let k = 0; k < faces.length; k += 3)
    longest = Math.max(longest, longestSquared(positions, faces[k], faces[k + 1], faces[k + 2]));
  return longest;
}

/** Gives their sum. */
export function measureFaces(positions: Float64Array, faces: Uint32Array, areas: Float64Array): f64 {
  let total: f64 = 0;
  for (let face = 0; face < areas.length; face++) {
    areas[face] = triangleArea(positions, faces[3 * face], faces[3 * face + 1], faces[3 * face + 2]);
    total += areas[face];
  }
  return total;
}

export function addVertexAreas(positions: Float64Array, faces: Uint32Array, areas: Float64Array): void {
  for (let k = 0; k < faces.length; k += 3) {
    const share = triangleArea(positions, faces[k], faces[k + 1], faces[k + 2]) / 3;
    for (let corner = k; corner < k + 3; corner++) areas[faces[corner]] += share;
  }
}

export function findFaceNormals(p: Float64Array, faces: Uint32Array, normals: Float64Array): void {
  for (let k = 0; k < faces.length; k += 3) {
    const a = 3 * faces[k], b = 3 * faces[k + 1], c = 3 * faces[k + 2]; // prettier-ignore
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2]; // prettier-ignore
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2]; // prettier-ignore
    normals[k] = uy * vz - uz * vy;
    normals[k + 1] = uz * vx - ux * vz;
    normals[k + 2] = ux * vy - uy * vx;
  }
}

export function findVertexNormals(positions: Float64Array, faces: Uint32Array, normals: Float64Array): void {
  const ofFaces = new Float64Array(faces.length);
  findFaceNormals(positions, faces, ofFaces);
  for (let k = 0; k < faces.length; k += 3) {
    for (let corner = k; corner < k + 3; corner++)
      for (let axis = 0; axis < 3; axis++) normals[3 * faces[corner] + axis] += ofFaces[k + axis];
  }
  normalizeAll(normals);
}

/** The signed volume between the surface and a cone from its boundary to (x, y, z). */
export function coneVolume(positions: Float64Array, faces: Uint32Array, x: f64, y: f64, z: f64): f64 {
  let volume: f64 = 0;
  for (let corner = 0; corner < faces.length; corner += 3) {
    const a = 3 * faces[corner], b = 3 * faces[corner + 1], c = 3 * faces[corner + 2]; // prettier-ignore
    const bx = positions[b] - x, by = positions[b + 1] - y, bz = positions[b + 2] - z; // prettier-ignore
    const cx = positions[c] - x, cy = positions[c + 1] - y, cz = positions[c + 2] - z; // prettier-ignore
    volume +=
      (positions[a] - x) * (by * cz - bz * cy) +
      (positions[a + 1] - y) * (bz * cx - bx * cz) +
      (positions[a + 2] - z) * (bx * cy - by * cx);
  }
  return volume / 6;
}

export function findCotangents(p: Float64Array, faces: Uint32Array, cotangents: Float64Array): void {
  for (let k = 0; k < faces.length; k += 3) {
    const a = 3 * faces[k], b = 3 * faces[k + 1], c = 3 * faces[k + 2]; // prettier-ignore
    let atA: f64 = 0, atB: f64 = 0, atC: f64 = 0; // prettier-ignore
    for (let axis = 0; axis < 3; axis++) {
      const ab = p[b + axis] - p[a + axis], bc = p[c + axis] - p[b + axis], ca = p[a + axis] - p[c + axis]; // prettier-ignore
      atA -= ca * ab;
      atB -= ab * bc;
      atC -= bc * ca;
    }
    const doubleArea = 2 * triangleArea(p, faces[k], faces[k + 1], faces[k + 2]);
    cotangents[k] = atA / doubleArea;
    cotangents[k + 1] = atB / doubleArea;
    cotangents[k + 2] = atC / doubleArea;
  }
}

/** The length of each of a graph's edges. */
export function measureEdges(
  positions: Float64Array,
  rowStart: Int32Array,
  columns: Int32Array,
  lengths: Float64Array,
): void {
  for (let vertex = 0; vertex + 1 < rowStart.length; vertex++) {
    for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++)
      lengths[k] = Math.sqrt(squaredGap(positions, vertex, columns[k]));
  }
}
