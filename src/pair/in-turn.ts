import type { Evidence } from './cues.ts';
import { LIMITS, type Judgement } from './judge.ts';

/** The ways to take one surface as a part of the other. Each costs as much as several fits of two wholes. */
export interface PartSearches<Found> {
  /** Each as a part just where the fit of two wholes has laid it, with no search. Absent if that fit's pose cannot be trusted. */
  inPlace?(): Found[];
  /** The likeliest search first. */
  searches: (() => Found[])[];
}

/** Judges the wholes, if there are any, and then what each search adds, until the verdict is beyond doubt. */
export function judgeInTurn<Found, Some extends Evidence>(
  wholes: Found[],
  { inPlace, searches }: PartSearches<Found>,
  judged: (readings: Found[]) => Judgement<Some>,
): Judgement<Some> {
  const readings = [...wholes];
  if (wholes.length > 0) {
    const asWholes = judged(wholes);
    if (asWholes.fit.plain) return asWholes;
    // A good fit has the right pose, so a part could only lie there too.
    if (inPlace && asWholes.fit.reason === 'agrees') {
      const { best, odds } = judged([...wholes, ...inPlace()]);
      if (!best.part && odds.overOtherKinds >= LIMITS.noPart) return asWholes;
    }
  }
  for (const search of searches) {
    if (readings.push(...search()) === 0) continue;
    const judgement = judged(readings);
    if (judgement.fit.reason === 'agrees-as-part' && judgement.odds.score >= LIMITS.plain) return judgement;
  }
  return judged(readings);
}
