import { gather, sum } from '../../numeric/arrays.ts';
import { axesAbout } from '../../numeric/principal-axes.ts';
import { centroid } from '../../numeric/rigid.ts';
import { cross, dot } from '../../numeric/vec3.ts';
import { faceCount, vertexAreas, type Mesh } from '../mesh.ts';

/** Steps of the grid along a typical edge. It is coarse, so that a file's rounding moves next to no vertex to another step. */
const STEPS_AN_EDGE = 16;

/** A mesh as any moved, scaled, mirrored or renumbered copy of it would give it. */
export interface Canonical extends Mesh {
  /** The vertices on a grid along the mesh's own axes, in whole numbers. `positions` are still the file's. */
  grid: Float32Array;
  /** Those axes are left-handed, so the faces are wound the other way. */
  mirrored: boolean;
}

export function canonical(mesh: Mesh): Canonical {
  const { positions: p } = mesh;
  const areas = vertexAreas(mesh);
  const centre = centroid(p, areas);
  const axes = axesAbout(centre, p, areas);
  const step = Math.sqrt((2 * sum(areas)) / faceCount(mesh)) / STEPS_AN_EDGE;
  const grid = new Int32Array(p.length);
  for (let at = 0; at < p.length; at += 3) {
    const x = p[at] - centre[0], y = p[at + 1] - centre[1], z = p[at + 2] - centre[2]; // prettier-ignore
    for (let k = 0; k < 3; k++)
      grid[at + k] = Math.round((x * axes[k][0] + y * axes[k][1] + z * axes[k][2]) / step);
  }
  const order = orderOfTriples(grid);
  const newIndex = new Uint32Array(order.length);
  order.forEach((vertex, place) => (newIndex[vertex] = place));

  const mirrored = dot(cross(axes[0], axes[1]), axes[2]) < 0;
  const faces = new Int32Array(mesh.faces.length);
  for (let at = 0; at < faces.length; at += 3) {
    const a = newIndex[mesh.faces[at]], b = newIndex[mesh.faces[at + 1]], c = newIndex[mesh.faces[at + 2]]; // prettier-ignore
    const least = a < b && a < c ? 0 : b < c ? 1 : 2;
    for (let k = 0; k < 3; k++)
      faces[at + k] = newIndex[mesh.faces[at + ((least + (mirrored ? 2 * k : k)) % 3)]];
  }
  return {
    positions: gather(p, 3, order),
    grid: new Float32Array(gather(grid, 3, order)),
    faces: new Uint32Array(gather(faces, 3, orderOfTriples(faces))),
    mirrored,
  };
}

/** The rows of a table of three columns in dictionary order, by a counting sort on each column. */
function orderOfTriples(table: Int32Array): Uint32Array {
  let order = new Uint32Array(table.length / 3).map((_, row) => row);
  let [low, high] = [0, 0];
  for (let at = 0; at < table.length; at++)
    [low, high] = [Math.min(low, table[at]), Math.max(high, table[at])];
  for (let column = 2; column >= 0; column--) {
    const starts = new Uint32Array(high - low + 2);
    for (let at = column; at < table.length; at += 3) starts[table[at] - low + 1]++;
    for (let value = 1; value < starts.length; value++) starts[value] += starts[value - 1];
    const sorted = new Uint32Array(order.length);
    for (let k = 0; k < order.length; k++) sorted[starts[table[3 * order[k] + column] - low]++] = order[k];
    order = sorted;
  }
  return order;
}
