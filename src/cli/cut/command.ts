import { extname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Plane } from '../../mesh/cut.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import { decimal, examples, path, wholeNumber } from '../options.ts';

const extensions = ['.ply', '.obj', '.off', '.stl'] as const;

export interface CutOptions {
  out: { path: string; extension: (typeof extensions)[number] };
  plane?: Plane;
  keep: 'above' | 'below';
  piece?: number;
  outside?: boolean;
  json?: boolean;
}

export function addCutCommand(program: Command): void {
  program
    .command('cut')
    .description('cut a disk from a closed surface, pick one of several pieces, or keep only the outside')
    .argument('<file>', 'a mesh file', path)
    .requiredOption('--out <file>', `the mesh to write: ${extensions.join(', ')}`, meshPath)
    .option(
      '--plane <plane>',
      'z=1.5, or a,b,c,d for ax + by + cz = d (default: one is suggested)',
      parsePlane,
    )
    .addOption(
      new Option('--keep <side>', 'above is where ax + by + cz > d')
        .choices(['above', 'below'])
        .default('above'),
    )
    .option('--piece <n>', 'keep only this piece, after any cut; 1 is the largest', wholeNumber(1, 1000))
    .option('--outside', 'keep only what can be seen from outside, before any cut')
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      examples(
        'conformatch cut tooth.stl --out crown.ply',
        'conformatch cut tooth.stl --plane z=0 --keep below --out base.ply',
        'conformatch cut jaw.ply --plane 0,0.2,1,14.5 --piece 2 --out molar.ply',
        'conformatch cut skull.ply --outside --out shell.ply',
      ),
    )
    .action(async (file: string, options: CutOptions, command: Command) => {
      if (
        (options.piece || options.outside) &&
        !options.plane &&
        command.getOptionValueSource('keep') === 'cli'
      ) {
        command.error('error: --keep needs --plane here, since --piece or --outside alone uses no plane.');
      }
      await (await import('./run.ts')).runCut(file, options);
    });
}

function meshPath(text: string): CutOptions['out'] {
  const extension = extensions.find((known) => known === extname(text).toLowerCase());
  if (extension) return { path: text, extension };
  throw new InvalidArgumentError(`Its name must end in one of ${extensions.join(', ')}.`);
}

function parsePlane(text: string): Plane {
  const [, axis, level] = /^\s*([xyz])\s*=(.*)$/.exec(text.toLowerCase()) ?? [];
  const numbers = axis
    ? [...['x', 'y', 'z'].map((name) => Number(name === axis)), decimal(level)]
    : text.split(',').map(decimal);
  const normal = numbers.slice(0, 3) as Vec3;
  if (numbers.length === 4 && numbers.every(Number.isFinite) && normal.some(Boolean))
    return { normal, offset: numbers[3] };
  throw new InvalidArgumentError('Write it as z=1.5, or as a,b,c,d with a, b and c not all 0.');
}
