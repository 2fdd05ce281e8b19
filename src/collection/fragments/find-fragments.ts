import { max, mean, median, min } from 'd3-array';
import { memoize } from '../../numeric/memo.ts';
import { byCost } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import type { Distances } from '../pairs/distances.ts';
import { bestTrial, isGood, isPart, placeAsPart, tryAsPart, type PartTrial } from './part-trials.ts';
import { allowsParts, storedProbe, type Probe } from '../pairs/probe.ts';
import { hubsAmong } from '../pairs/routes.ts';
import { readFits, type Pair } from '../pairs/stored-pairs.ts';
import type { Survey } from '../pairs/survey.ts';

/** A specimen that is a part of the others, with the whole one on which it fits best. */
export interface Fragment extends PartTrial {
  specimen: number;
}

/** Each specimen's fit as a whole is looked up for so many of the most typical. */
const PANEL = 8;
/** It is searched for if it fits fewer of them plainly well than this share of the best specimen's. A fragment has under 0.5. */
const CLEARED = 0.6;
/** The typical specimens may turn out to be fragments themselves, and the next ones too. */
const ROUNDS = 3;

/** Recognizes the fragments of a collection whose pairs have been compared as wholes. */
export async function findFragments(survey: Survey): Promise<Fragment[]> {
  if (!allowsParts(survey)) return [];
  const probe = await storedProbe(survey);
  const found = new Map<number, Fragment>();
  for (let round = 0; round < ROUNDS; round++) {
    const open = indices(survey.specimens.length).filter((i) => !found.has(i));
    const panel = hubsAmong(survey.graph, open).slice(0, PANEL);
    if (panel.length === 0) break;
    const { suspects, fresh } = await searchRound(survey, open, panel, probe);
    for (const fragment of fresh) found.set(fragment.specimen, fragment);
    if (fresh.every(({ specimen }) => suspects.includes(specimen))) break;
  }
  return onWholes(
    survey,
    [...found.values()].sort((p, q) => p.specimen - q.specimen),
    probe,
  );
}

async function searchRound(
  survey: Survey,
  open: number[],
  panel: number[],
  probe: Probe,
): Promise<{ suspects: number[]; fresh: Fragment[] }> {
  const { session } = survey;
  const fitOf = await readFits(
    survey,
    open.flatMap((i) => panel.filter((j) => j !== i).map((j): Pair => [i, j])),
  );
  const isPlain = (i: number, j: number): boolean => fitOf(i, j).plain === true;
  const judges = clearedBy(panel, panel, isPlain);
  const cleared = new Set(clearedBy(open, judges, isPlain));
  const suspects = open.filter((i) => !cleared.has(i));
  if (suspects.length === 0) return { suspects, fresh: [] };

  const advance = session.begin('fragments', suspects.length);
  const found: Fragment[] = [];
  const within: Fragment[] = [];
  await session.pool.each(suspects, async (specimen) => {
    // A pair that is plainly good is not searched, so it comes last.
    const wholes = byCost(
      (judges.length > 0 ? judges : panel).filter((i) => i !== specimen),
      (i) => Number(isPlain(specimen, i)) - fitOf(specimen, i).score,
    );
    const search = await searchFor(survey, specimen, wholes, probe);
    found.push(...search.found);
    for (const { anchor, alignment } of search.trials) {
      const other = { specimen: anchor, anchor: specimen, alignment };
      if (isPart(survey.specimens[anchor].key, other) && isGood(other)) within.push(other);
    }
    advance();
  });
  // Where most agree as wholes, those that have more are the odd ones, and make no fragments of the rest.
  const agreeing = clearedBy(open, panel, (i, j) => fitOf(i, j).reason === 'agrees');
  if (2 * agreeing.length > open.length) return { suspects, fresh: found };
  const larger = within.filter(({ anchor }) => !found.some(({ specimen }) => specimen === anchor));
  const smaller = [...new Set(larger.map(({ specimen }) => specimen))].map((i) =>
    bestTrial(larger.filter(({ specimen }) => specimen === i)),
  );
  return { suspects, fresh: [...smaller, ...found] };
}

/** Those of the specimens that fit enough of the judges plainly well. */
function clearedBy(
  specimens: number[],
  judges: number[],
  isPlain: (i: number, j: number) => boolean,
): number[] {
  const shares = specimens.map(
    (i) =>
      mean(
        judges.filter((j) => j !== i),
        (j) => Number(isPlain(i, j)),
      ) ?? 0,
  );
  const least = CLEARED * (max(shares) ?? 0);
  return specimens.filter((_, k) => shares[k] > 0 && shares[k] >= least);
}

/** What the trials of a specimen as a part come to. */
async function searchFor(
  { specimens, graph }: Survey,
  specimen: number,
  wholes: number[],
  probe: Probe,
): Promise<{ trials: PartTrial[]; found: Fragment[] }> {
  const { key } = specimens[specimen];
  const trials = await tryAsPart(key, wholes, (whole) => probe(specimen, whole));
  const place = placeAsPart(key, trials, () => usualNearest(graph.distances));
  return { trials, found: place ? [{ ...place, specimen }] : [] };
}

const usualNearest = memoize(
  (distances: Distances): number =>
    median(indices(distances.size), (i) => min(distances.partners(i), (j) => distances.at(i, j))) ?? 0,
);

/** A fragment that was found on another fragment is searched for again, on the whole ones. */
async function onWholes(survey: Survey, fragments: Fragment[], probe: Probe): Promise<Fragment[]> {
  const broken = new Set(fragments.map(({ specimen }) => specimen));
  const wholes = hubsAmong(
    survey.graph,
    indices(survey.specimens.length).filter((i) => !broken.has(i)),
  );
  const anchored: Fragment[] = [];
  for (const fragment of fragments) {
    if (!broken.has(fragment.anchor)) anchored.push(fragment);
    else anchored.push(...(await searchFor(survey, fragment.specimen, wholes, probe)).found);
  }
  return anchored;
}
