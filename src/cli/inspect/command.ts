import type { Command } from 'commander';
import { examples, path } from '../options.ts';

export function addInspectCommand(program: Command): void {
  program
    .command('inspect')
    .description('say what a file holds, and whether it can be compared')
    .argument('<file>', 'a mesh or landmark file', path)
    .option('--json', 'print the result as JSON')
    .addHelpText('after', examples('conformatch inspect a.ply', 'conformatch inspect a.mrk.json --json'))
    .action(async (file: string, { json = false }) => (await import('./run.ts')).runInspect(file, json));
}
