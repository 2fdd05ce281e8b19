// Whether a surface, which goes by its key, is a part of some whole specimens.
import { leastBy } from '../../numeric/arrays.ts';
import type { Alignment } from '../../pair/alignment.ts';
import { FAR } from '../checks/fits.ts';

/** A comparison with a whole specimen, in which either could be taken as a part of the other. */
export interface PartTrial {
  anchor: number;
  alignment: Alignment;
}

/** It is searched for on at most so many, and on the fewer if nothing speaks for a fragment. */
const PROBES = { most: 6, fruitless: 3 };

/** Tries the wholes in turn, until two take it as a part with a good fit, or one as a whole before any doubt. */
export async function tryAsPart(
  key: string,
  wholes: number[],
  probe: (whole: number) => Promise<Alignment | null>,
): Promise<PartTrial[]> {
  const trials: PartTrial[] = [];
  for (const anchor of wholes.slice(0, PROBES.most)) {
    const alignment = await probe(anchor);
    if (alignment) trials.push({ anchor, alignment });
    const { asPart, torn, asWhole } = tally(key, trials);
    if (asPart.filter(isGood).length === 2) break;
    if (asPart.length + torn === 0 && (asWhole > 0 || trials.length === PROBES.fruitless)) break;
  }
  return trials;
}

/**
 * The best trial, if the good fits as a part outweigh those as a whole. Anything fits somewhere on a whole after a
 * fashion, so without a good fit half of the trials must agree, and one of them must be close.
 */
export function placeAsPart(key: string, trials: PartTrial[], usualNearest: () => number): PartTrial | null {
  const { asPart, torn, asWhole } = tally(key, trials);
  if (asPart.some(isGood))
    return asPart.length + torn / 2 >= asWhole ? bestTrial(asPart.filter(isGood)) : null;
  const close = asPart.filter(({ alignment }) => alignment.procrustesDistance < FAR * usualNearest());
  return close.length > 0 && 2 * asPart.length + torn >= trials.length ? bestTrial(close) : null;
}

export const isGood = ({ alignment }: PartTrial): boolean => alignment.fit.verdict === 'good';

export const isPart = (key: string, { alignment }: PartTrial): boolean =>
  alignment.part?.key === key && alignment.fit.verdict !== 'poor';

export const bestTrial = <Some extends PartTrial>(trials: Some[]): Some =>
  leastBy(
    trials.toSorted((p, q) => p.anchor - q.anchor),
    ({ alignment }) => -alignment.fit.score,
  );

function tally(key: string, trials: PartTrial[]): { asPart: PartTrial[]; torn: number; asWhole: number } {
  return {
    asPart: trials.filter((trial) => isPart(key, trial)),
    torn: trials.filter(({ alignment }) => !alignment.part && alignment.fit.rivalPart === key).length,
    asWhole: trials.filter((trial) => !trial.alignment.part && isGood(trial)).length,
  };
}
