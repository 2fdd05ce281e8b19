import { edgeCycles } from '../mesh/half-edges.ts';
import { vertexCount, type Mesh } from '../mesh/mesh.ts';
import { withScratch } from '../numeric/arena.ts';
import type { SparseMatrix } from '../numeric/sparse.ts';
import { compiled } from '../numeric/compiled.ts';
import { countEdges, sumFaces, weighEdges } from './smoothing.loops.ts';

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
  const { positions, faces } = mesh;
  const count = vertexCount(mesh);
  const [areas, normals] = [1, 3].map((width) => new Float64Array(width * count));
  const [used, cotangents] = [new Uint8Array(count), new Float32Array(faces.length)];
  compiled({ sumFaces })(positions, faces, areas, normals, used, cotangents);
  const [cycles, rowStart] = [edgeCycles(faces), new Int32Array(count + 1)];
  compiled({ countEdges })(faces, cycles, rowStart);
  const [columns, values] = [new Int32Array(rowStart[count]), new Float64Array(rowStart[count])];
  compiled({ weighEdges })(faces, cycles, cotangents, rowStart, columns, values);
  return { areas, normals, used, weights: { rowStart, columns, values } };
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
