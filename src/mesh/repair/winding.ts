import { faceOf, next, NONE, twinsOf } from '../half-edges.ts';
import { faceAreas, gap, sizeOf } from '../measures.ts';
import { faceCount, type Mesh } from '../mesh.ts';
import { keepFaces } from '../subset.ts';
import type { RepairLog } from './log.ts';
import { refusals } from './refusals.ts';
import { compiled } from '../../numeric/compiled.ts';
import { firstClash } from './pieces.loops.ts';

/** A twist is a flaw and not the surface's shape if it is shorter than this share of √area. */
const TINY_TWIST = 0.2;

/**
 * Winds a connected manifold mesh as most of its area is wound. On a one-sided surface that cannot be done:
 * the mesh is then returned as it is, with the half-edges along which the two sides meet.
 */
export function windConsistently(mesh: Mesh, log: RepairLog): { mesh: Mesh; twists: number[] } {
  const { faces } = mesh;
  const twins = twinsOf(faces);
  const clashes = (edge: number): boolean => twins[edge] !== NONE && faces[edge] === faces[twins[edge]];
  const first = compiled({ firstClash })(faces, twins);
  if (first === NONE) return { mesh, twists: [] };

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

/** Removes the faces along tiny twists, which leaves holes. Throws if a connected run of twists is long. */
export function cutTwists(mesh: Mesh, twists: number[], log: RepairLog): Mesh {
  const { positions, faces } = mesh;
  const limit = TINY_TWIST * sizeOf(mesh);
  const runs = new Map<number, { ends: number[]; length: number }>();
  for (const edge of twists) {
    const [a, b] = [faces[edge], faces[next(edge)]];
    const [run, other] = [a, b].map((end) => runs.get(end) ?? { ends: [end], length: 0 });
    if (other !== run) for (const end of other.ends) run.ends.push(end);
    run.length += gap(positions, a, b) + (other === run ? 0 : other.length);
    if (run.length > limit) throw refusals.oneSided();
    for (const end of [a, ...other.ends]) runs.set(end, run);
  }
  const twisted = new Set(twists.map(faceOf));
  for (const face of twisted) log.noteFace('twist', mesh, face);
  return keepFaces(mesh, (face) => !twisted.has(face));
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
