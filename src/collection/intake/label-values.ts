import { extent } from 'd3-array';
import { quoted } from '../../formats/faults.ts';
import { someOf } from '../../mesh/wording.ts';
import { isNumber, measureIn, numberIn } from '../statistics/measures.ts';

type Values = (string | null)[];

const UNKNOWN =
  /^(unk(nown)?|(un|in)(det(ermin(ed|ate))?|recorded|specified|sexed|certain)|not (recorded|known|available|determined|specified|applicable)|no (data|record)|n\.[ad]\.?|n\/d|\?.*|.*\?\)?|#(value!|ref!|div\/0!|num!))\.?$/i;
/** A column with at least this share of numbers is a measure with a few odd cells. */
const MOSTLY = 0.7;

/** A column without the cells that only stand for "not known", and a warning that names them. */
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
    (value) => UNKNOWN.test(value) || (/^sex$/i.test(heading) && /^[ui]$/i.test(value)),
  );
  if (namesIndividuals) return { values, warnings };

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
  return { values, warnings };
}

const isPlaceholder = (number: number): boolean => /^(-1|-9|-?9{2,}(\.9+)?)$/.test(String(number));
