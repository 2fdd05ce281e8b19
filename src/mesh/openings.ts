import { group } from 'd3-array';
import { memoize } from '../numeric/memo.ts';
import { add, cross, distance, norm, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { next, openEdges } from './half-edges.ts';
import { surfaceArea, type Mesh } from './mesh.ts';

/** A connected set of open edges. Unlike a boundary loop, it needs no manifold. */
interface Opening {
  /** The two vertices of each edge, with the surface on the left. */
  edges: [number, number][];
  length: number;
  /** For each edge, the area vector of its triangle in a fan that would close the opening. It points outwards. */
  fan: Vec3[];
}

export const openingsOf = memoize(({ positions, faces }: Mesh): Opening[] =>
  connectedSets(Array.from(openEdges(faces), (edge) => [faces[edge], faces[next(edge)]])).map((edges) => {
    const ends = edges.map((edge) => edge.map((vertex) => vec3At(positions, vertex)));
    let [length, moment]: [number, Vec3] = [0, [0, 0, 0]];
    for (const [from, to] of ends) {
      length += distance(from, to);
      moment = add(moment, scale(add(from, to), distance(from, to) / 2));
    }
    const centre = scale(moment, 1 / (length || 1));
    const fan = ends.map(([from, to]) => scale(cross(subtract(to, centre), subtract(from, centre)), 0.5));
    return { edges, length, fan };
  }),
);

/** A rim that spans more than this share of the area bounds a patch, as a crown's does with 0.25 or more. */
const WIDEST_HOLE = 0.2;

/** The openings of a surface that would be closed without them. */
export const holesOf = memoize((mesh: Mesh): Opening[] => {
  const openings = openingsOf(mesh);
  if (openings.length === 0) return openings;
  const most = WIDEST_HOLE * surfaceArea(mesh);
  return openings.filter(({ fan }) => norm(fan.reduce(add)) < most);
});

function connectedSets(edges: [number, number][]): [number, number][][] {
  const parents = new Map<number, number>();
  const rootOf = (vertex: number): number => {
    for (let parent; (parent = parents.get(vertex)) !== undefined; vertex = parent)
      parents.set(vertex, parents.get(parent) ?? parent);
    return vertex;
  };
  for (const edge of edges) {
    const [first, second] = edge.map(rootOf);
    if (first !== second) parents.set(first, second);
  }
  return [...group(edges, ([from]) => rootOf(from)).values()];
}
