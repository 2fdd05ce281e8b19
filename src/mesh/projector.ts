import { KdTree } from '../numeric/kd-tree.ts';
import type { Graph } from '../numeric/sparse.ts';
import { nearestInTriangle } from '../numeric/triangle.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import { incidentFaces } from './adjacency.ts';
import type { SurfacePoint } from './mesh.ts';

/**
 * Projects onto a mesh whose vertices lie in any number of dimensions. It starts from the nearest vertex and
 * walks downhill over the faces, so it is exact in the plane and locally nearest elsewhere.
 */
export class Projector {
  private readonly tree: KdTree;
  private readonly facesAt: Graph;

  constructor(
    private readonly faces: Uint32Array,
    private readonly points: Float64Array,
    dimension: number,
  ) {
    this.tree = new KdTree(points, dimension);
    this.facesAt = incidentFaces(faces, points.length / dimension);
  }

  project(query: Float64Array): SurfacePoint {
    const { faces, points } = this;
    const { rowStart, columns } = this.facesAt;
    const best: SurfacePoint = { face: 0, weights: [1, 0, 0] };
    const weights: Vec3 = [0, 0, 0];
    let least = Infinity;
    const searched = [this.tree.nearest(query)];
    for (const vertex of searched) {
      for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) {
        const corner = 3 * columns[k];
        const distance = nearestInTriangle(
          points,
          faces[corner],
          faces[corner + 1],
          faces[corner + 2],
          query,
          weights,
        );
        if (distance >= least) continue;
        least = distance;
        best.face = columns[k];
        best.weights = [...weights];
      }
      // A nearer point can only lie beyond the far edge of the best face.
      const corners = [0, 1, 2]
        .filter((corner) => best.weights[corner] > 1e-12)
        .map((corner) => faces[3 * best.face + corner]);
      if (!corners.some((corner) => searched.includes(corner))) searched.push(corners[0]);
    }
    return best;
  }
}
