import { vertexCount } from '../../mesh/mesh.ts';
import { carriedCoordinates, withoutLost } from './colours.ts';
import { crossings, type Pair } from '../../pair/pair.ts';
import type { SideName } from '../../pair/side.ts';
import { normalsAt } from './residuals.ts';
import { mapPoints } from '../../pair/dense-map.ts';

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

/** So many vertices are mapped at a time, since a file may have millions. */
const BATCH = 20_000;

export function vertexMap(pair: Pair, side: SideName): VertexMap {
  const { from, to, map } = crossings(pair)[side];
  const count = vertexCount(from.fileMesh);
  const [images, colours, imageColours, normalsOfB] = Array.from(
    { length: 4 },
    () => new Float64Array(3 * count),
  );
  for (let start = 0; start < count; start += BATCH) {
    const length = Math.min(BATCH, count - start);
    const points = Array.from({ length }, (_, k) => from.locateVertex(start + k));
    const mapped = mapPoints(map, points);
    images.set(withoutLost(to.positions(mapped), mapped), 3 * start);
    colours.set(carriedCoordinates(from.surface, points), 3 * start);
    imageColours.set(carriedCoordinates(to.surface, mapped), 3 * start);
    normalsOfB.set(normalsAt(pair.b.surface, side === 'a' ? mapped : points), 3 * start);
  }
  return { images, colours, imageColours, normalsOfB };
}
