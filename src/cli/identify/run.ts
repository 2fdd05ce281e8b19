import { basename, sep } from 'node:path';
import type { Restored } from '../../collection/fragments/restore-fragment.ts';
import { startIdentify } from '../../collection/identify/identify.ts';
import type { Identification, IdentifyProgress } from '../../collection/identify/types.ts';
import { inThreadHost } from '../../collection/run/in-thread.ts';
import { inOrderOfName } from '../../collection/intake/inputs.ts';
import { answerOf } from '../../exports/identify/answers.ts';
import { withEstimates } from '../../exports/restored/summary.ts';
import { InputError } from '../../mesh/input-error.ts';
import { readInput, realPath } from '../files.ts';
import { restoreEach } from '../restoring.ts';
import { runShownBy, type EarlierRun } from '../results/plan.ts';
import { writeResults } from '../results/write.ts';
import { print, printJson, progressBar, warn, warnAbout } from '../terminal.ts';
import type { IdentifyFlags } from './command.ts';
import { openStudy } from './open-study.ts';
import { report } from './report.ts';

const stepNames: Record<IdentifyProgress['step'], string> = {
  prepare: 'Preparing',
  search: 'Searching',
  fragment: 'Whole or broken',
  points: 'Carrying points',
};

/** A scan that cannot be used does not stop the others, but makes the exit code 1. */
export async function runIdentify(
  path: string,
  meshes: string[],
  { out, json, estimates }: IdentifyFlags,
): Promise<void> {
  const study = await openStudy(path);
  if (out) checkOut(out, path, meshes);
  const scans = meshes.map((mesh) => ({ fileName: basename(mesh), read: async () => readInput(mesh) }));
  const bar = progressBar();
  const outcomes = await startIdentify(study, scans, inThreadHost(study.store), ({ scan, step, done }) =>
    bar.update(stepNames[step], done, meshes[scan]),
  ).finished.finally(bar.close);

  const found: Identification[] = [];
  outcomes.forEach((outcome, k) => {
    if ('problem' in outcome) {
      process.exitCode = 1;
      return warn(`error: ${outcome.problem}`);
    }
    if (outcome.repairs.length > 0) warn(`note: ${meshes[k]}: ${outcome.repairs.join('; ')}.`);
    warnAbout(meshes[k], outcome.warnings);
    if (outcome.fragment !== null && outcome.likeness !== 'none' && !study.catalogue.shape?.atlas)
      warn(`note: ${meshes[k]}: To restore it, compute the collection again, with an atlas.`);
    found.push(outcome);
  });
  const fragments = outcomes.flatMap((one, k) =>
    'problem' in one || !one.restorable ? [] : { fragment: one.restorable, file: scans[k] },
  );
  const restorations = await restoreEach(study.catalogue, fragments, bar).finally(bar.close);
  const restoredOf = ({ restorable }: Identification): Restored | undefined =>
    restorable ? restorations.get(restorable) : undefined;
  const answer = (one: Identification): ReturnType<typeof answerOf> =>
    answerOf(one, study.catalogue.specimens, study.labels, restoredOf(one));
  if (out && found.length > 0) {
    const { identificationFiles } = await import('../../exports/identify/files.ts');
    const { finishedRestoration, restoredFiles } = await import('../../exports/restored/files.ts');
    const filledIn = (one: Identification): Identification => ({
      ...one,
      landmarks: one.landmarks && withEstimates(one.landmarks, restoredOf(one)?.landmarks ?? []),
    });
    const files = [
      ...identificationFiles(
        estimates ? found.map(filledIn) : found,
        study.catalogue.specimens,
        study.labels,
      ),
      ...restoredFiles([...restorations.values()].map(finishedRestoration)),
    ];
    const earlierRun = (): EarlierRun | null => runShownBy(out, ['nearest.csv', 'identified.csv'], files);
    await writeResults(out, files, { inputs: [path, ...meshes], earlierRun });
  }
  if (json)
    printJson(
      outcomes.map((one) =>
        'problem' in one ? { name: one.name, file: one.fileName, error: one.problem } : answer(one),
      ),
    );
  else if (found.length > 0)
    print(
      [
        ...found.map((one) => report(answer(one), restoredOf(one))),
        ...(out ? [`Results are in ${out}.`] : []),
      ].join('\n\n'),
    );
}

function checkOut(out: string, study: string, meshes: string[]): void {
  // Two scans of one name would write the same files.
  inOrderOfName(meshes.map((fileName) => ({ fileName })));
  const inStudy = realPath(study) + sep;
  const folder = realPath(out) + sep;
  if (
    folder !== inStudy &&
    !['landmarks', 'slicer', 'restored'].some((name) => folder.startsWith(inStudy + name + sep))
  )
    return;
  throw new InputError("These results would be written among the study's own.", 'Choose another --out.', {
    file: out,
  });
}
