import type { Command } from 'commander';
import { examples, path } from '../options.ts';

export interface IdentifyFlags {
  out?: string;
  json?: boolean;
  estimates?: boolean;
}

export function addIdentifyCommand(program: Command): void {
  program
    .command('identify')
    .description(
      "find a new scan's nearest specimens in a collection, its place in the PCA and its landmarks, and restore it if it is broken",
    )
    .argument('<study>', "a collection's --out folder, or a study saved by the app; it is not changed", path)
    .argument('<mesh...>', 'scans, whole or broken', (text, earlier: string[] = []) => [
      ...earlier,
      path(text),
    ])
    .option('--out <folder>', 'write the tables, each scan’s landmarks and each restored whole here', path)
    .option('--estimates', 'fill in the landmark files with estimates of the landmarks that are broken off')
    .option('--json', 'print the results as JSON')
    .addHelpText(
      'after',
      examples(
        'conformatch identify study fossil.ply',
        'conformatch identify molars.conformatch new/*.ply --out identified',
        'conformatch identify study fossil.ply --json',
      ),
    )
    .action(async (study: string, meshes: string[], flags: IdentifyFlags) => {
      await (await import('./run.ts')).runIdentify(study, meshes, flags);
    });
}
