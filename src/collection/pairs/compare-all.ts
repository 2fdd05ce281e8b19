import { mean } from 'd3-array';
import { PairTable } from './pair-table.ts';
import { stripWidth, tiles, type Shard, type Tile } from './schedule.ts';
import { PairWork } from './compare-pairs.ts';
import { leavingOutFailures } from './failed-pairs.ts';
import type { Session } from '../run/session.ts';

/** Computes and stores those of a shard's pairs that the store lacks, as pairs of wholes. A specimen that cannot be compared is left out. */
export async function compareAll(session: Session, shard: Shard): Promise<PairTable> {
  const { specimens, measures } = session;
  const work = new PairWork(session, new PairTable(specimens.length));
  await work.load(() => true);

  const own = (): Iterable<Tile> =>
    tiles(specimens.length, shard, stripWidth(mean(measures, ({ vertices }) => vertices) ?? 1));
  let [total, reused] = [0, 0];
  for (const { specimen, partners } of own()) {
    total += partners.length;
    reused += partners.filter((j) => work.has(specimen, j)).length;
  }
  session.pairs.expect(total);
  session.pairs.count({ reused });
  await leavingOutFailures(session, (onFailure) => work.compute(own(), onFailure));
  return work.table.among(session.dropLeftOut());
}
