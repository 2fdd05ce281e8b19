import { sum } from '../../numeric/arrays.ts';
import { SparseCholesky } from '../../numeric/sparse-cholesky.ts';
import { composeGraphs, entryIndex, transpose } from '../../numeric/sparse.ts';
import { add } from '../../numeric/vec3.ts';
import { triangleArea } from '../measures.ts';
import type { EditableMesh } from './editable-mesh.ts';
import { oppositeAngle } from './subdivide.ts';

/** Cotangent weights are kept within these bounds, since slivers are mended only later. */
const WEIGHTS = { least: 1e-3, most: 30 };

interface Stencil {
  vertices: number[];
  weights: number[];
}

/** Moves the `free` inner vertices to where the surface bends least: Σ |Δx|² · area is minimal. */
export function fair(mesh: EditableMesh, free: number[]): void {
  if (free.length === 0) return;
  const centres = new Set([...free, ...free.flatMap((vertex) => mesh.neighbours(vertex))]);
  const stencils = [...centres].map((vertex) => laplacianAt(mesh, vertex));
  const vertices = [...new Set([...free, ...stencils.flatMap((stencil) => stencil.vertices)])];
  const nodeOf = new Map(vertices.map((vertex, node) => [vertex, node]));
  const rows = stencils.map((stencil) => stencil.vertices.map((vertex) => nodeOf.get(vertex) ?? 0));

  const rowStart = new Int32Array(rows.length + 1);
  rows.forEach((row, index) => (rowStart[index + 1] = rowStart[index] + row.length));
  const graph = { rowStart, columns: Int32Array.from(rows.flat()) };
  const pattern = composeGraphs(transpose(graph, vertices.length), graph);
  const energy = { ...pattern, values: new Float64Array(pattern.columns.length) };
  rows.forEach((row, index) => {
    const { weights } = stencils[index];
    row.forEach((i, k) =>
      row.forEach((j, l) => (energy.values[entryIndex(energy, i, j)] += weights[k] * weights[l])),
    );
  });

  const origin = mesh.position(free[0]);
  const loads = origin.map((offset, axis) =>
    Float64Array.from(vertices, (vertex, node) =>
      node < free.length ? 0 : mesh.positions[3 * vertex + axis] - offset,
    ),
  );
  const fixed = [...vertices.keys()].slice(free.length);
  const [x, y, z] = new SparseCholesky(pattern).withFactor(energy, fixed, (solve) => loads.map(solve));
  if (!Number.isFinite(sum(x) + sum(y) + sum(z))) return;
  free.forEach((vertex, node) => mesh.move(vertex, add(origin, [x[node], y[node], z[node]])));
}

/** The cotangent Laplacian's row over the root of the vertex's area. On the boundary it is zero. */
function laplacianAt(mesh: EditableMesh, vertex: number): Stencil {
  if (mesh.onBoundary(vertex)) return { vertices: [vertex], weights: [0] };
  const fan = mesh.fan(vertex);
  const area = sum(fan.map((edge) => triangleArea(mesh.positions, ...mesh.corners(edge))));
  const weights = fan.map((edge) => {
    const weight =
      1 / Math.tan(oppositeAngle(mesh, edge)) + 1 / Math.tan(oppositeAngle(mesh, mesh.twins[edge]));
    return area > 0 ? Math.min(WEIGHTS.most, Math.max(WEIGHTS.least, weight)) / Math.sqrt(area) : 0;
  });
  return { vertices: [vertex, ...mesh.neighbours(vertex)], weights: [-sum(weights), ...weights] };
}
