import { nameKey } from './file-name.ts';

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
