// A conditional logit. The readings of a case compete with each other, and with "none of them", whose score is 0.
import { Matrix, solve } from 'ml-matrix';
import { sum } from '../../src/numeric/arrays.ts';
import { WEIGHTS, type Weights } from '../../src/pair/judge.ts';
import { FAILS_ABOVE, mean } from '../../test/support/accuracy.ts';
import type { Hearing, Marked } from './hearings.ts';

const NAMES = Object.keys(WEIGHTS) as (keyof Weights)[];
/** What a case counts for again: as two wholes only, and as if the search had missed. */
const AGAIN = { asWholes: 0.3, missed: 0.1 };
/** Keeps a weight finite where the cases do not bound it. */
const RIDGE = 1e-3;

interface Choice {
  weight: number;
  /** The first option is "none of them". */
  options: { cues: number[]; right: boolean }[];
}

function choicesOf({ kind, mirrored, readings: all, symmetric }: Hearing): Choice[] {
  const readings = symmetric.b ? all.filter((reading) => !reading.mirrored) : all;
  const errorOf = ({ error }: Marked) => error ?? Infinity;
  const apt = readings.filter(
    (one) => one.mirrored === mirrored && one.part === (kind === 'whole' ? null : 'a'),
  );
  // A knee that is turned a little too far does not fail, but must lose to one that is not.
  const limit = Math.min(FAILS_ABOVE, 1.5 * Math.min(...apt.map(errorOf)) + 0.02);
  const choice = (weight: number, some: Marked[]): Choice[] => {
    // Unrelated cases are made of one size on purpose, so size is only asked which of a case's readings is right.
    const usualSize = mean(some.map(({ cues }) => cues.size));
    const options = some.map((reading) => ({
      cues: NAMES.map(
        (name) => ({ ...reading.cues, size: reading.cues.size - usualSize, constant: 1 })[name],
      ),
      right: apt.includes(reading) && errorOf(reading) < limit,
    }));
    const none = { cues: NAMES.map(() => 0), right: some.every((reading) => errorOf(reading) > FAILS_ABOVE) };
    return none.right || options.some(({ right }) => right) ? [{ weight, options: [none, ...options] }] : [];
  };
  return [
    ...choice(1, readings),
    ...choice(
      AGAIN.asWholes,
      readings.filter(({ part }) => !part),
    ),
    ...choice(
      AGAIN.missed,
      readings.filter((reading) => errorOf(reading) > FAILS_ABOVE),
    ),
  ];
}

/** The mean and covariance of the cues, each option counting by its chance. */
function momentsOf(options: Choice['options'], weights: number[]) {
  const scores = options.map(({ cues }) => sum(cues.map((cue, k) => cue * weights[k])));
  const odds = scores.map((score) => Math.exp(score - Math.max(...scores)));
  const chances = odds.map((one) => one / sum(odds));
  const centre = NAMES.map((_, k) => sum(options.map(({ cues }, at) => chances[at] * cues[k])));
  const rows = new Matrix(
    options.map(({ cues }, at) => cues.map((cue, k) => Math.sqrt(chances[at]) * (cue - centre[k]))),
  );
  return { mean: Matrix.columnVector(centre), covariance: rows.transpose().mmul(rows) };
}

/** The weights that make the right readings likeliest, by damped Fisher scoring from nothing. */
export function fittedWeights(hearings: Hearing[]): Weights {
  const choices = hearings.flatMap(choicesOf);
  let weights = NAMES.map(() => 0);
  for (let step = 0; step < 60; step++) {
    const [slope, information] = [
      Matrix.columnVector(weights).mul(-RIDGE),
      Matrix.eye(NAMES.length).mul(RIDGE),
    ];
    for (const { weight, options } of choices) {
      const [all, right] = [options, options.filter((option) => option.right)].map((some) =>
        momentsOf(some, weights),
      );
      slope.add(right.mean.sub(all.mean).mul(weight));
      information.add(all.covariance.mul(weight));
    }
    const move = solve(information, slope).to1DArray();
    weights = weights.map((weight, k) => weight + move[k] / 2);
    if (Math.hypot(...move) < 0.01) break;
  }
  return Object.fromEntries(
    NAMES.map((name, k) => [name, Number(weights[k].toFixed(1))]),
  ) as unknown as Weights;
}
