import { compiled } from '../../numeric/compiled.ts';
import { faceAreas } from '../measures.ts';
import { faceCount, type Mesh } from '../mesh.ts';
import { labelComponents } from './pieces.loops.ts';

interface Component {
  /** Its first face, which is also its label. */
  label: number;
  area: number;
  faces: number;
}

/** A piece is a speck below this share of the largest piece's area... */
const SPECK_AREA = 0.05;
/** ...or below this share of its area and also this share of its faces, like a stray long triangle. */
const STRAY = { area: 0.25, faces: 0.002 };

/** The sets of faces that twins join, largest first, and the label of each face. A set of `leastArea` or less is not listed. */
export function components(
  mesh: Mesh,
  twins: Int32Array,
  leastArea = -Infinity,
  room = 4096,
): { labels: Int32Array; parts: Component[] } {
  const [labels, table] = [new Int32Array(faceCount(mesh)), new Float64Array(3 * room)];
  const count = compiled({ labelComponents })(twins, faceAreas(mesh), leastArea, labels, table);
  if (count > room) return components(mesh, twins, leastArea, count);
  const parts = Array.from({ length: count }, (_, k) => ({
    label: table[3 * k],
    area: table[3 * k + 1],
    faces: table[3 * k + 2],
  }));
  return { labels, parts: parts.sort((p, q) => q.area - p.area) };
}

export function isLarge(part: Component, largest: Component): boolean {
  return part.area >= largest.area * (part.faces < STRAY.faces * largest.faces ? STRAY.area : SPECK_AREA);
}
