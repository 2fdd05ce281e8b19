import { InputError } from '../mesh/input-error.ts';
import { Locator } from '../mesh/locator.ts';
import { sizeOf } from '../mesh/measures.ts';
import { positionOf, type Landmark, type Mesh } from '../mesh/mesh.ts';
import { someOf } from '../mesh/wording.ts';
import { distance, type Vec3 } from '../numeric/vec3.ts';
import { quoted } from './faults.ts';
import { nameKey, specimenName } from './file-name.ts';
import type { LandmarkFile, Specimen } from './landmark-file.ts';
import { convertSpace, type Space } from './space.ts';

/** As a share of the square root of the area: well above what smoothing or decimating a scan moves it by. */
const FAR = 0.03;

/** The landmarks of a file that belong to a mesh, in its coordinates. `name` is its file's or its specimen's. */
export function landmarksForMesh(
  file: LandmarkFile,
  fileName: string,
  mesh: { name: string; space: Space },
): Landmark[] {
  if (file.dimensions === 2) {
    throw new InputError(
      'The landmarks have two coordinates, and a surface needs three.',
      'Use a 3D landmark file.',
      {
        file: fileName,
      },
    );
  }
  return convertSpace(chooseSpecimen(file.specimens, mesh.name, fileName).landmarks, file.space, mesh.space);
}

function chooseSpecimen(specimens: readonly Specimen[], meshName: string, file: string): Specimen {
  if (specimens.length === 1) return specimens[0];
  const stem = specimenName(meshName);
  const matches = [
    specimens.filter(({ name }) => name === meshName.normalize('NFC')),
    specimens.filter(({ name }) => name === stem),
    specimens.filter(({ name }) => nameKey(name) === nameKey(stem)),
  ].find((found) => found.length > 0);
  if (matches?.length === 1) return matches[0];
  throw new InputError(
    `The file holds ${specimens.length} specimens (${someOf(specimens.map(({ name }) => quoted(name)))}), and ${matches ? 'several are' : 'none is'} named ${quoted(stem)}.`,
    'Name one specimen as its mesh file is named.',
    { file },
  );
}

/** The warning for landmarks that lie off their mesh, or null. `flipFits` if swapping RAS and LPS mends that. */
export function farFromSurface(
  landmarks: readonly Landmark[],
  mesh: Mesh,
  locator: Locator = new Locator(mesh),
): { message: string; flipFits: boolean } | null {
  const tolerance = FAR * sizeOf(mesh);
  const gap = (position: Vec3 | null): number =>
    position ? distance(position, positionOf(mesh, locator.nearest(position))) : 0;
  const farOf = (points: readonly Landmark[]): Landmark[] =>
    points.filter(({ position }) => gap(position) > tolerance);
  const far = farOf(landmarks);
  if (far.length === 0) return null;

  const placed = landmarks.filter(({ position }) => position).length;
  const stillFar = farOf(convertSpace(landmarks, 'RAS', 'LPS')).length;
  const flipFits = stillFar <= placed / 10 && 2 * stillFar < far.length;
  const widest = far.reduce((most, { position }) => Math.max(most, gap(position)), 0);
  const finding = `${far.length} of ${placed} landmarks ${far.length === 1 ? 'lies' : 'lie'} far from the surface, by up to ${Number(widest.toPrecision(3))} in the mesh’s units: ${someOf(far.map(({ label }) => quoted(label)))}.`;
  const advice = flipFits
    ? 'With x and y negated they would lie on it, so one file is in RAS and the other in LPS coordinates. Flip the landmarks, or save both again from 3D Slicer.'
    : 'Check that they belong to this mesh, and have its units.';
  return { message: `${finding} ${advice}`, flipFits };
}
