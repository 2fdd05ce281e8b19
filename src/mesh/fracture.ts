import { sum } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { faceOf, NONE, twinsOf } from './half-edges.ts';
import { faceCount, faceNormal, vertexCount, type Mesh } from './mesh.ts';
import { components } from './repair/components.ts';
import { keepFaces } from './subset.ts';

/** Two faces meet in a crease where the cosine between their normals is under this: at 42°. Tuned on the broken bones. */
const CREASE = 0.74;
/**
 * A fracture face has from the `least` to the `most` of the area, in pieces of some size, and these make up the `lead` of
 * all that creases cut off. Whole bones have under 1%, and a skull's creases are scattered.
 */
const FRACTURE = { least: 0.025, most: 0.4, piece: 0.003, lead: 0.75 };
/** Fewer creases than this enclose nothing worth the search. */
const FEWEST_CREASES = 24;

/**
 * The mesh without the face that closes a break, with all its vertices; or null if it shows none. Such a face is what a
 * ring of creases cuts off from the main smooth surface. One whose edge has worn round is not found.
 */
export const withoutFractureFace = memoize((mesh: Mesh): Mesh | null => {
  const twins = twinsOf(mesh.faces);
  const normals = new Float32Array(mesh.faces.length);
  for (let face = 0; face < faceCount(mesh); face++) {
    const normal = faceNormal(mesh, face);
    const length = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
    for (let axis = 0; axis < 3; axis++) normals[3 * face + axis] = normal[axis] / length;
  }
  const uncreased = twins.slice();
  let creases = 0;
  for (let edge = 0; edge < twins.length; edge++) {
    const i = 3 * faceOf(edge), j = 3 * faceOf(twins[edge]); // prettier-ignore
    if (
      twins[edge] === NONE ||
      normals[i] * normals[j] + normals[i + 1] * normals[j + 1] + normals[i + 2] * normals[j + 2] > CREASE
    )
      continue;
    uncreased[edge] = NONE;
    creases += 0.5;
  }
  if (creases < FEWEST_CREASES) return null;

  const smooth = components(mesh, uncreased);
  const isMain = (face: number): boolean => smooth.labels[face] === smooth.parts[0].label;
  const { labels, parts } = components(
    mesh,
    twins.map((twin, edge) => (twin !== NONE && isMain(faceOf(edge)) === isMain(faceOf(twin)) ? twin : NONE)),
  );
  const total = sum(parts.map(({ area }) => area));
  // A separate piece is not cut off by a crease.
  const bordering = new Set<number>();
  twins.forEach(
    (twin, edge) =>
      twin !== NONE && isMain(faceOf(twin)) && !isMain(faceOf(edge)) && bordering.add(labels[faceOf(edge)]),
  );
  const cutOff = parts.filter(({ label }) => bordering.has(label));
  const large = cutOff.filter(({ area }) => area > FRACTURE.piece * total);
  const [area, all] = [large, cutOff].map((some) => sum(some.map((part) => part.area)));
  if (area < FRACTURE.least * total || area > FRACTURE.most * total || area < FRACTURE.lead * all)
    return null;

  // The faces that touch it go too: the crease itself, and the tongues where the smooth surface ran onto the face.
  const pieces = new Set(large.map(({ label }) => label));
  const touched = new Uint8Array(vertexCount(mesh));
  mesh.faces.forEach((vertex, corner) => pieces.has(labels[faceOf(corner)]) && (touched[vertex] = 1));
  return keepFaces(
    mesh,
    (face) =>
      !(
        touched[mesh.faces[3 * face]] ||
        touched[mesh.faces[3 * face + 1]] ||
        touched[mesh.faces[3 * face + 2]]
      ),
  );
});
