import { faceOf, next, openEdges } from '../mesh/half-edges.ts';
import { faceAreas } from '../mesh/measures.ts';
import { faceNormal, positionOf, vertexNormals, type Mesh } from '../mesh/mesh.ts';
import { gather, sum } from '../numeric/arrays.ts';
import { joined } from '../numeric/joined.ts';
import { NeighbourIndex } from '../numeric/neighbour-index.ts';
import { seededRandom } from '../numeric/random.ts';
import { centroid, movedPoints, type Similarity } from '../numeric/rigid.ts';
import { normalizeAll } from '../numeric/points.loops.ts';
import { add, cross, normalize, scale, subtract, vec3At } from '../numeric/vec3.ts';
import { steadySites } from '../surface/cells.ts';

/** Points with unit normals, both as xyz. */
export interface Cloud {
  points: Float64Array;
  normals: Float64Array;
}

export const pointCount = ({ points }: Cloud): number => points.length / 3;

export const vertexCloud = (mesh: Mesh): Cloud => ({ points: mesh.positions, normals: vertexNormals(mesh) });

export const subCloud = ({ points, normals }: Cloud, chosen: ArrayLike<number>): Cloud => ({
  points: gather(points, 3, chosen),
  normals: gather(normals, 3, chosen),
});

export const joinClouds = (...clouds: Cloud[]): Cloud => ({
  points: joined(Float64Array, clouds.map(({ points }) => points)), // prettier-ignore
  normals: joined(Float64Array, clouds.map(({ normals }) => normals)), // prettier-ignore
});

/** Points that each stand for the same area, whatever the size of the faces. */
export function sampleSurface(mesh: Mesh, count: number): Cloud {
  const areas = faceAreas(mesh);
  const step = sum(areas) / count;
  const random = seededRandom(1);
  const cloud = { points: new Float64Array(3 * count), normals: new Float64Array(3 * count) };
  for (let k = 0, face = 0, passed = areas[0]; k < count; k++) {
    while (passed < (k + 0.5) * step) passed += areas[++face];
    const [root, share] = [Math.sqrt(random()), random()];
    cloud.points.set(
      positionOf(mesh, { face, weights: [1 - root, root * share, root * (1 - share)] }),
      3 * k,
    );
    cloud.normals.set(normalize(faceNormal(mesh, face)), 3 * k);
  }
  return cloud;
}

/** A point on each open edge, or several if it is longer than `spacing`. `outwards` lies in the surface, and points off it. */
export function sampleRim(mesh: Mesh, spacing: number): Cloud & { outwards: Float64Array } {
  const { positions, faces } = mesh;
  const [points, normals, outwards]: number[][] = [[], [], []];
  for (const edge of openEdges(faces)) {
    const from = vec3At(positions, faces[edge]);
    const along = subtract(vec3At(positions, faces[next(edge)]), from);
    const normal = normalize(faceNormal(mesh, faceOf(edge)));
    const steps = Math.max(1, Math.ceil(Math.hypot(...along) / spacing));
    for (let k = 0; k < steps; k++) {
      points.push(...add(from, scale(along, k / steps)));
      normals.push(...normal);
      outwards.push(...normalize(cross(along, normal)));
    }
  }
  return {
    points: Float64Array.from(points),
    normals: Float64Array.from(normals),
    outwards: Float64Array.from(outwards),
  };
}

/** For each vertex of a rim, the direction in which the surface would go on. */
export function rimDirections(mesh: Mesh): { vertices: number[]; outwards: Float64Array } {
  const { positions, faces } = mesh;
  const sums = new Float64Array(positions.length);
  const edges = openEdges(faces);
  for (const edge of edges) {
    const ends = [faces[edge], faces[next(edge)]];
    const along = subtract(vec3At(positions, ends[1]), vec3At(positions, ends[0]));
    const outward = cross(along, normalize(faceNormal(mesh, faceOf(edge))));
    for (const end of ends) sums.set(add(vec3At(sums, end), outward), 3 * end);
  }
  const vertices = Array.from(edges, (edge) => faces[edge]);
  return { vertices, outwards: normalizeAll(gather(sums, 3, vertices)) };
}

/** Up to `count` of the points, in an order of which every beginning is evenly spread. */
export function evenOrder(points: Float64Array, count: number): Uint32Array {
  const total = points.length / 3;
  if (total === 0) return new Uint32Array();
  const centre = centroid(points);
  const spokes = points.map((x, k) => x - centre[k % 3]);
  const reach = spokes.reduce((most, x) => Math.max(most, Math.abs(x)), 0) || 1;
  return steadySites(
    { points: spokes.map((x) => x / reach), areas: new Float64Array(total).fill(1) },
    Math.min(count, total),
  );
}

export const moveCloud = (motion: Similarity, { points, normals }: Cloud): Cloud => ({
  points: movedPoints(motion, points),
  normals: movedPoints({ ...motion, scale: 1, shift: [0, 0, 0] }, normals),
});

/** For each point of `from`, the nearest of `to`. A unit of normal counts for `reach`, which keeps the two faces of a wall apart. */
export function nearestFacing(from: Cloud, to: Cloud, reach: number): Int32Array {
  // The index has single precision, and a scan may lie far from its origin.
  const origin = vec3At(to.points, 0);
  const rowsOf = ({ points, normals }: Cloud): Float64Array => {
    const rows = new Float64Array(2 * points.length);
    for (let k = 0; k < points.length; k += 3)
      for (let axis = 0; axis < 3; axis++) {
        rows[2 * k + axis] = points[k + axis] - origin[axis];
        rows[2 * k + 3 + axis] = reach * normals[k + axis];
      }
    return rows;
  };
  return new NeighbourIndex(rowsOf(to), 6).nearest(rowsOf(from)).indices;
}
