import { positionOf, type Mesh } from '../../mesh/mesh.ts';
import { mapVertices } from '../../pair/dense-map.ts';
import { crossings, type Pair } from '../../pair/pair.ts';
import { otherSide, type SideName } from '../../pair/side.ts';
import { ghostOf } from '../../restore/ghost.ts';

/** What the fragment lacks of the `whole` side, bent to meet its break, in its coordinates. */
export function lostPart(pair: Pair, whole: SideName): Mesh {
  const [{ surface }, { mesh }] = [pair[whole], pair[otherSide(whole)].surface];
  const images = mapVertices(surface, crossings(pair)[whole].map);
  const vertices = Float64Array.from(
    images.flatMap((image) => (image.lost ? [NaN, NaN, NaN] : positionOf(mesh, image))),
  );
  return ghostOf(surface.mesh, mesh, { vertices, mirrored: pair.comparison.mirrored });
}
