import { next } from '../mesh/half-edges.ts';
import { squaredGap } from '../mesh/measures.ts';
import type { Mesh, SurfacePoint } from '../mesh/mesh.ts';
import type { GeodesicFront, Reach } from './geodesic-front.ts';

/** The cut keeps this share of an edge away from either end, so that no face is degenerate. */
const MARGIN = 0.01;
const OUTER = -1;

/** The part of a mesh within some distance of a point, as a mesh of its own. */
export interface Ball extends Mesh {
  /** The face of the whole that each face lies in. */
  sourceFaces: Uint32Array;
  /** The barycentric weights, in that face, of each face's three corners. */
  sourceWeights: Float32Array;
  /** The point itself, on the ball. */
  centre: SurfacePoint;
}

/** Cuts out the disk that the front has just reached from `point`, along its line of equal distance. */
export function cutBall(front: GeodesicFront, point: SurfacePoint, reach: Reach): Ball {
  const { distances, places, facesAt } = front;
  const whole = front.mesh;
  const inner = reach.vertices.slice(0, reach.inDisk);
  const positions: number[] = [];
  for (const vertex of inner)
    for (let axis = 0; axis < 3; axis++) positions.push(whole.positions[3 * vertex + axis]);
  const numberOf = (corner: number): number =>
    places[whole.faces[corner]] > inner.length ? OUTER : places[whole.faces[corner]] - 1;

  const cutAt = (from: number, to: number): number => {
    const share = (reach.diskRadius - distances[from]) / Math.max(distances[to] - distances[from], 1e-12);
    return Math.max(MARGIN, Math.min(1 - MARGIN, share));
  };
  const cuts = new Map<number, number>();
  const cutVertex = (from: number, to: number, share: number): number => {
    const key = from * distances.length + to;
    const known = cuts.get(key);
    if (known !== undefined) return known;
    for (let axis = 0; axis < 3; axis++)
      positions.push((1 - share) * whole.positions[3 * from + axis] + share * whole.positions[3 * to + axis]);
    cuts.set(key, positions.length / 3 - 1);
    return positions.length / 3 - 1;
  };

  let most = 0;
  for (const vertex of inner) most += facesAt.rowStart[vertex + 1] - facesAt.rowStart[vertex];
  const faces = new Uint32Array(3 * most);
  const sourceFaces = new Uint32Array(most);
  const sourceWeights = new Float32Array(9 * most);
  let end = 0;
  /** Adds the corner that lies `share` of the way from one corner of the whole to another. */
  const addCorner = (vertex: number, from: number, to = from, share = 0): void => {
    sourceFaces[(end / 3) | 0] = (from / 3) | 0;
    sourceWeights[3 * end + (to % 3)] = share;
    sourceWeights[3 * end + (from % 3)] = 1 - share;
    faces[end++] = vertex;
  };
  const cutCorner = (from: number, to: number): Parameters<typeof addCorner> => {
    const share = cutAt(whole.faces[from], whole.faces[to]);
    return [cutVertex(whole.faces[from], whole.faces[to], share), from, to, share];
  };

  let centreFace = 0;
  inner.forEach((vertex, a) => {
    for (let k = facesAt.rowStart[vertex]; k < facesAt.rowStart[vertex + 1]; k++) {
      let p = 3 * facesAt.columns[k];
      while (whole.faces[p] !== vertex) p++;
      const q = next(p), r = next(q); // prettier-ignore
      const b = numberOf(q), c = numberOf(r); // prettier-ignore
      // Each face is added once: from its first inner corner, or if all are inner from the lowest.
      if (b !== OUTER && c !== OUTER) {
        if (a > b || a > c) continue;
        if (facesAt.columns[k] === point.face) centreFace = end / 3;
        addCorner(a, p);
        addCorner(b, q);
        addCorner(c, r);
      } else if (b !== OUTER) {
        const [first, second, far, near] = [[a, p], [b, q], cutCorner(q, r), cutCorner(p, r)] as const;
        const fromFirst = squaredGap(positions, a, far[0]) < squaredGap(positions, b, near[0]);
        const corners = fromFirst
          ? [first, second, far, first, far, near]
          : [first, second, near, second, far, near];
        for (const [at, from, to, share] of corners) addCorner(at, from, to, share);
      } else if (c === OUTER) {
        addCorner(a, p);
        addCorner(...cutCorner(p, q));
        addCorner(...cutCorner(p, r));
      }
    }
  });
  return {
    positions: new Float64Array(positions),
    faces: faces.slice(0, end),
    sourceFaces: sourceFaces.slice(0, end / 3),
    sourceWeights: sourceWeights.slice(0, 3 * end),
    centre: { face: centreFace, weights: point.weights },
  };
}
