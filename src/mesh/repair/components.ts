import { faceOf, NONE } from '../half-edges.ts';
import { faceAreas } from '../measures.ts';
import { faceCount, type Mesh } from '../mesh.ts';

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

/** The sets of faces that twins join, largest first, and the label of each face. */
export function components(mesh: Mesh, twins: Int32Array): { labels: Int32Array; parts: Component[] } {
  const areas = faceAreas(mesh);
  const labels = new Int32Array(faceCount(mesh)).fill(NONE);
  const queue = new Int32Array(labels.length);
  const parts: Component[] = [];
  for (let label = 0; label < labels.length; label++) {
    if (labels[label] !== NONE) continue;
    labels[label] = queue[0] = label;
    let faces = 1;
    let area = 0;
    for (let head = 0; head < faces; head++) {
      area += areas[queue[head]];
      for (let edge = 3 * queue[head]; edge < 3 * queue[head] + 3; edge++) {
        if (twins[edge] === NONE || labels[faceOf(twins[edge])] !== NONE) continue;
        labels[faceOf(twins[edge])] = label;
        queue[faces++] = faceOf(twins[edge]);
      }
    }
    parts.push({ label, area, faces });
  }
  return { labels, parts: parts.sort((p, q) => q.area - p.area) };
}

export function isLarge(part: Component, largest: Component): boolean {
  return part.area >= largest.area * (part.faces < STRAY.faces * largest.faces ? STRAY.area : SPECK_AREA);
}
