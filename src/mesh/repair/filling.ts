import { distance, vec3At } from '../../numeric/vec3.ts';
import { withoutSmallRegions } from '../field-regions.ts';
import { Locator } from '../locator.ts';
import { sizeOf } from '../measures.ts';
import { positionOf, vertexCount, type Mesh } from '../mesh.ts';

/** Holes with this share of the area may be breaks, such as a lost cusp. Smaller ones are a scanner's blind spots. */
const WIDE = 0.03;
/** As a share of √area. Decimation and refinement stay nearer to the scan than this. */
const OFF_THE_SCAN = 0.002;

/** The `filling` of a mesh that was mended from a scan, if it has any. */
export function fillingOf(mesh: Mesh, scan: Mesh): Pick<Mesh, 'filling'> {
  const size = sizeOf(mesh);
  if (1 - (sizeOf(scan) / size) ** 2 < WIDE) return {};
  const locator = new Locator(scan);
  const offsets = new Float64Array(vertexCount(mesh)).map((_, vertex) => {
    const point = vec3At(mesh.positions, vertex);
    return distance(point, positionOf(scan, locator.nearest(point))) - OFF_THE_SCAN * size;
  });
  const filling = Uint8Array.from(withoutSmallRegions(mesh, offsets, WIDE / 2), (offset) =>
    Number(offset > 0),
  );
  return filling.includes(1) ? { filling } : {};
}
