import { InvalidArgumentError, Option, type Command } from 'commander';
import { distanceKinds, type DistanceKind } from '../../shape/distance-matrix.ts';
import {
  atlasCounts,
  pairChoices,
  pseudolandmarkCounts,
  type CollectionOptions,
} from '../../collection/options.ts';
import type { Shard } from '../../collection/pairs/schedule.ts';
import type { Settings } from '../../pair/settings.ts';
import { decimal, examples, path, wholeNumber, withSettings } from '../options.ts';

export interface CollectionFlags extends Settings {
  out: string;
  landmarks?: string;
  labels?: string;
  individual?: string;
  region?: string;
  trim?: boolean;
  estimates?: boolean;
  include?: string[];
  pairs: NonNullable<CollectionOptions['pairs']>;
  distances?: DistanceKind[];
  pseudolandmarks?: number;
  atlas?: number;
  jobs?: number;
  shard?: Shard;
}

export function addCollectionCommand(program: Command): void {
  const command = program
    .command('collection')
    .description('compare the surfaces in a folder, and write distances, plots and landmarks')
    .argument('<folder>', 'a folder or zip of mesh files', path)
    .requiredOption('--out <folder>', 'write the results here; a second run resumes from it', path)
    .option('--landmarks <folder>', 'landmark files of some specimens, to be placed on the rest', path)
    .option('--labels <file>', 'a table of names and groups, such as species', path)
    .option(
      '--individual <column>',
      'the column of labels whose specimens count once in tests, or none (default: one headed subject or individual)',
    )
    .option(
      '--region <file>',
      'a patch of one specimen, to be found on all and compared in their place',
      path,
    )
    .option('--estimates', 'fill in the landmark files with estimates of the landmarks that are broken off')
    .option('--trim', 'cut shafts that end at different places to what all of them have')
    .option(
      '--include <name>',
      'keep a duplicate, a misfit or one in other units in the mean and the tests; give it once for each',
      (name, earlier: string[] = []) => [...earlier, name],
    )
    .addOption(
      new Option('--pairs <choice>', 'nearest compares each with about 16 others, for hundreds or thousands')
        .choices(pairChoices)
        .default('all'),
    )
    .option(
      '--distances <list>',
      'which to compute; procrustes alone is much the quicker (default: procrustes,transport; procrustes with --pairs nearest)',
      distanceList,
    )
    .option(
      '--pseudolandmarks <n>',
      `points on every specimen, for the common pose, mean and PCA (default: ${pseudolandmarkCounts.usual}; 0 for all pairs with --distances procrustes)`,
      pseudolandmarkCount,
    )
    .option(
      '--atlas <vertices>',
      `of the one mesh that is fitted to every specimen (default: ${atlasCounts.usual}, wherever there are pseudolandmarks)`,
      wholeNumber(atlasCounts.min, atlasCounts.max),
    )
    .option('--jobs <n>', 'workers (default: one for each core)', wholeNumber(1, 1024))
    .option('--shard <I/N>', 'compute share I of N of the pairs; a run without it gathers them', shard);
  withSettings(command)
    .addHelpText(
      'after',
      examples(
        'conformatch collection scans --out study',
        'conformatch collection scans --out study --landmarks landmarks --labels labels.csv',
        'conformatch collection scans --out heads --region head.ply',
        'conformatch collection scans --out study --pairs nearest',
        'conformatch collection scans --out study --distances procrustes --shard 1/20',
      ),
    )
    .action(async (folder: string, flags: CollectionFlags) => {
      if (flags.partial === 'a' || flags.partial === 'b')
        command.error('error: A collection has no surface A or B, so --partial must be auto or never.');
      if (flags.atlas && flags.pseudolandmarks === 0)
        command.error('error: --atlas needs the shape analysis, which --pseudolandmarks 0 turns off.');
      if (flags.atlas && flags.atlas < (flags.pseudolandmarks ?? 0))
        command.error(
          "error: The pseudolandmarks are the atlas's first vertices, so --atlas must be at least --pseudolandmarks.",
        );
      await (await import('./run.ts')).runCollection(folder, flags);
    });
}

function distanceList(text: string): DistanceKind[] {
  const words = new Set(text.split(',').map((word) => word.trim()));
  const kinds = distanceKinds.filter((kind) => words.has(kind));
  if (kinds.length === words.size) return kinds;
  throw new InvalidArgumentError('It must be procrustes, transport or procrustes,transport.');
}

function pseudolandmarkCount(text: string): number {
  return decimal(text) === 0 ? 0 : wholeNumber(pseudolandmarkCounts.min, pseudolandmarkCounts.max)(text);
}

function shard(text: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be I/N with I from 1 to N, such as 3/20.');
}
