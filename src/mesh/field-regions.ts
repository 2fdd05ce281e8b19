import { sum } from '../numeric/arrays.ts';
import type { Graph } from '../numeric/sparse.ts';
import { oneRings } from './adjacency.ts';
import { vertexAreas, type Mesh } from './mesh.ts';

/**
 * A field on the vertices, with its sign turned in each connected region of one sign that has less than `share` of the
 * area: first the positive regions, then the negative. A region that is a whole piece of the mesh stays.
 */
export function withoutSmallRegions(mesh: Mesh, field: Float64Array, share: number): Float64Array {
  const rings = oneRings(mesh.faces, field.length);
  const areas = vertexAreas(mesh);
  const least = share * sum(areas);
  const result = field.slice();
  for (const sign of [1, -1]) {
    eachRegion(
      rings,
      (vertex) => sign * result[vertex] > 0,
      (region, hasEdge) => {
        const area = region.reduce((total, vertex) => total + areas[vertex], 0);
        if (hasEdge && area < least) for (const vertex of region) result[vertex] *= -1;
      },
    );
  }
  return result;
}

/** Visits each connected set of the vertices that hold. It has an edge unless it is a whole piece of the mesh. */
export function eachRegion(
  { rowStart, columns }: Graph,
  holds: (vertex: number) => boolean,
  visit: (region: number[], hasEdge: boolean) => void,
): void {
  const [OUTSIDE, WAITING, REACHED] = [0, 1, 2];
  const states = new Uint8Array(rowStart.length - 1).map((_, vertex) => (holds(vertex) ? WAITING : OUTSIDE));
  for (let seed = 0; seed < states.length; seed++) {
    if (states[seed] !== WAITING) continue;
    const region = [seed];
    let hasEdge = false;
    states[seed] = REACHED;
    for (const vertex of region) {
      for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) {
        hasEdge ||= states[columns[k]] === OUTSIDE;
        if (states[columns[k]] !== WAITING) continue;
        states[columns[k]] = REACHED;
        region.push(columns[k]);
      }
    }
    visit(region, hasEdge);
  }
}
