import Delaunator from 'delaunator';
import { faceCount, faceNormal, type Mesh } from '../mesh/mesh.ts';
import { norm } from '../numeric/vec3.ts';
import type { Crown } from './crown.ts';
import { scatter } from './scatter.ts';

const RELAXATIONS = 3;
const MAX_FLIP_SWEEPS = 20;

export interface ChartedMesh extends Mesh {
  /** u, v of each vertex. */
  chart: Float64Array;
}

/** An irregular mesh of the crown with about `faces` triangles, which are well shaped in space. */
export function triangulate(crown: Crown, faces: number, random: () => number): ChartedMesh {
  const { chart, rimCount } = scatter(crown, faces, random);
  let mesh = connect(crown, chart);
  for (let round = 0; round < RELAXATIONS; round++) mesh = connect(crown, relaxed(mesh, rimCount));
  return mesh;
}

/** x, y, z of the crown at each u, v. */
export function lift(crown: Crown, chart: Float64Array): Float64Array {
  const positions = new Float64Array(1.5 * chart.length);
  for (let k = 0; 2 * k < chart.length; k++) positions.set(crown(chart[2 * k], chart[2 * k + 1]), 3 * k);
  return positions;
}

function connect(crown: Crown, chart: Float64Array): ChartedMesh {
  const { triangles, halfedges } = new Delaunator(chart);
  const mesh = { positions: lift(crown, chart), faces: triangles, chart };
  for (let sweep = 0; sweep < MAX_FLIP_SWEEPS && flipEdges(mesh, halfedges); sweep++);
  // Delaunator winds clockwise.
  mesh.faces.reverse();
  return mesh;
}

/** The chart stretches the walls, so its Delaunay edges are flipped to those of space. Says if any was. */
function flipEdges({ positions, faces, chart }: ChartedMesh, twins: Int32Array): boolean {
  const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
  const link = (edge: number, twin: number): void => {
    twins[edge] = twin;
    if (twin >= 0) twins[twin] = edge;
  };
  let flipped = false;
  for (let edge = 0; edge < faces.length; edge++) {
    const twin = twins[edge];
    if (twin < edge) continue;
    const before = next(next(edge));
    const twinBefore = next(next(twin));
    const [a, b, c, d] = [faces[edge], faces[twin], faces[before], faces[twinBefore]];
    if (cosine(positions, c, a, b) + cosine(positions, d, a, b) > -1e-9) continue;
    if (!isClockwise(chart, d, b, c) || !isClockwise(chart, c, a, d)) continue;
    faces[edge] = d;
    faces[twin] = c;
    link(edge, twins[twinBefore]);
    link(twin, twins[before]);
    link(before, twinBefore);
    flipped = true;
  }
  return flipped;
}

function cosine(positions: Float64Array, corner: number, a: number, b: number): number {
  let [ab, aa, bb] = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const toA = positions[3 * a + axis] - positions[3 * corner + axis];
    const toB = positions[3 * b + axis] - positions[3 * corner + axis];
    ab += toA * toB;
    aa += toA * toA;
    bb += toB * toB;
  }
  return ab / Math.sqrt(aa * bb);
}

function isClockwise(chart: Float64Array, a: number, b: number, c: number): boolean {
  const from = (to: number, axis: number): number => chart[2 * to + axis] - chart[2 * a + axis];
  return from(b, 0) * from(c, 1) < from(b, 1) * from(c, 0);
}

/** Moves each inner vertex to the centre of area of the faces round it. */
function relaxed(mesh: ChartedMesh, rimCount: number): Float64Array {
  const { faces, chart } = mesh;
  const sums = new Float64Array(chart.length);
  const weights = new Float64Array(chart.length / 2);
  for (let face = 0; face < faceCount(mesh); face++) {
    const area = norm(faceNormal(mesh, face));
    const corners = [faces[3 * face], faces[3 * face + 1], faces[3 * face + 2]];
    for (const vertex of corners) {
      for (const other of corners) {
        sums[2 * vertex] += area * chart[2 * other];
        sums[2 * vertex + 1] += area * chart[2 * other + 1];
        weights[vertex] += area;
      }
    }
  }
  return chart.map((value, k) => (k < 2 * rimCount ? value : sums[k] / weights[k >> 1]));
}
