// A region of a mesh is held as a field on its vertices: positive inside, with the outline where it crosses zero.
import { locatorOf } from '../../mesh/locator.ts';
import { oneRings } from '../../mesh/adjacency.ts';
import { chordGraph } from '../../mesh/geodesics.ts';
import { positionOf, vertexAreas, vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { sum } from '../../numeric/arrays.ts';
import FlatQueue from 'flatqueue';
import { memoize } from '../../numeric/memo.ts';
import { distance, vec3At, type Vec3 } from '../../numeric/vec3.ts';

const chordsOf = memoize(chordGraph);

/** Over the surface, from each vertex to the nearest of some points on it. Infinity beyond `reach`. */
export function distancesFrom(mesh: Mesh, points: Vec3[], reach = Infinity): Float64Array {
  const { rowStart, columns, values } = chordsOf(mesh);
  const distances = new Float64Array(vertexCount(mesh)).fill(Infinity);
  const frontier = new FlatQueue<number>();
  const arrive = (vertex: number, length: number): void => {
    if (length < distances[vertex] && length <= reach) frontier.push(vertex, (distances[vertex] = length));
  };
  for (const point of points) {
    const place = locatorOf(mesh).nearest(point);
    const start = positionOf(mesh, place);
    // A path by way of a corner would be too long, so the corners' neighbours are reached straight.
    for (const corner of vec3At(mesh.faces, place.face))
      for (const vertex of ringOf(mesh, corner))
        arrive(vertex, distance(start, vec3At(mesh.positions, vertex)));
  }
  while (frontier.length > 0) {
    const [length, vertex] = [frontier.values[0], frontier.pop() as number];
    if (length > distances[vertex]) continue;
    for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) arrive(columns[k], length + values[k]);
  }
  return distances;
}

const ringsOf = memoize((mesh: Mesh) => oneRings(mesh.faces, vertexCount(mesh)));

function ringOf(mesh: Mesh, vertex: number): Int32Array {
  const { rowStart, columns } = ringsOf(mesh);
  return columns.subarray(rowStart[vertex], rowStart[vertex + 1]);
}

interface Island {
  vertices: number[];
  /** Its area over that of the whole region. */
  share: number;
}

/** The connected parts of the region and of the rest, except those that are a whole piece of the mesh. */
export function islandsOf(mesh: Mesh, field: Float64Array): Island[] {
  const areas = vertexAreas(mesh);
  const inside = sum(areas.filter((_, vertex) => field[vertex] > 0));
  const seen = new Uint8Array(field.length);
  const islands: Island[] = [];
  for (let first = 0; first < field.length; first++) {
    if (seen[first]++) continue;
    const vertices = [first];
    let hasShore = false;
    for (const vertex of vertices) {
      for (const other of ringOf(mesh, vertex)) {
        if (field[other] > 0 !== field[first] > 0) hasShore = true;
        else if (!seen[other]) seen[other] = Math.sign(vertices.push(other));
      }
    }
    if (hasShore) islands.push({ vertices, share: sum(vertices.map((vertex) => areas[vertex])) / inside });
  }
  return islands;
}

/** The field without the islands and holes that are under this share of the region's area. */
export function withoutSpecks(mesh: Mesh, field: Float64Array, least: number): Float64Array {
  const cleaned = field.slice();
  for (const { vertices, share } of islandsOf(mesh, field))
    if (share < least) for (const vertex of vertices) cleaned[vertex] = -field[vertex] || Number.MIN_VALUE;
  return cleaned;
}

/** The pieces of the line along which the field has this value. */
export function levelLine({ positions, faces }: Mesh, field: Float64Array, level: number): [Vec3, Vec3][] {
  const segments: [Vec3, Vec3][] = [];
  for (let first = 0; first < faces.length; first += 3) {
    const ends: Vec3[] = [];
    for (let corner = 0; corner < 3; corner++) {
      const [a, b] = [faces[first + corner], faces[first + ((corner + 1) % 3)]];
      if (field[a] > level === field[b] > level) continue;
      ends.push(
        along(vec3At(positions, a), vec3At(positions, b), (level - field[a]) / (field[b] - field[a])),
      );
    }
    if (ends.length === 2) segments.push([ends[0], ends[1]]);
  }
  return segments;
}

/** Points along the segments, no farther apart than `step`. */
export const pointsAlong = (segments: [Vec3, Vec3][], step: number): Vec3[] =>
  segments.flatMap(([from, to]) => {
    const count = Math.max(1, Math.ceil(distance(from, to) / step));
    return Array.from({ length: count }, (_, k) => along(from, to, (k + 0.5) / count));
  });

const along = (from: Vec3, to: Vec3, share: number): Vec3 =>
  from.map((x, k) => x + share * (to[k] - x)) as Vec3;
