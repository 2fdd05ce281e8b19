import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fragmentsIn } from '../../collection/fragments/restorable.ts';
import { comparedRegion } from '../../collection/identify/catalogue.ts';
import { applyLabels } from '../../collection/intake/labelling.ts';
import { resolveOptions } from '../../collection/options.ts';
import { collectionFiles } from '../../exports/collection/files.ts';
import { specimenName } from '../../formats/file-name.ts';
import { readLabels, type LabelTable } from '../../formats/labels.ts';
import { startShard } from '../../collection/run/run.ts';
import { mapsOnly, runStudy } from '../../collection/study.ts';
import { regionFiles } from '../../exports/collection/region-files.ts';
import { finishedRestoration, restoredFiles } from '../../exports/restored/files.ts';
import { withAllEstimates } from '../../exports/restored/summary.ts';
import { InputError } from '../../mesh/input-error.ts';
import { counted } from '../../mesh/wording.ts';
import { readInput, realPath } from '../files.ts';
import { keepCatalogue } from '../identify/kept-catalogue.ts';
import { restoreEach } from '../restoring.ts';
import { print, progressBar, warn, warnAbout } from '../terminal.ts';
import type { CollectionFlags } from './command.ts';
import { STORE_FOLDER } from './file-store.ts';
import { checkApart, landmarksIn, meshesIn, type DiskFile } from './folders.ts';
import { nodeHost } from './node-host.ts';
import { outlineIn, regionInWords } from './region.ts';
import { reporter, summary, warnOfChecks } from './report.ts';
import { individualIn } from './statistics-report.ts';
import { writeOutputs } from './write-outputs.ts';

/** Everything that can be refused is read before the long work starts. Stopping it at any moment is safe. */
export async function runCollection(folder: string, flags: CollectionFlags): Promise<void> {
  const { out, shard, pairs, distances, pseudolandmarks, atlas, include, trim } = flags;
  const options = resolveOptions({ settings: flags, pairs, distances, pseudolandmarks, atlas, include });
  // A patch is often saved beside its specimen, and is none itself.
  const regionPath = flags.region && realPath(flags.region);
  const meshes = (await meshesIn(folder)).filter(({ path }) => !regionPath || realPath(path) !== regionPath);
  const landmarks = flags.landmarks ? await landmarksIn(flags.landmarks) : [];
  const labels = flags.labels ? await labelsIn(flags.labels, meshes) : null;
  const individual = individualIn(labels, flags.individual, flags.labels);
  checkApart(out, [folder, flags.landmarks ?? [], flags.region ?? []].flat());
  const outline = flags.region ? await outlineIn(flags.region, meshes) : undefined;
  checkIncluded(include, meshes);

  const host = await nodeHost(join(out, STORE_FOLDER), flags.jobs ?? availableParallelism());
  const bar = progressBar();
  const { events, pairCounts } = reporter(bar, pairs === 'all' ? { specimens: meshes.length, shard } : null);
  try {
    if (shard) {
      const roundsLeft = await startShard(
        meshes,
        outline || trim ? mapsOnly(options) : options,
        shard,
        host,
        events,
      ).finished;
      const next =
        roundsLeft > 0
          ? `When every shard has come this far, run them all again: the search has ${counted(roundsLeft, 'more round')}. Then run`
          : 'Run';
      print(
        `Shard ${shard.index} of ${shard.count}: ${pairCounts()}. ${next} without --shard to gather the results.`,
      );
      return;
    }
    const study = await runStudy({ meshes, landmarks, outline, trim }, options, host, events).finished;
    const { result, region } = study;
    if (region) warnOfChecks(region.wholes);
    for (const { name, note } of region?.patches ?? []) if (note) warn(`warning: ${name}: ${note}`);
    warnOfChecks(result);
    const labelling = labels && applyLabels({ ...result, individual }, labels);
    if (labelling && flags.labels) warnAbout(flags.labels, labelling.warnings);
    const restored = [...(await restoreEach(result, fragmentsIn(result, study.meshes), bar)).values()];
    bar.update('Writing the results', 1);
    const inputs = [...meshes, ...landmarks]
      .map(({ path }) => path)
      .concat(flags.labels ?? [], flags.region ?? []);
    const compared =
      region && outline && (await comparedRegion({ ...region, result: region.wholes }, outline, result));
    await writeOutputs(
      out,
      [
        ...collectionFiles(
          flags.estimates ? withAllEstimates(result, restored) : result,
          labelling,
          study.meshes,
          { region: outline?.specimen, trim },
        ),
        ...restoredFiles(restored.map(finishedRestoration)),
        ...(region ? regionFiles(region.patches, (file) => file) : []),
      ],
      inputs,
      () => keepCatalogue(out, result, labelling, compared),
    );
    const rows: [string, string][] =
      region && outline ? [['Region', regionInWords(outline, region.patches)]] : [];
    if (restored.length > 0)
      rows.push(['Restored', `${counted(restored.length, 'fragment')} (see restored.csv)`]);
    print(summary(result, labelling, pairCounts(), out, rows));
  } finally {
    bar.close();
  }
}

function checkIncluded(include: string[] | undefined, meshes: DiskFile[]): void {
  const unknown = include?.find((name) => !meshes.some(({ fileName }) => specimenName(fileName) === name));
  if (unknown === undefined) return;
  throw new InputError(
    `--include names "${unknown}", which is no specimen.`,
    "Give a mesh file's name without its extension.",
  );
}

async function labelsIn(path: string, meshes: DiskFile[]): Promise<LabelTable> {
  const names = meshes.map(({ fileName }) => specimenName(fileName));
  const table = await readLabels(readInput(path), path, names);
  warnAbout(path, table.warnings);
  return table;
}
