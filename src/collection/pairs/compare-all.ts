import { mean } from 'd3-array';
import { PairTable } from './pair-table.ts';
import { stripWidth, tiles, type Shard, type Tile } from './schedule.ts';
import { PairWork } from './compare-pairs.ts';
import { leavingOutFailures } from '../store/failed-pairs.ts';
import type { Session } from '../run/session.ts';

/** Computes and stores those of a shard's pairs that the store lacks, as pairs of wholes. A specimen that cannot be compared is left out. */
export async function compareAll(session: Session, shard: Shard): Promise<PairTable> {
  const work = new PairWork(session, new PairTable(session.files.length));
  await work.load(() => true);

  const prepared = new Set(session.ready.keys());
  const width = stripWidth(mean(prepared, (i) => session.measures.get(i)?.vertices) ?? 1);
  function* usable(): Generator<Tile> {
    for (const { specimen, partners } of tiles(session.files.length, shard, width))
      if (prepared.has(specimen)) yield { specimen, partners: partners.filter((j) => prepared.has(j)) };
  }
  let [total, reused] = [0, 0];
  for (const { specimen, partners } of usable()) {
    total += partners.length;
    reused += partners.filter((j) => work.has(specimen, j)).length;
  }
  session.pairs.expect(total);
  session.pairs.count({ reused });
  await leavingOutFailures(session, (onFailure) => work.compute(usable(), onFailure));
  return work.table;
}
