import { group } from 'd3-array';
import { nameKey } from './file-name.ts';

/** Runs of letters and of digits, without leading zeros: a spreadsheet drops those, and a file's name cannot hold ":". */
const spellingKey = (name: string): string =>
  (nameKey(name).match(/\p{L}+|\p{N}+/gu) ?? [name])
    .map((run) => run.replace(/^0+(?=\d)/, ''))
    .join(' ')
    .replace(/(?<=\p{L}) (?=\p{L})/gu, '');

/** In "1901/7" the slash is part of a catalogue number. */
const withoutFolder = (name: string): string => name.replace(/^.*[^\d\s][/\\]|^.*[/\\](?=.*\.\p{L})/su, '');

/** Ways to write one name, the closest first. */
const KEYS: ((name: string) => string)[] = [
  (name) => name,
  nameKey,
  spellingKey,
  (name) => nameKey(withoutFolder(name)),
  (name) => spellingKey(withoutFolder(name)),
];

/** Finds the one specimen that a table or a file means by a name. `looseness` is 0 for its very name. */
export type NameMatcher = (name: string) => { index: number; looseness: number } | undefined;

export function nameMatcher(names: readonly string[]): NameMatcher {
  const lookups = KEYS.map((keyOf) => group(names.keys(), (index) => keyOf(names[index])));
  return (name) => {
    if (names.length === 0) return undefined;
    for (const [looseness, keyOf] of KEYS.entries()) {
      const found = lookups[looseness].get(keyOf(name));
      if (found) return found.length === 1 ? { index: found[0], looseness } : undefined;
    }
  };
}

/** Words that say what a file holds, and not whose it is. */
const LANDMARK_WORD = '(?:lmk?s?|landmarks?|fiducials?|markups?|picked points|points|pts|coords?)\\d*';
const AT_EITHER_END = new RegExp(`^${LANDMARK_WORD} | ${LANDMARK_WORD}$`, 'g');

/** A name's key, in which a full stop also parts words. */
const wordKey = (name: string): string => nameKey(name).replace(/[ .]+/g, ' ');

/** A key's beginnings that end with a word, the longest first. One that a number follows may be another specimen's. */
function beginnings(key: string): string[] {
  return Array.from(key.matchAll(/ (?!\(?\d+\)?( |$))/g), ({ index }) => key.slice(0, index)).reverse();
}

/**
 * Finds the specimen that a landmark file is named after when the two names differ by a suffix, as `NAME_LM1` does
 * from `NAME`, or from `NAME-cranium`. Undefined if it could be none, or several.
 */
export function suffixFinder(names: readonly string[]): (name: string) => number | undefined {
  const [whole, begun] = [0, 1].map(() => new Map<string, number | undefined>());
  names.map(wordKey).forEach((key, index) => {
    whole.set(key, whole.has(key) ? undefined : index);
    for (const start of beginnings(key)) begun.set(start, begun.has(start) ? undefined : index);
  });
  return (name) => {
    const bare = wordKey(name).replace(AT_EITHER_END, '');
    const found = [wordKey(name), ...beginnings(wordKey(name)), bare].find((key) => whole.has(key));
    return found === undefined ? begun.get(bare) : whole.get(found);
  };
}
