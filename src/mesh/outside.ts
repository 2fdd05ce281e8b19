import { sum } from '../numeric/arrays.ts';
import { oneRings } from './adjacency.ts';
import { cutAtZero } from './cut.ts';
import { exposures } from './exposure.ts';
import { withoutSmallRegions } from './field-regions.ts';
import { sizeOf } from './measures.ts';
import { vertexAreas, vertexCount, type Mesh } from './mesh.ts';
import { cleanAnyTopology } from './repair/any-topology.ts';
import { tidied } from './repair/tidy.ts';

/** Views of a mesh that is cut, and of one that is only measured. */
const VIEWS = { cutting: 96, measuring: 24, glancing: 6 };
/** If a glance misses less than this share of the area, nothing is hidden. */
const UNSEEN = 0.04;
/** What is seen from less than this share of the views before it is inside: a foramen lets in a few. */
const LEAST_EXPOSURE = 0.1;
/** A connected region with less than this share of the area goes with its surroundings: a pit, or a glimpse through a hole. */
const SMALL_REGION = 0.01;
/** Rounds of averaging over neighbours, which smooth the edge of the cut. */
const SMOOTHING = 3;

/** What can be seen of a scan from outside: a skull without its braincase and sinuses, or a bone without its marrow. */
export function outsideOf(file: Mesh): Mesh {
  const { mesh } = cleanAnyTopology(tidied(file));
  return cutAtZero(mesh, outsideField(mesh, VIEWS.cutting), sizeOf(mesh));
}

/** The share of the area that `outsideOf` would drop, roughly. The mesh is wound outwards. */
export function hiddenShare(mesh: Mesh): number {
  const areas = vertexAreas(mesh);
  const shareWhere = (field: Float64Array): number =>
    sum(areas.filter((_, vertex) => field[vertex] <= 0)) / sum(areas);
  if (shareWhere(exposures(mesh, VIEWS.glancing)) < UNSEEN) return 0;
  return shareWhere(outsideField(mesh, VIEWS.measuring));
}

/** Positive at the vertices of the outside. */
function outsideField(mesh: Mesh, views: number): Float64Array {
  const { rowStart, columns } = oneRings(mesh.faces, vertexCount(mesh));
  let field = exposures(mesh, views).map((share) => Math.min(share, 2 * LEAST_EXPOSURE) - LEAST_EXPOSURE);
  for (let round = 0; round < SMOOTHING; round++) {
    field = field.map((own, vertex, all) => {
      for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) own += all[columns[k]];
      return own / (1 + rowStart[vertex + 1] - rowStart[vertex]);
    });
  }
  return withoutSmallRegions(mesh, field, SMALL_REGION);
}
