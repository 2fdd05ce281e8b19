import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../mesh/input-error.ts';
import { Scanner } from './scanner.ts';

const parse = (word) => new Scanner(Buffer.from(`${word}\n`)).number();

it('parses every spelling of a number to the double that Number gives', () => {
  const spellings = (value, digits) => [String(value), value.toExponential(digits), value.toFixed(digits)];
  const values = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((k) => k / 977),
  );
  fc.assert(
    fc.property(values, fc.nat(20), (value, digits) =>
      spellings(value, digits).every((word) => Object.is(parse(word), Number(word))),
    ),
    { seed: 1, numRuns: 3000 },
  );
  expect(['+.5', '5.', '2.5E+001', '-1,25'].map(parse)).toEqual([0.5, 5, 25, -1.25]);
});

it.each(['-', '.', '1e', '1.2.3', '1,2,3', '0x10', '1.#QNAN', '-1.#IND00', '12abc'])('refuses %s', (word) => {
  expect(() => parse(word)).toThrow(InputError);
});
