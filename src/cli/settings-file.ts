import { InvalidArgumentError, type Command, type Option } from 'commander';
import * as z from 'zod/mini';
import { quoted } from '../formats/faults.ts';
import { openText } from '../formats/open.ts';
import { InputError, namingFile } from '../mesh/input-error.ts';
import { defaultSettings } from '../pair/settings.ts';
import { readInput } from './files.ts';

const recordedRun = z.object({
  settings: z.record(z.string(), z.unknown()),
  distances: z.optional(z.array(z.string())),
  pseudolandmarks: z.optional(z.number()),
  atlas: z.optional(z.number()),
  pairs: z.optional(z.string()),
  include: z.optional(z.array(z.string())),
  trim: z.optional(z.boolean()),
});

const NAME_ONE = 'Name the result.json of a comparison, or the settings.json of a collection.';

/** Gives a command's options the values of an earlier run, checked as if they were typed. Typed ones go first. */
export function applySettingsFile(command: Command, path: string): void {
  try {
    const { settings, ...ofCollection } = readRun(path);
    const unknown = Object.keys(settings).find((name) => !Object.hasOwn(defaultSettings, name));
    if (unknown !== undefined) {
      throw new InputError(
        `${quoted(unknown)} is no setting of this release.`,
        'Delete it from the file, or update Conformatch.',
      );
    }
    const values: Record<string, unknown> = {
      ...settings,
      ...ofCollection,
    };
    for (const option of command.options) {
      const name = option.attributeName();
      if (values[name] === undefined || command.getOptionValueSource(name) === 'cli') continue;
      const value =
        name === 'include' || name === 'trim' ? values[name] : parsed(option, String(values[name]));
      command.setOptionValueWithSource(name, value, 'config');
    }
  } catch (error) {
    throw namingFile(path, error);
  }
}

function readRun(path: string): z.infer<typeof recordedRun> {
  const { text } = openText(readInput(path), path, 'settings');
  try {
    return recordedRun.parse(JSON.parse(text));
  } catch {
    throw new InputError('The file is not JSON with the settings of a run.', NAME_ONE);
  }
}

function parsed(option: Option, text: string): unknown {
  try {
    return option.parseArg?.(text, undefined) ?? text;
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    throw new InputError(
      `Its ${option.name()} is ${quoted(text)}. ${error.message}`,
      `Correct it, or give --${option.name()}.`,
    );
  }
}
