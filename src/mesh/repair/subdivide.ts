import FlatQueue from 'flatqueue';
import { add, dot, scale } from '../../numeric/vec3.ts';
import { NONE } from '../half-edges.ts';
import { squaredGap, triangleArea } from '../measures.ts';
import { edgesOf, type EditableMesh, type Triangle } from './editable-mesh.ts';

interface Subdivision {
  /** Edges are halved in descending order of this. At 0 an edge is left alone. */
  urgency(edge: number): number;
  /** Whether to stop, given the urgency of the edge that is next. */
  done(urgency: number): boolean;
  mayFlip(edge: number): boolean;
  /** Told of each new vertex, just before it enters the edge. */
  onSplit(edge: number, vertex: number): void;
}

/** Halves edges, starting from those of `faces`, and keeps the triangles Delaunay where flips are allowed. */
export function subdivide(mesh: EditableMesh, faces: number[], rule: Subdivision): void {
  const heap = new FlatQueue<number>();
  const settle = (changed: number[]): void => {
    for (const edge of [...flipToDelaunay(mesh, changed, rule)].flatMap(edgesOf)) {
      const urgency = rule.urgency(edge);
      if (urgency > 0) heap.push(edge, -urgency);
    }
  };
  settle(faces);
  while (heap.length > 0) {
    const urgency = -heap.values[0];
    const edge = heap.pop() as number;
    if (urgency !== rule.urgency(edge)) continue;
    if (rule.done(urgency)) return;
    const [a, b] = mesh.corners(edge);
    const vertex = mesh.addVertex(scale(add(mesh.position(a), mesh.position(b)), 0.5));
    rule.onSplit(edge, vertex);
    settle(mesh.apply(mesh.split(edge, vertex)));
  }
}

/** Returns the faces given and those that changed. */
function flipToDelaunay(mesh: EditableMesh, faces: number[], rule: Subdivision): Set<number> {
  const touched = new Set(faces);
  const stack = faces.flatMap(edgesOf);
  // Flips in space are not proven to end.
  let budget = 1000 + 50 * faces.length;
  for (let edge = stack.pop(); edge !== undefined && budget > 0; edge = stack.pop()) {
    if (mesh.twins[edge] === NONE || !wantsFlip(mesh, edge)) continue;
    const flip = rule.mayFlip(edge) && mesh.flip(edge);
    if (!flip) continue;
    budget--;
    for (const face of mesh.apply(flip)) {
      touched.add(face);
      stack.push(...edgesOf(face));
    }
  }
  return touched;
}

/** Delaunay's test, or for two faces folded onto each other, whether a flip undoes some of the overlap. */
function wantsFlip(mesh: EditableMesh, edge: number): boolean {
  const twin = mesh.twins[edge];
  const [[a, b, c], [, , d]] = [mesh.corners(edge), mesh.corners(twin)];
  if (dot(mesh.normal([a, b, c]), mesh.normal([b, a, d])) >= 0) {
    return oppositeAngle(mesh, edge) + oppositeAngle(mesh, twin) > Math.PI + 1e-6;
  }
  const area = (...corners: Triangle): number => triangleArea(mesh.positions, ...corners);
  return area(c, a, d) + area(d, b, c) < (1 - 1e-6) * (area(a, b, c) + area(b, a, d));
}

/** The angle of a face across from its half-edge. */
export function oppositeAngle(mesh: EditableMesh, edge: number): number {
  const { positions } = mesh;
  const [a, b, c] = mesh.corners(edge);
  const cosine = squaredGap(positions, a, c) + squaredGap(positions, b, c) - squaredGap(positions, a, b);
  return Math.atan2(4 * triangleArea(positions, a, b, c), cosine);
}
