import { next } from '../../mesh/half-edges.ts';
import { gap } from '../../mesh/measures.ts';
import { vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { joined } from '../../numeric/joined.ts';
import { vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { distancesFrom } from './field.ts';

/** Each halves the edges, so an edge can become a 64th. */
const MOST_ROUNDS = 6;

/**
 * The same surface, with no edge much longer than `spacing` near the points. A field on the vertices cannot hold
 * a region that falls between them.
 */
export function refinedNear(given: Mesh, points: Vec3[], spacing: number): Mesh {
  let mesh = given;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { positions, faces } = mesh;
    const lengths = Float64Array.from(faces, (vertex, edge) => gap(positions, vertex, faces[next(edge)]));
    if (lengths.every((length) => length <= spacing)) break;
    const away = distancesFrom(mesh, points);
    const added: number[] = [];
    const middles = new Map<number, number>();
    const middleOf = (edge: number): number | null => {
      const [a, b] = [faces[edge], faces[next(edge)]];
      if (lengths[edge] <= spacing || Math.min(away[a], away[b]) > lengths[edge] + spacing) return null;
      const key = Math.min(a, b) * vertexCount(mesh) + Math.max(a, b);
      if (!middles.has(key)) {
        middles.set(key, vertexCount(mesh) + added.length / 3);
        added.push(...vec3At(positions, a).map((x, k) => (x + positions[3 * b + k]) / 2));
      }
      return middles.get(key) ?? null;
    };
    const split: number[] = [];
    for (let first = 0; first < faces.length; first += 3)
      split.push(
        ...splitFace(
          vec3At(faces, first / 3),
          [0, 1, 2].map((k) => middleOf(first + k)),
        ),
      );
    if (added.length === 0) break;
    mesh = {
      positions: joined(Float64Array, [positions, Float64Array.from(added)]),
      faces: Uint32Array.from(split),
    };
  }
  return mesh;
}

/** `middles[k]` is the new vertex, if any, on the edge from corner k to the next. */
function splitFace(corners: number[], middles: (number | null)[]): number[] {
  const k = middles.findIndex((middle, at) => middle !== null && middles[(at + 2) % 3] === null);
  const [a, b, c] = [0, 1, 2].map((step) => corners[(Math.max(k, 0) + step) % 3]);
  const [ab, bc, ca] = [0, 1, 2].map((step) => middles[(Math.max(k, 0) + step) % 3]);
  if (ab === null) return corners;
  if (bc === null) return [a, ab, c, ab, b, c];
  return ca === null ? [ab, b, bc, a, ab, bc, a, bc, c] : [a, ab, ca, ab, b, bc, bc, c, ca, ab, bc, ca];
}
