import { WEIGHTS } from '../../src/pair/judge.ts';
import { FAILS_ABOVE } from '../../test/support/accuracy.ts';
import { heading, percent, row } from '../support.ts';
import { judged, type Hearing } from './hearings.ts';

export const HELD_OUT = 1000;

const TITLES: Record<Hearing['kind'], string> = {
  whole: 'Whole',
  chipped: '80 to 92% left',
  half: '45 to 80% left',
  small: '20 to 45% left',
  shaft: 'A bare shaft',
  unrelated: 'Unrelated',
};

/** How the verdicts bear out. */
export function verdictTable(title: string, hearings: Hearing[], weights = WEIGHTS) {
  const results = hearings.map((hearing) => {
    const { best, fit } = judged(hearing, weights);
    return {
      kind: hearing.kind,
      part: best.part,
      verdict: fit.verdict,
      right: (best.error ?? Infinity) <= FAILS_ABOVE,
    };
  });
  const tally = (some: typeof results) => {
    const [right, wrong] = [true, false].map((wanted) => some.filter((result) => result.right === wanted));
    const called = (verdict: string, among: typeof results) =>
      among.filter((result) => result.verdict === verdict).length;
    return {
      cells: [
        some.length,
        some.filter(({ part }) => part).length,
        right.length,
        called('good', right),
        ...['good', 'doubtful', 'poor'].map((verdict) => called(verdict, wrong)),
      ],
      goodFail: called('good', wrong) / called('good', some),
      rightGood: called('good', right) / right.length,
    };
  };
  heading(title, 'Cases', 'Taken as a part', 'Right', 'Right and good', 'Fail: good', 'doubtful', 'poor');
  for (const [kind, name] of Object.entries(TITLES))
    row(name, ...tally(results.filter((result) => result.kind === kind)).cells);
  const { cells, goodFail, rightGood } = tally(results);
  row('All', ...cells);
  console.log(
    `\n${percent(goodFail, 2)} of the good results fail, and ${percent(rightGood)} of the right ones are good.`,
  );
  const withRelief = tally(results.filter(({ kind }) => kind !== 'shaft'));
  console.log(`Without the bare shafts, which are right only by luck, ${percent(withRelief.rightGood)} are.`);
}
