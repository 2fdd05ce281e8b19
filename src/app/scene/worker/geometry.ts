import { BufferAttribute, BufferGeometry } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import type { Shape } from '../layer.ts';

export function bareGeometry({ positions, faces }: Shape): BufferGeometry {
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(faces, 1));
}

export function vertexNormals(shape: Shape): Float32Array {
  const geometry = bareGeometry(shape);
  geometry.computeVertexNormals();
  return geometry.getAttribute('normal').array as Float32Array;
}

/** Indirect, so that the faces keep their order. */
export const buildTree = (shape: Shape): MeshBVH => new MeshBVH(bareGeometry(shape), { indirect: true });
