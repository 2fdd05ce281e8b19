import { nameKey, specimenName } from '../../formats/file-name.ts';
import { hasMeshSignature } from '../../formats/meshes/signature.ts';
import { copyOf } from '../../workers/pair/taking.ts';
import { intents } from '../intents.ts';
import { openLandmarks } from './landmarks/open.ts';
import { openPair, vacantSide, withLatestPair } from './run.ts';
import { opposite, sideNames, type SideName } from './sides.ts';
import { tell, tellError, usePair } from './store.ts';
import { inspector } from './workers.ts';

const MOST_FILES = 4;

/** Opens surfaces and landmark files, or a study, told apart by their content. `side` is the one that they were given to, if any. */
export async function openFiles(files: File[], side?: SideName): Promise<void> {
  try {
    if (await intents.openIfStudy(files)) return;
    const zip = files.find(({ name }) => /\.zip$/i.test(name));
    if (zip)
      return offerCollection(
        files,
        `${zip.name} is an archive. Unpack it and choose two surfaces, or compare all that are in it.`,
      );
    if (files.length > MOST_FILES) return offerCollection(files);
    const taken = await Promise.all(files.map(take));
    const [meshes, landmarkFiles] = [false, true].map((kind) =>
      taken.filter(({ holdsLandmarks }) => holdsLandmarks === kind).map(({ file }) => file),
    );
    if (meshes.length > 2 || landmarkFiles.length > 2) return offerCollection(files);
    if (meshes.length === 0) return await withLatestPair(() => placeLandmarkFiles(landmarkFiles, side));

    const single = meshes.length === 1 ? (side ?? vacantSide()) : undefined;
    await openPair(single ? { [single]: meshes[0] } : { a: meshes[0], b: meshes[1] }, () =>
      placeLandmarkFiles(landmarkFiles, single),
    );
  } catch (error) {
    tellError(error);
  }
}

/** The commonest meshes are known by their first bytes, and need not wait for a worker to start. */
async function take(given: File): Promise<{ file: File; holdsLandmarks: boolean }> {
  const { file, bytes } = await copyOf(given);
  const isMesh = !bytes || hasMeshSignature(bytes);
  return { file, holdsLandmarks: !isMesh && (await inspector.call((api) => api.holdsLandmarks(file))) };
}

/** A lone file goes where it was aimed. Otherwise each goes to the surface that it is named after, or in order. */
async function placeLandmarkFiles(files: File[], aimedAt?: SideName): Promise<void> {
  const [first, second] = files.map(namesake);
  const target = files.length === 1 ? (aimedAt ?? first ?? 'a') : (first ?? opposite[second ?? 'b']);
  for (const [index, file] of files.entries())
    await openLandmarks(file, index === 0 ? target : opposite[target]);
}

function offerCollection(
  files: File[],
  text = `A pair is two surfaces, each with at most one landmark file, and these are ${files.length} files. Choose two, or compare them all.`,
): void {
  tell({
    tone: 'warning',
    text,
    actions: [{ label: 'Open as a collection', apply: () => void intents.openAsCollection(files) }],
  });
}

function namesake(file: File): SideName | undefined {
  const key = ({ name }: File): string => nameKey(specimenName(name));
  return sideNames.find((side) => {
    const shown = usePair.getState().sides[side];
    return shown && key(shown.file) === key(file);
  });
}
