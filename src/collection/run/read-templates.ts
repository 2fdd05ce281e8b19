import { nameFinder } from '../names.ts';
import type { SourceFile } from '../source-file.ts';
import type { GivenLandmarks } from '../templates.ts';
import { nameKey, specimenName } from '../../formats/file-name.ts';
import type { LandmarkFile } from '../../formats/landmark-file.ts';
import { landmarksForMesh } from '../../formats/landmark-space.ts';
import { readLandmarks } from '../../formats/read-landmarks.ts';
import { InputError } from '../../mesh/input-error.ts';
import { problemWith } from './problems.ts';
import type { Session } from './session.ts';

/**
 * The given landmarks by specimen name, in their meshes' coordinates. A file that cannot be used,
 * or matches no specimen, gets a warning. Two sets for one specimen are an InputError.
 */
export async function readTemplates(
  session: Session,
  files: SourceFile[],
): Promise<Map<string, Omit<GivenLandmarks, 'specimen'>>> {
  const find = nameFinder(session.names, nameKey);
  const templates = new Map<string, Omit<GivenLandmarks, 'specimen'>>();
  const unmatched: string[] = [];
  for (const source of files.toSorted((a, b) => (a.fileName < b.fileName ? -1 : 1))) {
    const { fileName } = source;
    const file = await readOrWarn(session, source);
    if (!file) continue;
    const alone = file.specimens.length === 1;
    for (const entry of file.specimens) {
      const index = (alone ? find(specimenName(fileName)) : undefined) ?? find(entry.name);
      if (index === undefined) unmatched.push(alone ? fileName : `${entry.name} in ${fileName}`);
      const specimen = session.ready.get(index ?? -1);
      if (!specimen) continue;
      const earlier = templates.get(specimen.name);
      if (earlier) {
        throw new InputError(
          `${earlier.fileName} and ${fileName} both hold landmarks for "${specimen.name}".`,
          'Keep one set for each specimen.',
        );
      }
      templates.set(specimen.name, {
        fileName,
        landmarks: landmarksForMesh({ ...file, specimens: [entry] }, fileName, specimen),
      });
    }
  }
  if (unmatched.length > 0) {
    session.warn(`These landmarks match no specimen's name, and are not used: ${unmatched.join(', ')}.`);
  }
  return templates;
}

async function readOrWarn(session: Session, source: SourceFile): Promise<LandmarkFile | null> {
  try {
    const file = readLandmarks(await source.read(), source.fileName);
    if (file.dimensions === 2) throw new InputError('The landmarks are 2D.', 'Use a 3D landmark file.');
    for (const warning of file.warnings) session.warn(`${source.fileName}: ${warning}`);
    return file;
  } catch (error) {
    session.warn(`${problemWith(source.fileName, error)} Its landmarks are not used.`);
    return null;
  }
}
