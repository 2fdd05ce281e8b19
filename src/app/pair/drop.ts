import { nameKey, specimenName } from '../../formats/file-name.ts';
import { openLandmarks } from './landmarks/open.ts';
import { openPair } from './run.ts';
import { opposite, sideNames, type SideName } from './sides.ts';
import { report, reportError, usePair } from './store.ts';
import { inspector } from './workers.ts';

const MOST_FILES = 4;

/** Opens surfaces and landmark files, told apart by their content. `side` is the one that they were given to, if any. */
export async function openFiles(files: File[], side?: SideName): Promise<void> {
  try {
    if (files.length > MOST_FILES) return refuseMany(files.length);
    const taken = await inspector.call((api) => Promise.all(files.map((file) => api.take(file))));
    const [meshes, landmarkFiles] = [false, true].map((kind) =>
      taken.filter(({ holdsLandmarks }) => holdsLandmarks === kind).map(({ file }) => file),
    );
    if (meshes.length > 2 || landmarkFiles.length > 2) return refuseMany(files.length);
    const single = side ?? (usePair.getState().sides.a ? 'b' : 'a');
    if (meshes.length > 0) {
      const opened = await openPair(
        meshes.length === 2 ? { a: meshes[0], b: meshes[1] } : { [single]: meshes[0] },
      );
      if (!opened) return;
    }

    const aimedAt = [side, single, undefined][meshes.length];
    const [first, second] = landmarkFiles.map(namesake);
    const target =
      landmarkFiles.length === 1 ? (aimedAt ?? first ?? 'a') : (first ?? opposite[second ?? 'b']);
    for (const [index, file] of landmarkFiles.entries())
      await openLandmarks(file, index === 0 ? target : opposite[target]);
  } catch (error) {
    reportError(error);
  }
}

function refuseMany(count: number): void {
  report({
    message: `A pair is two surfaces, each with at most one landmark file, and these are ${count} files. Choose two, or drop them all in the Collection view.`,
  });
}

function namesake(file: File): SideName | undefined {
  const key = ({ name }: File): string => nameKey(specimenName(name));
  return sideNames.find((side) => {
    const shown = usePair.getState().sides[side];
    return shown && key(shown.file) === key(file);
  });
}
