import { next } from '../mesh/half-edges.loops.ts';

/** A sliver's cotangent is held within this. */
const MOST_COTANGENT: f64 = 20;

/** Fills a Geometry's `areas`, `normals` and `used`, and the cotangent of the angle across from each half-edge. */
export function sumFaces(
  p: Float64Array,
  faces: Uint32Array,
  areas: Float64Array,
  normals: Float64Array,
  used: Uint8Array,
  cotangents: Float32Array,
): void {
  let total: f64 = 0;
  for (let first = 0; first < faces.length; first += 3) {
    const a = 3 * faces[first], b = 3 * faces[first + 1], c = 3 * faces[first + 2]; // prettier-ignore
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2]; // prettier-ignore
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2]; // prettier-ignore
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx; // prettier-ignore
    const sine = Math.sqrt(x * x + y * y + z * z) + 1e-300;
    const atA = ux * vx + uy * vy + uz * vz;
    const atB = ux * ux + uy * uy + uz * uz - atA, atC = vx * vx + vy * vy + vz * vz - atA; // prettier-ignore
    total += sine / 2;
    for (let corner = 0; corner < 3; corner++) {
      const vertex = faces[first + corner];
      const cotangent = (corner === 0 ? atA : corner === 1 ? atB : atC) / sine;
      used[vertex] = 1;
      areas[vertex] += sine / 6;
      normals[3 * vertex] += x;
      normals[3 * vertex + 1] += y;
      normals[3 * vertex + 2] += z;
      cotangents[next(first + corner)] = Math.max(
        -MOST_COTANGENT,
        Math.min(MOST_COTANGENT, cotangent),
      ) as f32;
    }
  }
  for (let vertex = 0; vertex < areas.length; vertex++)
    areas[vertex] += (1e-6 * total) / (areas.length as f64);
}

/** Makes room for each vertex's edges, in multiples of 4. An edge's cycle steps down, or stands still, at just one half-edge. */
export function countEdges(faces: Uint32Array, cycles: Int32Array, rowStart: Int32Array): void {
  for (let edge = 0; edge < faces.length; edge++) {
    if (cycles[edge] > edge) continue;
    rowStart[faces[edge] + 1]++;
    rowStart[faces[next(edge)] + 1]++;
  }
  for (let row = 1; row < rowStart.length; row++)
    rowStart[row] = rowStart[row - 1] + ((rowStart[row] + 3) & ~3);
}

export function weighEdges(
  faces: Uint32Array,
  cycles: Int32Array,
  cotangents: Float32Array,
  rowStart: Int32Array,
  columns: Int32Array,
  weights: Float64Array,
): void {
  const free = rowStart.slice();
  for (let edge = 0; edge < faces.length; edge++) {
    if (cycles[edge] > edge) continue;
    const from = faces[edge], to = faces[next(edge)]; // prettier-ignore
    let total: f64 = cotangents[edge];
    for (let other = cycles[edge]; other !== edge; other = cycles[other]) total += cotangents[other];
    weights[free[from]] = Math.max(0, total / 2);
    weights[free[to]] = weights[free[from]];
    columns[free[from]++] = to;
    columns[free[to]++] = from;
  }
}
