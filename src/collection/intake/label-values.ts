import { extent, group } from 'd3-array';
import { quoted } from '../../formats/faults.ts';
import { nameKey } from '../../formats/file-name.ts';
import { someOf } from '../../mesh/wording.ts';
import { leastBy } from '../../numeric/arrays.ts';
import { isNumber, mayBeThousands, measureIn, numberIn } from '../statistics/measures.ts';

type Values = (string | null)[];

const UNKNOWN =
  /^(unk(nown)?|(un|in)(det(ermin(ed|ate))?|recorded|specified|sexed|certain)|not (recorded|known|available|determined|specified|applicable)|no (data|record)|n\.[ad]\.?|n\/d|\?.*|.*\?\)?|#(value!|ref!|div\/0!|num!))\.?$/i;
const SEX = /^(sex|gender)$/i;
/** A column with at least this share of numbers is a measure with a few odd cells. */
const MOSTLY = 0.7;

/** A column with one spelling for each label, and without the cells that only stand for "not known". The warnings name both. */
export function knownValues(
  heading: string,
  given: Values,
  names: string[],
  namesIndividuals: boolean,
): { values: Values; warnings: string[] } {
  let values = given;
  const warnings: string[] = [];
  const drop = (why: string, fails: (value: string) => boolean): void => {
    const failed = values.flatMap((value, i) =>
      value !== null && fails(value) ? `${quoted(value)} (${names[i]})` : [],
    );
    if (failed.length > 0) warnings.push(`In ${quoted(heading)}, ${why}: ${someOf(failed, 10)}.`);
    values = values.map((value) => (value !== null && fails(value) ? null : value));
  };
  drop(
    'these are unknown or uncertain, and count as no label',
    (value) => UNKNOWN.test(value) || (SEX.test(heading) && /^[ui]$/i.test(value)),
  );
  values = speltAlike(heading, values, warnings);
  if (namesIndividuals) return { values, warnings };

  values = withoutUnit(values);
  const filled = values.filter((value) => value !== null);
  const numbers = filled.filter(isNumber);
  const others = numbers.filter((value) => !isPlaceholder(numberIn(value)));
  const [low = 0, high = 0] = extent(others, numberIn);
  const isMeasure = measureIn(others) !== null;
  drop('these seem to stand for a missing number, and count as none', (value) => {
    const number = numberIn(value);
    if (others.length < 2 || !isPlaceholder(number)) return false;
    // −1 and −9 may be groups' codes, and 99 an age.
    if (number > -99 && number < 0) return isMeasure && low - number > (high - low) / 2;
    return number < 0 ? low >= 0 || low - number > high - low : number - high > 3 * (high - low);
  });
  if (isMeasure && numbers.length >= MOSTLY * filled.length)
    drop('these are no numbers, and count as missing', (value) => !isNumber(value));
  if (numbers.length === filled.length && mayBeThousands(numbers))
    warnings.push(
      `In ${quoted(heading)}, a comma may mark decimals or thousands, so it is not tested as a measure. Write its numbers without commas.`,
    );
  return { values, warnings };
}

/** "Lemur" and "lemur." become the commoner of them. Short codes stay apart: M1 is an upper molar, and m1 a lower. */
function speltAlike(heading: string, values: Values, warnings: string[]): Values {
  const keyOf = (value: string): string => {
    const key = nameKey(value).replace(/\.$/, '');
    if (isNumber(value)) return value;
    return SEX.test(heading) ? key.replace(/^(f)emale$|^(m)ale$/, '$1$2') : key;
  };
  const usual = new Map<string, string>();
  for (const [key, alike] of group(
    values.filter((value) => value !== null),
    keyOf,
  )) {
    const spellings = [...new Set(alike)];
    if (spellings.length === 1) continue;
    const merges = SEX.test(heading) || /\p{L}{4}/u.test(key);
    const outcome = merges
      ? 'count as one label'
      : 'count as different labels. If they are one, spell them alike';
    warnings.push(`In ${quoted(heading)}, ${spellings.map(quoted).join(' and ')} ${outcome}.`);
    if (merges)
      for (const spelling of spellings)
        usual.set(
          spelling,
          leastBy(spellings, (one) => -alike.filter((value) => value === one).length),
        );
  }
  return values.map((value) => usual.get(value ?? '') ?? value);
}

/** "12 kg" and "7.5 kg" are a measure if all have that one unit. */
function withoutUnit(values: Values): Values {
  const parts = values.map((value) =>
    value === null ? null : (/^(\S+) (\D+)$/.exec(value) ?? [value, value, '']),
  );
  const numbers = parts.map((part) => part && part[1]);
  return new Set(parts.flatMap((part) => (part ? part[2] : []))).size === 1 && measureIn(numbers)
    ? numbers
    : values;
}

const isPlaceholder = (number: number): boolean => /^(-1|-9|-?9{2,}(\.9+)?)$/.test(String(number));
