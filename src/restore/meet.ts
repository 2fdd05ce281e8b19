import { oneRings } from '../mesh/adjacency.ts';
import { sizeOf } from '../mesh/measures.ts';
import { positionOf, vertexCount, vertexNormals, type Mesh } from '../mesh/mesh.ts';
import { Projector } from '../mesh/projector.ts';
import { memoize } from '../numeric/memo.ts';
import { SparseCholesky } from '../numeric/sparse-cholesky.ts';
import { entryIndex, type Graph } from '../numeric/sparse.ts';
import { dot, norm, subtract, vec3At } from '../numeric/vec3.ts';
import { nearestFacing, pointCount, type Cloud } from './cloud.ts';

/** Points for a surface to pass through. */
export interface Targets extends Cloud {
  /** Of each point, where 1 is that of an edge. */
  weight: number;
  /** A point that is missed by more than this share of the root of the area weighs more, which lessens the worst miss. */
  tolerance?: number;
}

/** As shares of the root of the area: what a unit of normal counts for, and the gap from which a point is no partner. */
const REACH = { normal: 0.02, gap: 0.03 };
/** Beyond the points, a correction fades over this share of the root of the area. */
const FADE = 0.04;

const systemOf = memoize((faces: Uint32Array): { rings: Graph; cholesky: SparseCholesky } => {
  const rings = oneRings(faces, 1 + faces.reduce((most, vertex) => Math.max(most, vertex)));
  return { rings, cholesky: new SparseCholesky(rings) };
});

/** Draws a mesh that lies near some points through them, as a membrane would be drawn. */
export function drawnThrough(mesh: Mesh, targets: Targets[]): Mesh {
  const { positions, faces } = mesh;
  const [size, count] = [sizeOf(mesh), vertexCount(mesh)];
  const { rings, cholesky } = systemOf(faces);
  const { rowStart, columns } = rings;
  const values = new Float64Array(columns.length).fill(-1);
  for (let vertex = 0; vertex + 1 < rowStart.length; vertex++)
    values[entryIndex(rings, vertex, vertex)] =
      rowStart[vertex + 1] - rowStart[vertex] - 1 + 1.7 / (FADE ** 2 * count);

  const loads = [0, 1, 2].map(() => new Float64Array(count));
  const own = { points: positions, normals: vertexNormals(mesh) };
  const projector = new Projector(faces, positions, 3);
  for (const cloud of targets) {
    const starts = nearestFacing(cloud, own, REACH.normal * size);
    for (let k = 0; k < pointCount(cloud); k++) {
      const { point } = projector.project(cloud.points.subarray(3 * k, 3 * k + 3), starts[k]);
      const gap = subtract(vec3At(cloud.points, k), positionOf(mesh, point));
      if (dot(vec3At(cloud.normals, k), vec3At(own.normals, starts[k])) < 0) continue;
      const miss = norm(gap) / size;
      const weight =
        (cloud.weight * (1 + miss / (cloud.tolerance ?? Infinity))) / (1 + (miss / REACH.gap) ** 6);
      const corners = vec3At(faces, point.face);
      corners.forEach((row, i) => {
        const share = weight * point.weights[i];
        for (let j = 0; j < 3; j++) {
          loads[j][row] += share * gap[j];
          values[entryIndex(rings, row, corners[j])] += share * point.weights[j];
        }
      });
    }
  }
  const moves = cholesky.withFactor({ ...rings, values }, [], (solve) => loads.map(solve));
  return { faces, positions: positions.map((x, k) => x + (moves[k % 3][Math.floor(k / 3)] ?? 0)) };
}
