import { edgeCycles, next } from '../mesh/half-edges.ts';
import { vertexCount, type Mesh } from '../mesh/mesh.ts';
import { withScratch } from '../numeric/arena.ts';
import type { SparseMatrix } from '../numeric/sparse.ts';

/** A sliver's cotangent is held within this. */
const MOST_COTANGENT = 20;
/** Conjugate gradients stop at this relative residual, which is far below the features' own noise. */
const SOLVER = { tolerance: 2e-3, mostSteps: 400 };

/** What one pass over the faces gives, for a mesh of any topology. Only `areas` depends on its size. */
export interface Geometry {
  /**
   * Each edge's cotangent weight, made positive and bounded, so that slivers and non-manifold edges do no harm.
   * Zeros fill each row to a multiple of 4.
   */
  weights: SparseMatrix;
  /** A third of the area of the faces round each vertex. Never zero. */
  areas: Float64Array;
  /** x, y, z: the sum of those faces' normals, by area. */
  normals: Float64Array;
  /** 1 at a corner of some face. */
  used: Uint8Array;
}

export function measureGeometry(mesh: Mesh): Geometry {
  const { positions: p, faces } = mesh;
  const count = vertexCount(mesh);
  const [areas, normals] = [1, 3].map((width) => new Float64Array(width * count));
  const used = new Uint8Array(count);
  // Of the angle across from each half-edge.
  const cotangents = new Float32Array(faces.length);
  let total = 0;
  for (let first = 0; first < faces.length; first += 3) {
    const a = 3 * faces[first], b = 3 * faces[first + 1], c = 3 * faces[first + 2]; // prettier-ignore
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2]; // prettier-ignore
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2]; // prettier-ignore
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx; // prettier-ignore
    const sine = Math.sqrt(x * x + y * y + z * z) + 1e-300;
    const atA = ux * vx + uy * vy + uz * vz;
    total += sine / 2;
    for (let corner = 0; corner < 3; corner++) {
      const vertex = faces[first + corner];
      const cosine =
        corner === 0
          ? atA
          : corner === 1
            ? ux * ux + uy * uy + uz * uz - atA
            : vx * vx + vy * vy + vz * vz - atA;
      used[vertex] = 1;
      areas[vertex] += sine / 6;
      normals[3 * vertex] += x;
      normals[3 * vertex + 1] += y;
      normals[3 * vertex + 2] += z;
      cotangents[next(first + corner)] = Math.max(-MOST_COTANGENT, Math.min(MOST_COTANGENT, cosine / sine));
    }
  }
  for (let vertex = 0; vertex < count; vertex++) areas[vertex] += (1e-6 * total) / count;
  return { areas, normals, used, weights: edgeWeights(faces, count, cotangents) };
}

function edgeWeights(faces: Uint32Array, count: number, cotangents: Float32Array): SparseMatrix {
  const cycles = edgeCycles(faces);
  const rowStart = new Int32Array(count + 1);
  // An edge's cycle steps down, or stands still, at exactly one of its half-edges.
  for (let edge = 0; edge < faces.length; edge++) {
    if (cycles[edge] > edge) continue;
    rowStart[faces[edge] + 1]++;
    rowStart[faces[next(edge)] + 1]++;
  }
  for (let vertex = 0; vertex < count; vertex++)
    rowStart[vertex + 1] = rowStart[vertex] + 4 * Math.ceil(rowStart[vertex + 1] / 4);
  const free = rowStart.slice();
  const [columns, values] = [new Int32Array(rowStart[count]), new Float64Array(rowStart[count])];
  for (let edge = 0; edge < faces.length; edge++) {
    if (cycles[edge] > edge) continue;
    const from = faces[edge], to = faces[next(edge)]; // prettier-ignore
    let total = cotangents[edge];
    for (let other = cycles[edge]; other !== edge; other = cycles[other]) total += cotangents[other];
    values[free[from]] = values[free[to]] = Math.max(0, total / 2);
    columns[free[from]++] = to;
    columns[free[to]++] = from;
  }
  return { rowStart, columns, values };
}

/**
 * One implicit step of heat flow, (A + length² L) x = A f, on a field of four numbers a vertex.
 * `length` is in the mesh's units.
 */
export function smoothed(
  { weights, areas }: Pick<Geometry, 'weights' | 'areas'>,
  length: number,
  field: Float32Array,
): Float32Array {
  const count = areas.length;
  return withScratch(
    (arena) => {
      const masses = arena.floats(count);
      for (let vertex = 0; vertex < count; vertex++) masses[vertex] = areas[vertex] / (length * length);
      const result = arena.copy(field);
      arena.kernels.smoothFields(
        arena.integers(weights.rowStart).byteOffset,
        arena.integers(weights.columns).byteOffset,
        arena.copy(weights.values).byteOffset,
        masses.byteOffset,
        count,
        result.byteOffset,
        arena.floats(13 * count).byteOffset,
        SOLVER.tolerance,
        SOLVER.mostSteps,
      );
      return result.slice();
    },
    80 * count + 8 * weights.columns.length,
  );
}
