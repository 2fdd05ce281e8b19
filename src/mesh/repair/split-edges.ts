import { add, scale, vec3At } from '../../numeric/vec3.ts';
import { edgeKey } from '../half-edges.ts';
import { squaredGap } from '../measures.ts';
import type { Mesh } from '../mesh.ts';
import { compiled } from '../../numeric/compiled.ts';
import { longestEdgeSquared } from '../measures.loops.ts';

/** Bounds the work on a mesh of needles, each of which would be cut into many. */
const MOST_ADDED = 20_000;

/** Halves edges until none is longer than `longest`. It keeps the shape, and needs no manifold. */
export function splitLongEdges(mesh: Mesh, longest: number): Mesh {
  const { positions, faces } = mesh;
  if (compiled({ longestEdgeSquared })(positions, faces) <= longest * longest) return mesh;

  const points = Array.from(positions);
  const midpoints = new Map<number, number>();
  const midpoint = (a: number, b: number): number => {
    const vertex =
      midpoints.get(edgeKey(a, b)) ??
      points.push(...scale(add(vec3At(points, a), vec3At(points, b)), 0.5)) / 3 - 1;
    midpoints.set(edgeKey(a, b), vertex);
    return vertex;
  };
  const result: number[] = [];
  // Whether an edge is halved depends on that edge alone, so all its faces agree.
  const divide = (a: number, b: number, c: number): void => {
    const ab = squaredGap(points, a, b), bc = squaredGap(points, b, c), ca = squaredGap(points, c, a); // prettier-ignore
    if (bc > ab || ca > ab) return divide(b, c, a);
    if (ab <= longest * longest || midpoints.size > MOST_ADDED) return void result.push(a, b, c);
    const middle = midpoint(a, b);
    divide(a, middle, c);
    divide(middle, b, c);
  };
  for (let corner = 0; corner < faces.length; corner += 3)
    divide(faces[corner], faces[corner + 1], faces[corner + 2]);
  if (midpoints.size > MOST_ADDED) return splitLongEdges(mesh, 2 * longest);
  return { positions: Float64Array.from(points), faces: Uint32Array.from(result) };
}
