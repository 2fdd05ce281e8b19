import { faceOf, NONE, twinsOf } from '../half-edges.ts';
import { faceAreas } from '../measures.ts';
import { faceCount, type Mesh } from '../mesh.ts';
import type { RepairLog } from './log.ts';

/**
 * Winds a connected manifold mesh as most of its area is wound. On a one-sided surface that cannot be done:
 * the mesh is then returned as it is, with the half-edges along which the two sides meet.
 */
export function windConsistently(mesh: Mesh, log: RepairLog): { mesh: Mesh; twists: number[] } {
  const { faces } = mesh;
  const twins = twinsOf(faces);
  const clashes = (edge: number): boolean => twins[edge] !== NONE && faces[edge] === faces[twins[edge]];
  let first = 0;
  while (first < faces.length && !clashes(first)) first++;
  if (first === faces.length) return { mesh, twists: [] };

  // Regions that agree are flooded whole before a clash is crossed, so twists lie where the file has them.
  const signs = new Int8Array(faceCount(mesh));
  const crossings = [first];
  signs[faceOf(first)] = 1;
  for (const crossing of crossings) {
    const seed = faceOf(crossing);
    if (signs[seed] !== 0 && crossing !== first) continue;
    signs[seed] ||= -signs[faceOf(twins[crossing])];
    const stack = [seed];
    for (let face = stack.pop(); face !== undefined; face = stack.pop()) {
      for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
        if (twins[edge] === NONE || signs[faceOf(twins[edge])] !== 0) continue;
        if (clashes(edge)) {
          crossings.push(twins[edge]);
        } else {
          signs[faceOf(twins[edge])] = signs[face];
          stack.push(faceOf(twins[edge]));
        }
      }
    }
  }

  const twists: number[] = [];
  for (let edge = 0; edge < faces.length; edge++) {
    if (twins[edge] < edge) continue;
    if (clashes(edge) === (signs[faceOf(edge)] === signs[faceOf(twins[edge])])) twists.push(edge);
  }
  if (twists.length > 0) return { mesh, twists };

  const minority = faceAreas(mesh).reduce((total, area, face) => total + area * signs[face], 0) < 0 ? 1 : -1;
  signs.forEach((sign, face) => sign === minority && log.noteFace('winding', mesh, face));
  return { mesh: turnOver(mesh, (face) => signs[face] === minority), twists };
}

export function turnOver({ positions, faces }: Mesh, chosen: (face: number) => boolean = () => true): Mesh {
  const turned = faces.slice();
  for (let corner = 0; corner < faces.length; corner += 3) {
    if (!chosen(corner / 3)) continue;
    turned[corner] = faces[corner + 2];
    turned[corner + 2] = faces[corner];
  }
  return { positions, faces: turned };
}
