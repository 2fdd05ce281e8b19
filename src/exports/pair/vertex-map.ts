import { vertexCount } from '../../mesh/mesh.ts';
import { vec3At } from '../../numeric/vec3.ts';
import { carriedCoordinates } from './colours.ts';
import { crossings, type Pair } from '../../pair/pair.ts';
import type { SideName } from '../../pair/side.ts';
import { normalsAt } from './residuals.ts';

/** Three numbers for each vertex of a side's file, in that file's order. Of an image that is lost, they are NaN. */
export interface VertexMap {
  /** Its image on the other side. */
  images: Float64Array;
  /** Its place in its own side's ball of colours, and its image's in the other's. A disk lies on the equator. */
  colours: Float64Array;
  imageColours: Float64Array;
  /** B's normal: at the image of a vertex of A, or at a vertex of B itself. */
  normalsOfB: Float64Array;
}

export function vertexMap(pair: Pair, side: SideName): VertexMap {
  const { from, to, map } = crossings(pair)[side];
  const count = vertexCount(from.fileMesh);
  const [images, colours, imageColours, normalsOfB] = Array.from(
    { length: 4 },
    () => new Float64Array(3 * count),
  );
  for (let vertex = 0; vertex < count; vertex++) {
    const point = from.locate(vec3At(from.fileMesh.positions, vertex));
    const image = map(point);
    images.set(image.lost ? [NaN, NaN, NaN] : to.position(image), 3 * vertex);
    colours.set(carriedCoordinates(from.surface, [point]), 3 * vertex);
    imageColours.set(carriedCoordinates(to.surface, [image]), 3 * vertex);
    normalsOfB.set(normalsAt(pair.b.surface, [side === 'a' ? image : point]), 3 * vertex);
  }
  return { images, colours, imageColours, normalsOfB };
}
