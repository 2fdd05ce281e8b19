import { vec3At } from '../../numeric/vec3.ts';
import { gap, loopLength } from '../measures.ts';
import { vertexCount, type Mesh } from '../mesh.ts';
import { renumber } from '../subset.ts';

/** A lobe of the rim is a hole that touches it, if it is shorter than this share of the rim. */
const LOBE = 0.25;

/**
 * Splitting a pinched vertex merges the loops that touched there. This parts them again, so that each hole
 * is filled by itself and none becomes a bay of the rim. The mesh is manifold again once they are filled.
 * Vertices from `firstCopy` on are the copies that splitting made.
 */
export function partTouchingLoops(
  mesh: Mesh,
  rim: number[],
  holes: number[][],
  firstCopy: number,
): { mesh: Mesh; holes: number[][] } {
  const { positions } = mesh;
  const isPinched = (loop: number[]): boolean => loop.some((vertex) => vertex >= firstCopy);
  if (![rim, ...holes].some(isPinched)) return { mesh, holes };
  const newIndex = new Uint32Array(vertexCount(mesh)).map((_, vertex) => vertex);
  const lobes: number[][] = [];

  const withoutLobes = (loop: number[], limit: number): number[] => {
    const path: number[] = [];
    const walked: number[] = [];
    const visits = new Map<string, { vertex: number; step: number }>();
    for (const vertex of loop) {
      const place = vec3At(positions, vertex).join();
      const visit = visits.get(place);
      const length = path.length && walked[path.length - 1] + gap(positions, path[path.length - 1], vertex);
      if (
        visit &&
        path[visit.step] === visit.vertex &&
        path.length - visit.step > 2 &&
        length - walked[visit.step] < limit
      ) {
        newIndex[vertex] = visit.vertex;
        lobes.push([visit.vertex, ...path.splice(visit.step + 1)]);
      } else {
        visits.set(place, { vertex, step: path.length });
        walked[path.push(vertex) - 1] = length;
      }
    }
    return path;
  };

  // The second walk starts half way round, for the lobe in which the first may have started.
  const limit = LOBE * loopLength(positions, rim);
  const rest = withoutLobes(rim, limit);
  withoutLobes([...rest.slice(rest.length >> 1), ...rest.slice(0, rest.length >> 1)], limit);
  const rests = holes.map((hole) => (isPinched(hole) ? withoutLobes(hole, Infinity) : hole));
  const joined = newIndex.map((vertex) => newIndex[vertex]);
  return {
    mesh: { positions, faces: renumber(mesh.faces, joined) },
    holes: [...rests, ...lobes]
      .filter((loop) => loop.length > 2)
      .map((loop) => loop.map((vertex) => joined[vertex])),
  };
}
