import { sum } from '../numeric/arrays.ts';
import { oneRings } from './adjacency.ts';
import { vertexAreas, type Mesh } from './mesh.ts';

/**
 * A field on the vertices, with its sign turned in each connected region of one sign that has less than `share` of the
 * area: first the positive regions, then the negative. A region that is a whole piece of the mesh stays.
 */
export function withoutSmallRegions(mesh: Mesh, field: Float64Array, share: number): Float64Array {
  const { rowStart, columns } = oneRings(mesh.faces, field.length);
  const areas = vertexAreas(mesh);
  const least = share * sum(areas);
  const result = field.slice();
  for (const sign of [1, -1]) {
    const reached = new Uint8Array(field.length);
    for (let seed = 0; seed < field.length; seed++) {
      if (reached[seed] || !(sign * result[seed] > 0)) continue;
      const region = [seed];
      let [area, hasEdge] = [0, false];
      reached[seed] = 1;
      for (const vertex of region) {
        area += areas[vertex];
        for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) {
          if (!(sign * result[columns[k]] > 0)) hasEdge = true;
          else if (!reached[columns[k]]) reached[region[region.push(columns[k]) - 1]] = 1;
        }
      }
      if (hasEdge && area < least) for (const vertex of region) result[vertex] *= -1;
    }
  }
  return result;
}
