import type { Graph } from '../numeric/sparse.ts';
import { nearestInTriangle } from '../numeric/triangle.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import { incidentFaces } from './adjacency.ts';
import type { SurfacePoint } from './mesh.ts';

const known = new WeakMap<Uint32Array, Graph>();

/** The faces round each of `count` vertices. A mesh has several projectors, which share them. */
export function facesAround(faces: Uint32Array, count: number): Graph {
  const around = known.get(faces) ?? incidentFaces(faces, count);
  known.set(faces, around);
  return around;
}

/**
 * Projects onto a mesh whose vertices lie in any number of dimensions, by walking downhill over its faces.
 * That is exact on a convex piece of the plane. Elsewhere the start must be near.
 */
export class Projector {
  private readonly facesAt: Graph;

  constructor(
    private readonly faces: Uint32Array,
    private readonly points: Float64Array,
    dimension: number,
  ) {
    this.facesAt = facesAround(faces, points.length / dimension);
  }

  project(query: Float64Array, startVertex: number): { point: SurfacePoint; squaredDistance: number } {
    const { faces, points } = this;
    const { rowStart, columns } = this.facesAt;
    const point: SurfacePoint = { face: 0, weights: [1, 0, 0] };
    let weights: Vec3 = [0.5, 0.5, 0];
    let least = Infinity;
    const searched = [startVertex];
    for (const vertex of searched) {
      for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) {
        const at = 3 * columns[k];
        const distance = nearestInTriangle(points, faces[at], faces[at + 1], faces[at + 2], query, weights);
        if (distance >= least) continue;
        least = distance;
        point.face = columns[k];
        const spare = point.weights;
        point.weights = weights;
        weights = spare;
      }
      const next = this.beyond(point, searched);
      if (next >= 0) searched.push(next);
    }
    return { point, squaredDistance: least };
  }

  /** A nearer point can only lie beyond the far edge of the best face: a vertex of that edge, or −1. */
  private beyond({ face, weights }: SurfacePoint, searched: number[]): number {
    let next = -1;
    for (let corner = 0; corner < 3; corner++) {
      if (weights[corner] <= 1e-12) continue;
      next = this.faces[3 * face + corner];
      if (searched.includes(next)) return -1;
    }
    return next;
  }
}
