import { median } from 'd3-array';
import { leastBy, sum } from '../../numeric/arrays.ts';
import { memoize } from '../../numeric/memo.ts';
import type { Alignment } from '../../pipeline/alignment.ts';
import { isPlainlyGood } from '../../pipeline/verdict.ts';
import { nearestOther } from '../analyse.ts';
import { FAR } from '../checks/fits.ts';
import { byCost, distanceAt, indices, pairIndex, type DistanceMatrix } from '../distance-matrix.ts';
import { typicalFirst } from '../routes.ts';
import { workerFailure } from './problems.ts';
import { readFits, storeOutcomes, visitStoredPairs, type Pair } from './stored-pairs.ts';
import type { Survey } from './survey.ts';

/** A specimen that is a part of the others, with the whole one on which it fits best. */
export interface Fragment {
  specimen: number;
  anchor: number;
  alignment: Alignment;
}

/** A specimen that fits one of the most typical few plainly well, as a whole, is not searched for. */
export const TYPICAL = 3;
/** Any other is searched for on up to this many whole ones. */
const PROBES = 3;
/** The typical specimens may turn out to be fragments themselves, and the next ones too. */
const ROUNDS = 3;

/** A comparison that may take either specimen as a part of the other. Null if it failed. */
type Probe = (specimen: number, whole: number) => Promise<Alignment | null>;

/** Recognizes the fragments of a collection whose pairs have been compared as wholes. */
export async function findFragments(survey: Survey): Promise<Fragment[]> {
  const { map, partial } = survey.session.options.settings;
  if (partial === 'never' || map === 'conformal') return [];
  const probe = await storedProbe(survey);
  const found = new Map<number, Fragment>();
  for (let round = 0; round < ROUNDS; round++) {
    const open = indices(survey.specimens.length).filter((i) => !found.has(i));
    const typical = typicalFirst(survey.graph.distances, open).slice(
      0,
      Math.min(TYPICAL, Math.ceil(open.length / 2)),
    );
    const fresh = await searchRound(survey, open, typical, probe);
    for (const fragment of fresh) found.set(fragment.specimen, fragment);
    if (!typical.some((i) => found.has(i))) break;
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
  typical: number[],
  probe: Probe,
): Promise<Fragment[]> {
  const { session, graph } = survey;
  const pairsOf = (i: number): Pair[] => typical.filter((j) => j !== i).map((j) => [i, j]);
  const fitOf = await readFits(survey, open.flatMap(pairsOf));
  const isCleared = (i: number): boolean =>
    i === typical[0] || pairsOf(i).some((pair) => isPlainlyGood(fitOf(...pair)));
  const [cleared, suspects] = [open.filter(isCleared), open.filter((i) => !isCleared(i))];
  if (suspects.length === 0) return [];

  const advance = session.begin('fragments', suspects.length);
  const found: Fragment[] = [];
  const within: Fragment[] = [];
  await session.pool.each(suspects, async (specimen) => {
    const wholes = byCost(
      [...new Set([...cleared, ...typical])].filter((i) => i !== specimen),
      (i) => distanceAt(graph.distances, specimen, i),
    );
    const trials = await probeAll(specimen, wholes.slice(0, PROBES), probe);
    found.push(...asFragment(survey, trials));
    for (const { anchor, alignment } of trials) {
      const other = { specimen: anchor, anchor: specimen, alignment };
      if (isPart(survey, other) && alignment.fit?.verdict === 'good') within.push(other);
    }
    advance();
  });
  // One specimen that has more than most, such as a tooth with its root among crowns, makes no fragments of them.
  const larger = within.filter(({ anchor }) => !found.some(({ specimen }) => specimen === anchor));
  if (2 * cleared.length > open.length && new Set(larger.map(({ anchor }) => anchor)).size < 2) return found;
  const smaller = [...new Set(larger.map(({ specimen }) => specimen))].map((i) =>
    best(larger.filter(({ specimen }) => specimen === i)),
  );
  return [...smaller, ...found];
}

/** A good fit as two wholes ends the trials at the first. */
async function probeAll(specimen: number, wholes: number[], probe: Probe): Promise<Fragment[]> {
  const trials: Fragment[] = [];
  for (const anchor of wholes) {
    const alignment = await probe(specimen, anchor);
    if (!alignment) continue;
    if (
      trials.push({ specimen, anchor, alignment }) === 1 &&
      !alignment.part &&
      alignment.fit?.verdict === 'good'
    )
      break;
  }
  return trials;
}

const isPart = ({ specimens }: Survey, { specimen, alignment }: Fragment): boolean =>
  alignment.part?.key === specimens[specimen].key && alignment.fit?.verdict !== 'poor';

const best = (trials: Fragment[]): Fragment =>
  leastBy(
    trials.toSorted((p, q) => p.anchor - q.anchor),
    ({ alignment }) => -(alignment.fit?.score ?? 0),
  );

/** The best trial, if half of them take the specimen as a part. One that is torn has half a vote. */
function asFragment(survey: Survey, trials: Fragment[]): Fragment[] {
  const isTorn = ({ specimen, alignment }: Fragment): boolean =>
    alignment.fit?.rivalPart === survey.specimens[specimen].key;
  const votes = sum(trials.map((trial) => (isPart(survey, trial) ? 1 : isTorn(trial) ? 0.5 : 0)));
  const asPart = trials.filter((trial) => isPart(survey, trial));
  return asPart.length > 0 && 2 * votes >= trials.length && asPart.some((trial) => isNear(survey, trial)) ? [best(asPart)] : [];
}

/** Anything fits somewhere on a whole after a fashion, so a fit that is not good must at least be close. */
function isNear({ graph }: Survey, { alignment }: Fragment): boolean {
  return alignment.fit?.verdict === 'good' || alignment.procrustesDistance < FAR * usualNearest(graph.distances);
}

const usualNearest = memoize((distances: DistanceMatrix): number => {
  const all = indices(distances.size);
  return median(all, (i) => distanceAt(distances, i, nearestOther(distances, i, all))) ?? 0;
});

/** A fragment that was found on another fragment is searched for again, on the whole ones. */
async function onWholes(survey: Survey, fragments: Fragment[], probe: Probe): Promise<Fragment[]> {
  const broken = new Set(fragments.map(({ specimen }) => specimen));
  const wholes = typicalFirst(
    survey.graph.distances,
    indices(survey.specimens.length).filter((i) => !broken.has(i)),
  );
  const anchored: Fragment[] = [];
  for (const fragment of fragments) {
    if (!broken.has(fragment.anchor)) anchored.push(fragment);
    else
      anchored.push(...asFragment(survey, await probeAll(fragment.specimen, wholes.slice(0, PROBES), probe)));
  }
  return anchored;
}

async function storedProbe({ session, specimens }: Survey): Promise<Probe> {
  const known = new Map<number, Alignment>();
  await visitStoredPairs(session, 'either', specimens.entries(), (i, j, { alignment }) =>
    known.set(pairIndex(i, j), alignment),
  );
  const options = { settings: { ...session.settings(), partial: 'auto' as const }, transport: false };
  return async (i, j) => {
    const stored = known.get(pairIndex(i, j));
    if (stored) return stored;
    const [outcome] = await session.pool
      .run((tasks) => tasks.compare(specimens[i].surfaceId, [specimens[j].surfaceId], options))
      .catch((error: unknown) => [{ cause: workerFailure(error) }]);
    await storeOutcomes(session, 'either', specimens[i].key, [[specimens[j].key, outcome]]);
    if ('cause' in outcome) return null;
    known.set(pairIndex(i, j), outcome.alignment);
    return outcome.alignment;
  };
}
