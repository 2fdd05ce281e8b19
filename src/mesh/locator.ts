import { withScratch } from '../numeric/arena.ts';
import { memoize } from '../numeric/memo.ts';
import { nearestInTriangle } from '../numeric/triangle.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import { faceCount, type Mesh, type SurfacePoint } from './mesh.ts';
import { compiled } from '../numeric/compiled.ts';
import { boundNode, findCentres, LEAF_SIZE } from './locator.loops.ts';

/**
 * Finds the exactly nearest point of a mesh, through a hierarchy of bounding boxes. The tree is implicit:
 * node n has the children 2n and 2n + 1, which halve its range of `order`.
 */
export class Locator {
  private readonly order: Uint32Array;
  /** The least x, y, z of each node's faces, then the greatest. */
  private readonly boxes: Float64Array;

  /** The mesh needs a face, and must not change afterwards. */
  constructor(private readonly mesh: Mesh) {
    const { positions, faces } = mesh;
    const count = faceCount(mesh);
    this.boxes = new Float64Array(12 * 2 ** Math.ceil(Math.log2(Math.max(1, count / LEAF_SIZE))));
    this.order = withScratch((arena) => {
      const [order, centres] = [arena.allocate(Uint32Array, count), arena.floats(3 * count)];
      for (let face = 0; face < count; face++) order[face] = face;
      compiled({ findCentres })(positions, faces, centres);
      const keys = arena.doubles(count + 2).byteOffset;
      arena.kernels.sortIntoBlocks(order.byteOffset, count, centres.byteOffset, 3, LEAF_SIZE, 1, keys);
      return order.slice();
    }, 24 * count);
    compiled({ boundNode })(positions, faces, this.order, this.boxes, 1, 0, count);
  }

  nearest(position: Vec3): SurfacePoint {
    const { positions, faces } = this.mesh;
    const best: SurfacePoint = { face: 0, weights: [1, 0, 0] };
    const weights: Vec3 = [0, 0, 0];
    let least = Infinity;
    const search = (node: number, start: number, end: number): void => {
      if (end - start > LEAF_SIZE) {
        const middle = (start + end + 1) >>> 1;
        const left = this.squaredGapToBox(2 * node, position);
        const right = this.squaredGapToBox(2 * node + 1, position);
        if (left <= right && left < least) search(2 * node, start, middle);
        if (right < least) search(2 * node + 1, middle, end);
        if (left > right && left < least) search(2 * node, start, middle);
        return;
      }
      for (let k = start; k < end; k++) {
        const at = 3 * this.order[k];
        const squared = nearestInTriangle(
          positions,
          faces[at],
          faces[at + 1],
          faces[at + 2],
          position,
          weights,
        );
        if (squared >= least) continue;
        least = squared;
        best.face = this.order[k];
        for (let corner = 0; corner < 3; corner++) best.weights[corner] = weights[corner];
      }
    };
    search(1, 0, this.order.length);
    return best;
  }

  private squaredGapToBox(node: number, position: Vec3): number {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const below = this.boxes[6 * node + axis] - position[axis];
      const above = position[axis] - this.boxes[6 * node + 3 + axis];
      squared += below > 0 ? below * below : above > 0 ? above * above : 0;
    }
    return squared;
  }
}

export const locatorOf = memoize((mesh: Mesh) => new Locator(mesh));
