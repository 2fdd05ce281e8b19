import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { applyLabels } from '../../collection/labelling.ts';
import { pseudolandmarkCounts } from '../../collection/pseudolandmarks.ts';
import { collectionFiles } from '../../exports/collection/files.ts';
import { nameKey } from '../../formats/file-name.ts';
import { readLabels, type LabelTable } from '../../formats/labels.ts';
import { InputError } from '../../mesh/input-error.ts';
import { sortFiles } from '../../collection/run/inputs.ts';
import { startCollection, startShard } from '../../collection/run/run.ts';
import { readInput } from '../files.ts';
import { settingsFrom } from '../options.ts';
import { print, progressBar, warn, warnAbout } from '../terminal.ts';
import type { CollectionFlags } from './command.ts';
import { checkApart, filesAt, type DiskFile } from './folders.ts';
import { nodeHost } from './node-host.ts';
import { reporter, summary, warnOfNames } from './report.ts';
import { writeOutputs } from './write-outputs.ts';

const STORE_FOLDER = '.conformatch';

/** Everything that can be refused is read before the long work starts. Stopping it at any moment is safe. */
export async function runCollection(folder: string, flags: CollectionFlags): Promise<void> {
  const { out, shard, distances } = flags;
  // The shape analysis is a trifle beside transport, but a noticeable part of a run without it.
  const pseudolandmarks =
    flags.pseudolandmarks ?? (distances.includes('transport') ? pseudolandmarkCounts.usual : 0);
  const meshes = await meshesIn(folder);
  const landmarks = flags.landmarks ? await landmarksIn(flags.landmarks) : [];
  const labels = flags.labels ? labelsIn(flags.labels) : null;
  checkApart(out, flags.landmarks ? [folder, flags.landmarks] : [folder]);

  const options = { settings: settingsFrom(flags), distances, pseudolandmarks };
  const host = await nodeHost(join(out, STORE_FOLDER), flags.jobs ?? availableParallelism());
  const bar = progressBar();
  const { events, pairCounts } = reporter(bar);
  try {
    if (shard) {
      await startShard(meshes, options, shard, host, events).finished;
      print(
        `Shard ${shard.index} of ${shard.count}: ${pairCounts()}. Run without --shard to gather the results.`,
      );
      return;
    }
    const result = await startCollection({ meshes, landmarks }, options, host, events).finished;
    const labelling = labels && applyLabels(result, labels, nameKey);
    if (labelling && flags.labels) warnOfNames(flags.labels, labelling);
    bar.update('Writing the results', 1);
    const inputs = [...meshes, ...landmarks].map(({ path }) => path).concat(flags.labels ?? []);
    await writeOutputs(
      out,
      join(out, STORE_FOLDER, 'staging'),
      collectionFiles(result, labelling, meshes),
      inputs,
    );
    print(summary(result, labelling, pairCounts(), out));
  } finally {
    bar.close();
  }
}

async function meshesIn(folder: string): Promise<DiskFile[]> {
  const { meshes, ignored } = await sortFiles(filesAt(folder));
  warnOfSkipped(folder, ignored, 'meshes');
  if (meshes.length >= 2) return meshes;
  throw new InputError(
    `A collection needs at least two mesh files, and ${meshes.length === 0 ? 'none is' : 'only one is'} here.`,
    'Name the folder that holds them: folders inside it are not searched.',
    { file: folder },
  );
}

/** Other tables are passed on too: if one was meant as landmarks, the reader says what is wrong with it. */
async function landmarksIn(path: string): Promise<DiskFile[]> {
  const { landmarks, labels, ignored } = await sortFiles(filesAt(path));
  warnOfSkipped(path, ignored, 'landmark files');
  if (landmarks.length + labels.length > 0) return [...landmarks, ...labels];
  throw new InputError('No landmark file is here.', 'Name the folder that holds them.', { file: path });
}

function labelsIn(path: string): LabelTable {
  const table = readLabels(readInput(path), path);
  warnAbout(path, table.warnings);
  return table;
}

function warnOfSkipped(folder: string, files: DiskFile[], kind: string): void {
  if (files.length === 0) return;
  warn(
    `warning: ${folder}: These are not ${kind}, and are skipped: ${files.map(({ fileName }) => fileName).join(', ')}.`,
  );
}
