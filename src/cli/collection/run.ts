import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { distanceKinds } from '../../shape/distance-matrix.ts';
import { applyLabels } from '../../collection/intake/labelling.ts';
import { pseudolandmarkCounts } from '../../collection/options.ts';
import { collectionFiles } from '../../exports/collection/files.ts';
import { specimenName } from '../../formats/file-name.ts';
import { readLabels, type LabelTable } from '../../formats/labels.ts';
import { startCollection, startShard } from '../../collection/run/run.ts';
import { counted } from '../../mesh/wording.ts';
import { readInput, realPath } from '../files.ts';
import { keepCatalogue } from '../identify/kept-catalogue.ts';
import { settingsFrom } from '../options.ts';
import { print, progressBar, warnAbout } from '../terminal.ts';
import type { CollectionFlags } from './command.ts';
import { STORE_FOLDER } from './file-store.ts';
import { checkApart, landmarksIn, meshesIn, type DiskFile } from './folders.ts';
import { nodeHost } from './node-host.ts';
import { outlineIn, studyRegion, wholeOptions } from './region.ts';
import { reporter, summary, warnOfChecks } from './report.ts';
import { individualIn } from './statistics-report.ts';
import { writeOutputs } from './write-outputs.ts';

/** Everything that can be refused is read before the long work starts. Stopping it at any moment is safe. */
export async function runCollection(folder: string, flags: CollectionFlags): Promise<void> {
  const { out, shard, pairs } = flags;
  const distances = flags.distances ?? (pairs === 'all' ? [...distanceKinds] : ['procrustes']);
  // The shape analysis is a trifle beside transport, but a noticeable part of all pairs without it.
  const pseudolandmarks =
    flags.pseudolandmarks ??
    (pairs === 'nearest' || distances.includes('transport') ? pseudolandmarkCounts.usual : 0);
  // A patch is often saved beside its specimen, and is none itself.
  const regionPath = flags.region && realPath(flags.region);
  const meshes = (await meshesIn(folder)).filter(({ path }) => !regionPath || realPath(path) !== regionPath);
  const landmarks = flags.landmarks ? await landmarksIn(flags.landmarks) : [];
  const labels = flags.labels ? await labelsIn(flags.labels, meshes) : null;
  const individual = individualIn(labels, flags.individual, flags.labels);
  checkApart(out, [folder, flags.landmarks ?? [], flags.region ?? []].flat());
  const outline = flags.region ? await outlineIn(flags.region, meshes) : null;

  const asked = { settings: settingsFrom(flags), distances, pseudolandmarks, pairs };
  const options = outline ? wholeOptions(asked) : asked;
  const host = await nodeHost(join(out, STORE_FOLDER), flags.jobs ?? availableParallelism());
  const bar = progressBar();
  const { events, pairCounts } = reporter(bar, pairs === 'all' ? { specimens: meshes.length, shard } : null);
  try {
    if (shard) {
      const roundsLeft = await startShard(meshes, options, shard, host, events).finished;
      const next =
        roundsLeft > 0
          ? `When every shard has come this far, run them all again: the search has ${counted(roundsLeft, 'more round')}. Then run`
          : 'Run';
      print(
        `Shard ${shard.index} of ${shard.count}: ${pairCounts()}. ${next} without --shard to gather the results.`,
      );
      return;
    }
    const wholes = await startCollection({ meshes, landmarks }, options, host, events).finished;
    warnOfChecks(wholes);
    const region = outline && (await studyRegion({ result: wholes, meshes }, outline, asked, host, bar));
    const result = region?.result ?? wholes;
    if (region) warnOfChecks(result);
    const labelling = labels && applyLabels({ ...result, individual }, labels);
    if (labelling && flags.labels) warnAbout(flags.labels, labelling.warnings);
    bar.update('Writing the results', 1);
    const inputs = [...meshes, ...landmarks]
      .map(({ path }) => path)
      .concat(flags.labels ?? [], flags.region ?? []);
    await writeOutputs(
      out,
      [
        ...collectionFiles(result, labelling, region?.meshes ?? meshes, { region: outline?.specimen }),
        ...(region?.files ?? []),
      ],
      inputs,
      () => keepCatalogue(out, result, labelling),
    );
    print(summary(result, labelling, region?.pairCounts ?? pairCounts(), out, region ? [region.row] : []));
  } finally {
    bar.close();
  }
}

async function labelsIn(path: string, meshes: DiskFile[]): Promise<LabelTable> {
  const names = meshes.map(({ fileName }) => specimenName(fileName));
  const table = await readLabels(readInput(path), path, names);
  warnAbout(path, table.warnings);
  return table;
}
