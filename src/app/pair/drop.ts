import { nameKey, specimenName } from '../../formats/file-name.ts';
import { openLandmarks } from './landmarks/open.ts';
import { openPair } from './run.ts';
import { sideNames, type SideName } from './sides.ts';
import { report, reportError, usePair } from './store.ts';
import { inspector } from './workers.ts';

/** Opens surfaces and landmark files, told apart by their content. `side` is the one that they were given to, if any. */
export async function openFiles(files: File[], side?: SideName): Promise<void> {
  try {
    const marks = await inspector.call((api) => Promise.all(files.map((file) => api.holdsLandmarks(file))));
    const meshes = files.filter((_, index) => !marks[index]);
    if (meshes.length > 2) {
      return report({
        message: `A pair is two surfaces, and these are ${meshes.length} files. Choose two, or drop them all in the Collection view.`,
      });
    }
    const single = side ?? (usePair.getState().sides.a ? 'b' : 'a');
    if (meshes.length > 0) {
      const opened = await openPair(
        meshes.length === 2 ? { a: meshes[0], b: meshes[1] } : { [single]: meshes[0] },
      );
      if (!opened) return;
    }
    const landmarkFiles = files.filter((_, index) => marks[index]);
    const aimedAt = [side, single, undefined][meshes.length];
    for (const [index, file] of landmarkFiles.entries()) {
      const target = (landmarkFiles.length === 1 ? aimedAt : undefined) ?? namesake(file);
      await openLandmarks(file, target ?? sideNames[index % 2]);
    }
  } catch (error) {
    reportError(error);
  }
}

function namesake(file: File): SideName | undefined {
  const key = ({ name }: File): string => nameKey(specimenName(name));
  return sideNames.find((side) => {
    const shown = usePair.getState().sides[side];
    return shown && key(shown.file) === key(file);
  });
}
