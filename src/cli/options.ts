import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  defaultSettings,
  resolveSettings,
  settingChoices,
  settingRanges,
  type Settings,
} from '../pair/settings.ts';

const settingHelp: Record<keyof Settings, string> = {
  samples: 'sample points on each surface',
  radius: 'hyperbolic radius of the neighbourhoods that are compared',
  angles: 'rotations tried between two neighbourhoods',
  rings: 'rings in a neighbourhood',
  mass: 'share of each surface that must be matched',
  masses: 'whether samples weigh the same, or by the area round them',
  mirror: 'whether one surface may be a mirror image of the other',
  map: 'conformal is for surfaces that bend without stretching',
  topology: 'disk refuses a surface that is no disk, and any flattens none',
  detail: 'how points are carried; coarse is quicker',
  partial: 'which surface is a part of the other',
  size: 'whether size counts; auto keeps it only for a pair of scans of one specimen',
};

/** Adds a flag for each setting of the method, and one that takes them all from a file. */
export function withSettings(command: Command): Command {
  const add = (option: Option, name: keyof Settings): Command =>
    command.addOption(option.default(defaultSettings[name]).helpGroup('Settings:'));
  for (const name of Object.keys(settingRanges) as (keyof typeof settingRanges)[]) {
    const { min, max, whole } = settingRanges[name];
    const option = new Option(`--${name} <n>`, `${settingHelp[name]}, ${min} to ${max}`);
    add(option.argParser(whole ? wholeNumber(min, max) : numberBetween(min, max)), name);
  }
  for (const name of Object.keys(settingChoices) as (keyof typeof settingChoices)[]) {
    add(new Option(`--${name} <choice>`, settingHelp[name]).choices(settingChoices[name]), name);
  }
  const file = new Option('--settings <file>', 'those of an earlier run: its result.json or settings.json');
  return command.addOption(file.argParser(path).helpGroup('Settings:')).hook('preAction', async () => {
    const { settings } = command.opts<{ settings?: string }>();
    if (settings) (await import('./settings-file.ts')).applySettingsFile(command, settings);
  });
}

/** The settings among a command's parsed options. */
export const settingsFrom: (options: Partial<Settings>) => Settings = resolveSettings;

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = decimal(text);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

function numberBetween(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = decimal(text);
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
  };
}

/** NaN for anything but a decimal number. `Number` alone would read an empty text as 0. */
export function decimal(text: string): number {
  return /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;
}

/** An unset shell variable gives an empty path, which must not pass for the current folder or for no flag. */
export function path(text: string): string {
  if (text === '') throw new InvalidArgumentError('The path is empty.');
  return text;
}

/** The end of a command's help. */
export function examples(...lines: string[]): string {
  return ['', 'Examples:', ...lines.map((line) => `  ${line}`)].join('\n');
}
