import { expect, it } from 'vitest';
import { withPins } from './pins.ts';
import { otherReadings } from './report.ts';

const notesOn = (comparison) =>
  otherReadings({
    a: { surface: { key: 'first' } },
    comparison: { ...comparison, fit: { verdict: 'doubtful', ...comparison.fit } },
  }).join(' ');

it.each([
  [{ mirrorAmbiguous: true, mirrored: true }, /ambiguous.*--mirror never/],
  [{ mirrorAmbiguous: true, mirrored: false }, /ambiguous.*--mirror always/],
  [{ mirrorAmbiguous: true, symmetric: true }, /^$/],
  [{ fit: { rivalPart: 'second' }, partial: null }, /--partial b/],
  [{ fit: { rivalPart: 'first' }, partial: 'a' }, /--partial never/],
])('names the flag for the other reading of %j', (comparison, note) => {
  expect(notesOn(comparison)).toMatch(note);
});

it('warns of pins that a program has only numbered', () => {
  const points = (...labels) => labels.map((label, k) => ({ label, position: [k, 0, 0] }));
  expect(withPins(points('F-1', 'F-2', 'F-3'), points('F-1', 'F-2'), 'pins').warnings).toHaveLength(1);
  expect(withPins(points('L1', 'L2', 'L3'), points('L3', 'L1'), 'pins').warnings).toEqual([]);
});
