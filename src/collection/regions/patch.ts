import { quantile } from 'd3-array';
import { locatorOf } from '../../mesh/locator.ts';
import { specimenName } from '../../formats/file-name.ts';
import { weldedOnce } from '../../mesh/cut.ts';
import { next, openEdges } from '../../mesh/half-edges.ts';
import { InputError, namingFile } from '../../mesh/input-error.ts';
import { extentAlong, sizeOf } from '../../mesh/measures.ts';
import { faceCount, positionOf, type Mesh } from '../../mesh/mesh.ts';
import { memoize } from '../../numeric/memo.ts';
import { distance, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { spreadPoints } from '../../shape/spread-points.ts';
import { meshIn, type MeshSource } from '../intake/mesh-source.ts';
import { distancesFrom, pointsAlong, withoutSpecks } from './field.ts';

/** Gaps between a patch and its specimen, as shares of the root of the patch's area: of a plain cut, and of a decimated one. */
const GAP = { exact: 1e-4, most: 4e-3 };
/** Islands and holes under this share of a patch are slips of the brush. */
const SPECK = 0.002;
const AXES: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore

/** A file's surface, welded. Throws an InputError that names the file. */
export async function readSurface({ fileName, read }: MeshSource): Promise<Mesh> {
  try {
    const { mesh } = await meshIn(await read(), fileName);
    const welded = faceCount(mesh) > 0 ? weldedOnce(mesh) : null;
    if (welded && welded.size > 0) return welded.mesh;
    throw new InputError('It holds no surface.', 'Give a mesh with faces.');
  } catch (error) {
    throw namingFile(fileName, error);
  }
}

const probesOf = memoize((patch: Mesh) => spreadPoints(patch, 200).map((point) => positionOf(patch, point)));
const boxOf = memoize((mesh: Mesh) => AXES.map((axis) => extentAlong(mesh.positions, axis)));

const gapTo = (mesh: Mesh, point: Vec3): number =>
  distance(point, positionOf(mesh, locatorOf(mesh).nearest(point)));

const isInBox = (mesh: Mesh, point: Vec3, margin: number): boolean =>
  boxOf(mesh).every(([low, high], axis) => point[axis] >= low - margin && point[axis] <= high + margin);

/** The name of the specimen on which a patch lies. Throws an InputError if it lies on none. */
export async function specimenUnder(patch: Mesh, patchName: string, meshes: MeshSource[]): Promise<string> {
  const [probes, size] = [probesOf(patch), sizeOf(patch)];
  const nameLength = ({ fileName }: MeshSource): number =>
    patchName.includes(specimenName(fileName)) ? specimenName(fileName).length : 0;
  let best: { name: string | null; gap: number } = { name: null, gap: GAP.most * size };
  // A patch is mostly named after its specimen, which spares reading the rest.
  for (const file of meshes.toSorted((a, b) => nameLength(b) - nameLength(a))) {
    // A file that cannot be read is reported by the run.
    const mesh = await readSurface(file).catch(() => null);
    if (!mesh || !probes.every((point) => isInBox(mesh, point, 10 * GAP.most * size))) continue;
    const gap = quantile(probes, 0.9, (point) => gapTo(mesh, point)) ?? Infinity;
    if (gap < best.gap) best = { name: specimenName(file.fileName), gap };
    if (gap < GAP.exact * size) break;
  }
  if (best.name !== null) return best.name;
  throw new InputError(
    'It lies on none of the specimens.',
    "Cut it from one of the collection's mesh files, and do not move or scale it.",
    { file: patchName },
  );
}

/** How far inside the patch each vertex of the mesh lies, over the surface. Outside it is negative. */
export function fieldOfPatch(mesh: Mesh, patch: Mesh): Float64Array {
  const size = sizeOf(patch);
  const tolerance = Math.max(
    GAP.exact * size,
    2 * (quantile(probesOf(patch), 0.98, (point) => gapTo(mesh, point)) ?? 0),
  );
  const far = 10 * sizeOf(mesh);
  const field = distancesFrom(mesh, outlineOf(mesh, patch, size / 200)).map((length, vertex) => {
    const point = vec3At(mesh.positions, vertex);
    const gap = isInBox(patch, point, tolerance) ? gapTo(patch, point) : Infinity;
    // A vertex just outside is near the patch too, but no nearer than it is to the outline.
    const isInside = gap <= Math.min(tolerance, length / 2);
    return (isInside ? 1 : -1) * Math.min(length, far);
  });
  return withoutSpecks(mesh, field, SPECK);
}

/** Points along the patch's rim, except where that is the mesh's own, and so parts it from nothing. */
function outlineOf(mesh: Mesh, { positions, faces }: Mesh, step: number): Vec3[] {
  const segments = Array.from(openEdges(faces), (edge): [Vec3, Vec3] => [
    vec3At(positions, faces[edge]),
    vec3At(positions, faces[next(edge)]),
  ]);
  const rim = new Set(openEdges(mesh.faces));
  return pointsAlong(segments, step).filter((point) => {
    const { face, weights } = locatorOf(mesh).nearest(point);
    return !weights.some((weight, corner) => weight < 0.01 && rim.has(next(3 * face + corner)));
  });
}
