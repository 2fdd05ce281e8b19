import { oneRings } from '../mesh/adjacency.ts';
import { crowdedEdges } from '../mesh/half-edges.ts';
import { squaredGap } from '../mesh/measures.ts';
import { faceCount, vertexCount, type Mesh } from '../mesh/mesh.ts';
import { gather } from '../numeric/arrays.ts';
import { applyRigid, centroid } from '../numeric/rigid.ts';
import { add, dot, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { randomPose } from './individual.ts';

/** Negative inside, and near the surface about the distance to it. */
export type Solid = (x: number, y: number, z: number) => number;

const RELAXATIONS = 3;
const MAX_GRIDS = 50;
/** A grid's spacing, in the solid's units, from which the one for a number of faces is estimated. */
const TRIAL_SPACING = 12;
/** A node of the grid is one integer, with so many places along each axis: more than any mesh that fits in memory spans. */
const SPAN = 2 ** 14;
const STRIDES = [1, SPAN, SPAN ** 2];
const ORIGIN = (SPAN / 2) * (STRIDES[0] + STRIDES[1] + STRIDES[2]);

/** A mesh of about `faces` triangles on a solid without handles, from a grid that `random` turns. */
export function isosurface(solid: Solid, inside: Vec3, faces: number, random: () => number): Mesh {
  for (let attempt = 0; attempt < MAX_GRIDS; attempt++) {
    const { rotation } = randomPose(random, false);
    const netAt = (spacing: number): Mesh =>
      surfaceNet(solid, (node) => applyRigid({ rotation, shift: inside }, scale(node, spacing)));
    const net = netAt(TRIAL_SPACING * Math.sqrt(faceCount(netAt(TRIAL_SPACING)) / faces));
    // A grid can pinch a narrow groove shut, and another will not.
    if (crowdedEdges(net.faces).length > 0 || vertexCount(net) - faceCount(net) / 2 !== 2) continue;
    return withShortDiagonals(relaxed(solid, net));
  }
  throw new RangeError(`${faces} faces are too few for this shape.`);
}

/** Newton's steps from a point near the surface. */
export function ontoSurface(solid: Solid, start: Vec3, steps = 6): Vec3 {
  const h = 1e-4;
  let point = start;
  for (let step = 0; step < steps; step++) {
    const [x, y, z] = point;
    const value = solid(x, y, z);
    const rise: Vec3 = [solid(x + h, y, z) - value, solid(x, y + h, z) - value, solid(x, y, z + h) - value];
    point = subtract(point, scale(rise, (h * value) / Math.max(dot(rise, rise), (h * h) / 4)));
  }
  return point;
}

/**
 * A vertex in each cell that the surface crosses, and a quadrilateral, as faces abc and acd, round each edge that it
 * crosses. Only those cells are visited. Node (0, 0, 0) must be inside.
 */
function surfaceNet(solid: Solid, place: (node: Vec3) => Vec3): Mesh {
  const nodeAt = (key: number): Vec3 =>
    STRIDES.map((stride) => (Math.floor(key / stride) % SPAN) - SPAN / 2) as Vec3;
  const known = new Map<number, boolean>();
  const isInside = (key: number): boolean => {
    if (!known.has(key)) known.set(key, solid(...place(nodeAt(key))) < 0);
    return known.get(key) === true;
  };
  let first = ORIGIN;
  while (isInside(first + 1)) first++;
  const vertexOfCell = new Map([[first, 0]]);
  const vertexIn = (cell: number): number =>
    vertexOfCell.get(cell) ?? vertexOfCell.set(cell, vertexOfCell.size).size - 1;
  const positions: number[] = [];
  const faces: number[] = [];
  for (const cell of vertexOfCell.keys()) {
    positions.push(...place(add(nodeAt(cell), [0.5, 0.5, 0.5])));
    STRIDES.forEach((step, axis) => {
      const [u, v] = [STRIDES[(axis + 1) % 3], STRIDES[(axis + 2) % 3]];
      for (const node of [cell, cell + u, cell + v, cell + u + v]) {
        if (isInside(node) === isInside(node + step)) continue;
        const [a, b, c, d] = [node, node - u, node - u - v, node - v].map(vertexIn);
        if (node === cell) faces.push(...(isInside(node) ? [a, b, c, a, c, d] : [a, d, c, a, c, b]));
      }
    });
  }
  return { positions: Float64Array.from(positions), faces: Uint32Array.from(faces) };
}

/** Moves each vertex to the middle of its neighbours and back onto the surface, a few times. */
function relaxed(solid: Solid, net: Mesh): Mesh {
  let mesh = net;
  for (let round = 1; round <= RELAXATIONS; round++) {
    const { rowStart, columns } = oneRings(mesh.faces, vertexCount(mesh));
    const positions = new Float64Array(mesh.positions.length);
    for (let vertex = 0; vertex < vertexCount(mesh); vertex++) {
      const ring = gather(mesh.positions, 3, columns.subarray(rowStart[vertex], rowStart[vertex + 1]));
      const middle = scale(add(scale(centroid(ring), 3), vec3At(mesh.positions, vertex)), 1 / 4);
      positions.set(ontoSurface(solid, middle, round < RELAXATIONS ? 1 : 3), 3 * vertex);
    }
    mesh = round === 1 ? withShortDiagonals({ ...mesh, positions }) : { ...mesh, positions };
  }
  return mesh;
}

function withShortDiagonals({ positions, faces }: Mesh): Mesh {
  const split = faces.slice();
  for (let at = 0; at < faces.length; at += 6) {
    const [a, b, c, , , d] = faces.subarray(at, at + 6);
    if (squaredGap(positions, b, d) < squaredGap(positions, a, c)) split.set([b, c, d, b, d, a], at);
  }
  return { positions, faces: split };
}
