import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { compareDisks } from '../../pipeline/compare.ts';
import { prepareDisk } from '../../pipeline/prepare.ts';
import type { OnProgress, Stage } from '../../pipeline/progress.ts';
import type { Settings } from '../../pipeline/settings.ts';
import { surfaceWarnings } from '../../pipeline/warnings.ts';
import { pairFiles } from '../../exports/pair/files.ts';
import { carriedLandmarkText, type Pair, type PairSide } from '../../exports/pair/pair.ts';
import { pairSummary } from '../../exports/pair/summary.ts';
import type { MeshFile } from '../../formats/read-mesh.ts';
import { namingFile } from '../../mesh/input-error.ts';
import { counted } from '../../mesh/wording.ts';
import { writeResults } from '../files.ts';
import { loadMesh } from '../load-mesh.ts';
import { settingsFrom } from '../options.ts';
import { print, printJson, progressBar, warn, warnAbout, type ProgressBar } from '../terminal.ts';
import { twoColumns } from '../text.ts';
import type { CompareOptions } from './command.ts';

/** Each stage's name, and the stretch of its step that it takes up. */
const stages: Record<Stage, [label: string, from: number, to: number]> = {
  repair: ['Checking', 0, 0.2],
  flatten: ['Flattening', 0.2, 0.6],
  sample: ['Sampling', 0.6, 0.8],
  density: ['Measuring', 0.8, 1],
  align: ['Aligning', 0, 0.3],
  costs: ['Comparing neighbourhoods', 0.3, 0.6],
  transport: ['Matching', 0.6, 1],
};

export async function runCompare(pathA: string, pathB: string, options: CompareOptions): Promise<void> {
  const settings = settingsFrom(options);
  const bar = progressBar();
  bar.update('Reading', 0);
  // Every file is read first, so that a bad one costs no wait.
  const [fileA, fileB] = [await loadMesh(pathA), await loadMesh(pathB)];
  const landmarks = options.landmarks
    ? (await import('./landmarks.ts')).loadLandmarks(options.landmarks, pathA, fileA).landmarks
    : undefined;

  const a = { ...(await prepareSide(pathA, fileA, settings, progressOfStep(bar, 0, pathA))), landmarks };
  const b = await prepareSide(pathB, fileB, settings, progressOfStep(bar, 1, pathB));
  const comparison = await compareDisks(a.surface, b.surface, settings, {
    onProgress: progressOfStep(bar, 2),
  });
  const pair = { a, b, comparison };

  if (comparison.mirrorAmbiguous) {
    const other = comparison.mirrored ? 'never' : 'always';
    warn(
      `warning: The side is ambiguous: it fits almost as well the other way. To see that fit, add --mirror ${other}.`,
    );
  }
  if (options.out) save(pair, options.out, [pathA, pathB, options.landmarks ?? []].flat(), bar);
  if (options.json) printJson(pairSummary(pair));
  else print(report(pair, options.out));
}

async function prepareSide(
  fileName: string,
  { mesh, space }: MeshFile,
  settings: Settings,
  onProgress: OnProgress,
): Promise<PairSide> {
  try {
    const surface = await prepareDisk(mesh, settings, { onProgress });
    const repairs = surface.repairs.map(({ description }) => description);
    if (repairs.length > 0) warn(`note: ${fileName}: ${repairs.join('; ')}.`);
    warnAbout(fileName, surfaceWarnings(surface));
    return { fileName, mesh, space, surface };
  } catch (error) {
    throw namingFile(fileName, error);
  }
}

/** The three steps are preparing A, preparing B and comparing them. */
function progressOfStep(bar: ProgressBar, step: number, note?: string): OnProgress {
  return (stage, done) => {
    const [label, from, to] = stages[stage];
    bar.update(label, (step + from + done * (to - from)) / 3, note);
  };
}

function save(pair: Pair, folder: string, inputs: string[], bar: ProgressBar): void {
  const files = pairFiles(pair);
  const placed = files.map(({ name, make }, k) => ({
    name: join(folder, name),
    make() {
      bar.update('Writing', k / files.length, name);
      return make();
    },
  }));
  writeResults(placed, inputs);
  for (const name of readdirSync(folder)) {
    if (!name.startsWith('landmarks-on-') || files.some((file) => file.name === name)) continue;
    warnAbout(join(folder, name), ['It is left from an earlier run, and is no result of this one.']);
  }
}

function report(pair: Pair, folder: string | undefined): string {
  const { a, b, comparison } = pair;
  const side = comparison.mirrored ? 'B is a mirror image of A' : 'B is not a mirror image of A';
  const doubt = comparison.mirrorAmbiguous ? ' (ambiguous)' : '';
  const forced = comparison.settings.mirror === 'auto' ? '' : ' (as --mirror says)';
  const rows: [string, string][] = [
    ['A', a.fileName],
    ['B', b.fileName],
    ['Procrustes distance', comparison.procrustesDistance.toFixed(4)],
    ['Transport distance', comparison.transportDistance.toFixed(4)],
    ['Side', side + doubt + forced],
    ['Matches', counted(comparison.correspondences.length, 'pair of samples', 'pairs of samples')],
  ];
  if (folder) return twoColumns([...rows, ['Results', folder]]);
  if (!a.landmarks) return twoColumns(rows);
  return `${twoColumns(rows)}\n\nThe landmarks on B (--out saves them):\n${carriedLandmarkText(pair, 'a', a.landmarks).trimEnd()}`;
}
