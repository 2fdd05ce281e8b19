const NUMBER = /^[-+−]?((0|[1-9]\d*)([.,]\d+)?|\.\d+)(e[-+]?\d+)?$/i;
/** So few whole numbers, each used again and again, are codes of groups. */
const MOST_CODES = 7;

export const isNumber = (value: string): boolean => NUMBER.test(value);
export const numberIn = (value: string): number => Number(value.replace(',', '.').replace('−', '-'));

/** 1,250 may be either 1.25 or 1250, unless another cell shows that the comma is a decimal one. */
export function mayBeThousands(numbers: string[]): boolean {
  const withComma = numbers.filter((value) => value.includes(','));
  return withComma.length > 0 && withComma.every((value) => /^\D?[1-9]\d{0,2},\d{3}$/.test(value));
}

/**
 * A column's numbers, if it is a measure such as age or mass. Null if it names groups, in words or in codes
 * such as 0 and 1, or 007.
 */
export function measureIn(values: readonly (string | null)[]): (number | null)[] | null {
  const given = values.filter((value) => value !== null);
  if (!given.every(isNumber)) return null;
  if (mayBeThousands(given)) return null;
  const numbers = values.map((value) => (value === null ? null : numberIn(value)));
  const distinct = [...new Set(numbers)].filter((number) => number !== null);
  const areCodes =
    distinct.every(Number.isInteger) && distinct.length <= MOST_CODES && 2 * distinct.length <= given.length;
  return distinct.length < 3 || areCodes || !distinct.every(Number.isFinite) ? null : numbers;
}
