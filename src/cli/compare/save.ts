import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { OPTIONAL_NAME, pairFiles } from '../../exports/pair/files.ts';
import type { Pair } from '../../pair/pair.ts';
import { specimenName } from '../../formats/file-name.ts';
import { writingWarnings } from '../../formats/write-landmarks.ts';
import { runShownBy, type EarlierRun } from '../results/plan.ts';
import { writeResults } from '../results/write.ts';
import { warnAbout, type ProgressBar } from '../terminal.ts';

/** Writes a pair's files into a folder. None may replace one of the `inputs`. */
export async function save(pair: Pair, folder: string, inputs: string[], bar: ProgressBar): Promise<void> {
  const files = pairFiles(pair);
  const placed = files.map(({ name, make }, k) => ({
    name,
    make() {
      bar.update('Writing', k / files.length, name);
      return make();
    },
  }));
  const earlierRun = (): EarlierRun | null =>
    runShownBy(folder, ['b-coloured.ply', 'result.json', 'pose.txt'], files);
  await writeResults(folder, placed, { inputs, earlierRun });
  if (pair.a.landmarks)
    warnAbout(folder, writingWarnings(pair.a.landmarks.format, [specimenName(pair.b.fileName)]));
  for (const name of readdirSync(folder)) {
    if (!OPTIONAL_NAME.test(name) || files.some((file) => file.name === name)) continue;
    warnAbout(join(folder, name), ['It is left from an earlier run, and is no result of this one.']);
  }
}
