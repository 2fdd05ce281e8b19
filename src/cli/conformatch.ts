#!/usr/bin/env node
// Each command's file holds only its flags and help. What it runs is loaded when it is called.
import { Command, CommanderError } from 'commander';
import { VERSION } from '../exports/version.ts';
import { addAppCommand } from './app/command.ts';
import { addCollectionCommand } from './collection/command.ts';
import { addCompareCommand } from './compare/command.ts';
import { addCutCommand } from './cut/command.ts';
import { fileError } from './files.ts';
import { addIdentifyCommand } from './identify/command.ts';
import { addInspectCommand } from './inspect/command.ts';
import { examples } from './options.ts';
import { warn } from './terminal.ts';

const UNUSABLE_INPUT = 1;
const WRONG_CALL = 2;

const program = new Command('conformatch')
  .description(
    'Compare 3D surfaces, such as teeth, bones and skulls, whole or broken, with no landmarks and no pre-alignment.',
  )
  .version(VERSION)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride()
  .addHelpText(
    'after',
    examples(
      'conformatch app',
      'conformatch compare a.ply b.ply --landmarks a.csv --out results',
      'conformatch collection scans --out study',
      'conformatch identify study fossil.ply',
      'conformatch compare --help',
    ),
  );

addAppCommand(program);
addCompareCommand(program);
addCollectionCommand(program);
addIdentifyCommand(program);
addInspectCommand(program);
addCutCommand(program);

/** Says what went wrong, with no stack trace, and gives the exit code. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  // An error from a worker keeps its name and loses its class.
  const isExplained = name === 'InputError' || name === 'StoreError';
  warn(
    `error: ${isExplained ? message : `Conformatch failed unexpectedly (${message}). Please report this with the command and its files.`}`,
  );
  return UNUSABLE_INPUT;
}

process.on('uncaughtException', (error) => process.exit(report(error)));
// With nobody to hear a warning, the results are still wanted.
process.stderr.on('error', () => {});
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has closed the pipe because it has all that it wants.
  if (error.code !== 'EPIPE') process.exit(report(fileError('standard output', error)));
});

program.parseAsync().catch((error: unknown) => {
  process.exitCode = report(error);
});
