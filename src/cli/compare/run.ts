import { pinsOf, type PairSide } from '../../pair/pair.ts';
import { pairSummary } from '../../exports/pair/summary.ts';
import { fitWarnings, mapWarnings, shapeWarnings } from '../../exports/pair/warnings.ts';
import { namingFile } from '../../mesh/input-error.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { compare } from '../../pair/compare.ts';
import { prepare } from '../../pair/prepare.ts';
import type { OnProgress, Stage } from '../../pair/progress.ts';
import type { Settings } from '../../pair/settings.ts';
import type { SideName } from '../../pair/side.ts';
import { atTrueSize } from '../../pair/true-size.ts';
import { loadMesh } from '../load-mesh.ts';
import { settingsFrom } from '../options.ts';
import { print, printJson, progressBar, warn, warnAbout, type ProgressBar } from '../terminal.ts';
import type { CompareOptions } from './command.ts';
import { otherReadings, report } from './report.ts';

type ReadSide = Required<Omit<PairSide, 'surface' | 'landmarks'>> & Pick<PairSide, 'landmarks'>;

/** Each stage's name, and the stretch of its step that it takes up. */
const stages: Record<Stage, [label: string, from: number, to: number]> = {
  repair: ['Checking', 0, 0.2],
  flatten: ['Flattening', 0.2, 0.6],
  sample: ['Sampling', 0.6, 0.8],
  density: ['Measuring', 0.8, 1],
  align: ['Aligning', 0, 0.3],
  costs: ['Comparing neighbourhoods', 0.3, 0.6],
  transport: ['Matching', 0.6, 0.9],
  change: ['Measuring the change', 0.9, 1],
};

export async function runCompare(pathA: string, pathB: string, options: CompareOptions): Promise<void> {
  const settings = settingsFrom(options);
  const bar = progressBar();
  bar.update('Reading', 0);
  // Every file is read first, so that a bad one costs no wait.
  const [readA, readB] = await readSides(pathA, pathB, options);
  const reference = options.reference ? (await loadMesh(options.reference)).mesh : undefined;

  const a = await prepareSide(readA, settings, progressOfStep(bar, 0, pathA));
  const b = await prepareSide(readB, settings, progressOfStep(bar, 1, pathB));
  const shapes = await compare(a.surface, b.surface, settings, {
    onProgress: progressOfStep(bar, 2),
    pins: pinsOf({ a, b }),
  });
  const files = (): Record<SideName, Mesh> => {
    progressOfStep(bar, 2)('change', 0);
    return { a: a.mesh, b: b.mesh };
  };
  const comparison = await atTrueSize(a.surface, b.surface, shapes, { files, reference }).catch((error) => {
    throw namingFile(options.reference ?? pathB, error);
  });
  const pair = { a, b, comparison };

  // On a terminal, the report is about to say the same.
  const aboutFit = process.stdout.isTTY && !options.json ? [] : fitWarnings(comparison);
  for (const warning of [...shapeWarnings(pair), ...aboutFit, ...mapWarnings(pair)])
    warn(`warning: ${warning}`);
  for (const note of otherReadings(pair)) warn(`note: ${note}`);
  // The writers take a twentieth of a plain run to load.
  if (options.out) {
    const inputs = [
      pathA,
      pathB,
      options.landmarks ?? [],
      options.pins ?? [],
      options.reference ?? [],
    ].flat();
    await (await import('./save.ts')).save(pair, options.out, inputs, bar);
  }
  if (options.json) return printJson(pairSummary(pair));
  print(report(pair, options.out));
  if (options.out || !a.landmarks) return;
  const { carriedLandmarkText } = await import('../../exports/pair/landmark-text.ts');
  print(`\nThe landmarks on B (--out saves them):\n${carriedLandmarkText(pair, 'a', a.landmarks).trimEnd()}`);
}

const named = (path: string, warnings: string[]): string[] =>
  warnings.map((warning) => `${path}: ${warning}`);

async function readSides(pathA: string, pathB: string, options: CompareOptions): Promise<ReadSide[]> {
  const [fileA, fileB] = [await loadMesh(pathA), await loadMesh(pathB)];
  const a: ReadSide = { ...fileA, fileName: pathA, fileWarnings: named(pathA, fileA.warnings) };
  const b: ReadSide = { ...fileB, fileName: pathB, fileWarnings: named(pathB, fileB.warnings) };
  if (!options.landmarks) return [a, b];

  const [{ loadLandmarks }, { withPins }] = await Promise.all([
    import('./landmarks.ts'),
    import('./pins.ts'),
  ]);
  const given = loadLandmarks(options.landmarks, pathA, fileA);
  a.landmarks = given.landmarks;
  a.fileWarnings.push(...given.warnings);
  if (!options.pins) return [a, b];

  const pins = loadLandmarks(options.pins, pathB, fileB);
  const { points, warnings } = withPins(given.landmarks.points, pins.landmarks.points, options.pins);
  warnAbout(options.pins, warnings);
  a.landmarks = { ...given.landmarks, points };
  b.fileWarnings.push(...pins.warnings, ...named(options.pins, warnings));
  return [a, b];
}

async function prepareSide(side: ReadSide, settings: Settings, onProgress: OnProgress): Promise<PairSide> {
  const { fileName, mesh } = side;
  try {
    const surface = await prepare(mesh, settings, { onProgress });
    const repairs = surface.repairs.map(({ description }) => description);
    if (repairs.length > 0) warn(`note: ${fileName}: ${repairs.join('; ')}.`);
    return { ...side, surface };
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
