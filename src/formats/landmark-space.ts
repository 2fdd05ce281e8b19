import { InputError } from '../mesh/input-error.ts';
import type { Landmark, Mesh } from '../mesh/mesh.ts';
import { someOf } from '../mesh/wording.ts';
import { quoted } from './faults.ts';
import { nameKey, specimenName } from './file-name.ts';
import type { LandmarkFile, Specimen } from './landmark-file.ts';
import { nameMatcher, suffixFinder } from './name-matching.ts';
import { putOnSurface } from './on-surface.ts';
import { readLandmarks } from './read-landmarks.ts';
import { convertSpace, type Space } from './space.ts';

/** Reads the landmarks of a mesh, and puts them on it. `format` and `space` are those in which to answer. */
export function readOnMesh(
  bytes: Uint8Array,
  fileName: string,
  target: { name: string; space: Space; mesh: Mesh },
): { points: Landmark[] } & Pick<LandmarkFile, 'format' | 'space' | 'warnings'> {
  const file = readLandmarks(bytes, fileName);
  const { landmarks, warnings } = putOnSurface(landmarksForMesh(file, fileName, target), target.mesh);
  return {
    points: landmarks,
    format: file.format,
    space: file.space,
    warnings: [...file.warnings, ...warnings],
  };
}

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
  const [bySpelling, bySuffix] = [nameMatcher([stem]), suffixFinder([stem])];
  const matches = [
    specimens.filter(({ name }) => name === meshName.normalize('NFC')),
    specimens.filter(({ name }) => name === stem),
    specimens.filter(({ name }) => nameKey(name) === nameKey(stem)),
    specimens.filter(({ name }) => bySpelling(name)),
    specimens.filter(({ name }) => bySuffix(name) === 0),
  ].find((found) => found.length > 0);
  if (matches?.length === 1) return matches[0];
  throw new InputError(
    `The file holds ${specimens.length} specimens (${someOf(specimens.map(({ name }) => quoted(name)))}), and ${matches ? 'several are' : 'none is'} named ${quoted(stem)}.`,
    'Name one specimen as its mesh file is named.',
    { file },
  );
}
