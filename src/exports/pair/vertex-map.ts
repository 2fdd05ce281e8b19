import { interpolate, vertexCount } from '../../mesh/mesh.ts';
import { vec3At } from '../../numeric/vec3.ts';
import { crossings, type Pair, type SideName } from './pair.ts';

/** What is known of each vertex of a side's file, in that file's order. */
export interface VertexMap {
  /** x, y, z of its image on the other side. */
  images: Float64Array;
  /** re, im in its own side's disk, and of its image in the other's. */
  disk: Float64Array;
  imageDisk: Float64Array;
}

export function vertexMap(pair: Pair, side: SideName): VertexMap {
  const { from, to, map } = crossings(pair)[side];
  const count = vertexCount(from.fileMesh);
  const images = new Float64Array(3 * count);
  const disk = new Float64Array(2 * count);
  const imageDisk = new Float64Array(2 * count);
  for (let vertex = 0; vertex < count; vertex++) {
    const point = from.locate(vec3At(from.fileMesh.positions, vertex));
    const image = map(point);
    images.set(to.position(image), 3 * vertex);
    disk.set(interpolate(from.surface.mesh.faces, from.surface.disk, 2, point), 2 * vertex);
    imageDisk.set(interpolate(to.surface.mesh.faces, to.surface.disk, 2, image), 2 * vertex);
  }
  return { images, disk, imageDisk };
}
