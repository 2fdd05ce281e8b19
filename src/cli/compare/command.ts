import type { Command } from 'commander';
import type { Settings } from '../../pair/settings.ts';
import { examples, path, withSettings } from '../options.ts';

export interface CompareOptions extends Settings {
  landmarks?: string;
  pins?: string;
  reference?: string;
  out?: string;
  json?: boolean;
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('say how different two surfaces are, and which point goes with which')
    .argument('<A>', 'a mesh file', path)
    .argument('<B>', 'another', path)
    .option('--landmarks <file>', 'landmarks of A, to be carried to B', path)
    .option(
      '--pins <file>',
      'landmarks on B, which the map must join to those of --landmarks with the same labels',
      path,
    )
    .option('--reference <file>', 'a patch of A that did not change, to fit on; it implies --size keep', path)
    .option('--out <folder>', 'write the maps, meshes, landmarks and tables here', path)
    .option('--json', 'print the result as JSON');
  withSettings(command)
    .addHelpText(
      'after',
      examples(
        'conformatch compare a.ply b.ply',
        'conformatch compare a.ply b.ply --landmarks a.mrk.json --out results',
        'conformatch compare a.ply b.ply --landmarks a.csv --pins b.csv --out results',
        'conformatch compare before.ply after.ply --reference unchanged.ply --out results',
        'conformatch compare a.ply b.ply --mirror never --json',
      ),
    )
    .action(async (a: string, b: string, options: CompareOptions) => {
      if (options.pins && !options.landmarks)
        command.error('error: --pins needs --landmarks, since a pin joins a point of B to one of A.');
      if (options.reference && options.size === 'ignore')
        command.error('error: --reference keeps size, so it cannot go with --size ignore.');
      const [{ runCompare }, { tuneForShortRun }] = await Promise.all([
        import('./run.ts'),
        import('../short-run.ts'),
      ]);
      tuneForShortRun();
      await runCompare(a, b, options);
    });
}
