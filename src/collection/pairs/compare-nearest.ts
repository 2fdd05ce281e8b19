import { sort } from 'd3-array';
import { indices } from '../../numeric/arrays.ts';
import { likeTogether, pairsIn, SomePairs, type Pair } from './distances.ts';
import { chooseAnchors, sampleSize } from './nearest/anchors.ts';
import { PAIRS_A_SPECIMEN, SEARCH_ROUNDS, searchRounds } from './nearest/search.ts';
import { PairTable } from './pair-table.ts';
import { shareOf, wholeRun, type Shard } from './schedule.ts';
import { PairWork, tilesOf } from './compare-pairs.ts';
import { leavingOutFailures } from './failed-pairs.ts';
import type { Session } from '../run/session.ts';
import { idsOf, readGraph, type EarlierGraph, type Graph } from './stored-graph.ts';

export interface Searched extends Omit<Graph, 'checks'> {
  table: PairTable;
  earlier: EarlierGraph | null;
  /** Not 0 if a shard had to stop, because the others have not finished a round. */
  roundsLeft: number;
}

/** A shard computes the pairs that the others have left of a round if they are under this share. They may have failed. */
const STRAGGLERS = 0.02;

/** Computes and stores the pairs of a search for each specimen's nearest. A specimen that cannot be compared is left out. */
export async function compareNearest(session: Session, shard: Shard): Promise<Searched> {
  for (;;) {
    const searched = await search(session, shard);
    if (searched) return searched;
  }
}

/** Null if it had to leave a specimen out, which may have been an anchor. What it has computed is in the store. */
async function search(session: Session, shard: Shard): Promise<Searched | null> {
  const members = indices(session.specimens.length);
  const earlier = await readGraph(session);
  const seekers = members.filter((i) => !earlier?.searched.has(i));
  const work = new PairWork(session, new PairTable(members.length, true));
  const known = new SomePairs(members.length);
  session.pairs.expect((earlier?.pairs.length ?? 0) + PAIRS_A_SPECIMEN * seekers.length);

  /** Whether all of the round's pairs are known after this share of it. */
  async function compare(pairs: Pair[], share: Shard): Promise<boolean> {
    const compute = (some: Pair[]): Promise<void> =>
      leavingOutFailures(session, (onFailure) => work.compute(tilesOf(some), onFailure));
    const places = new Map(likeTogether(known).map((i, place) => [i, place]));
    const inOrder = sort(pairs, ([i]) => places.get(i));
    const own = new Set(shareOf([...new Set(inOrder.map(([i]) => i))], share));
    await compute((await work.lacking(inOrder)).filter(([i]) => own.has(i)));
    const others = await work.lacking(inOrder);
    if (others.length > STRAGGLERS * pairs.length) return false;
    await compute(others);
    for (const [i, j] of pairs) known.set(i, j, work.table.distance(i, j, 'procrustes') ?? Infinity);
    return true;
  }

  const sample = earlier ? [] : sampleOf(session);
  await compare(
    earlier?.pairs ?? sample.flatMap((i, k) => sample.slice(k + 1).map((j): Pair => [i, j])),
    wholeRun,
  );
  if (session.dropLeftOut().length < members.length) return null;
  const anchors = earlier?.anchors ?? chooseAnchors(sample, (i, j) => known.at(i, j));

  let roundsLeft = SEARCH_ROUNDS;
  for (const pairs of searchRounds({ seekers, members, anchors }, known)) {
    const isComplete = await compare(pairs, shard);
    if (session.dropLeftOut().length < members.length) return null;
    if (!isComplete) break;
    roundsLeft--;
  }
  session.pairs.settle();
  return { table: work.table, earlier, anchors, pairs: pairsIn(known), roundsLeft };
}

/** The keys are hashes, so the first by key are a random sample that is the same on every machine. */
function sampleOf(session: Session): number[] {
  const ids = idsOf(session);
  return sort(ids.keys(), (i) => ids[i]).slice(0, sampleSize(ids.length));
}
