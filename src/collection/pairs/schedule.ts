import { pairCount } from '../../shape/distance-matrix.ts';
import { STRIP_VERTICES, STRIP_WIDTH } from '../store/surface-cache.ts';

/** Share `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export const wholeRun: Shard = { index: 1, count: 1 };

/** One specimen and those to compare it with. */
export interface Tile {
  specimen: number;
  partners: number[];
}

export const stripWidth = (verticesEach: number): number =>
  Math.max(2, Math.min(STRIP_WIDTH, Math.floor(STRIP_VERTICES / verticesEach)));

/** The fewest pairs in a run of tiles, unless a shard has fewer in all, and the most runs in a shard. */
const RUN_PAIRS = 2048;
const MAX_RUNS = 16;

/**
 * A shard's pairs, strip by strip: every earlier specimen streams past the strip's own.
 * The tiles are dealt to the shards in equal runs: long, so that a shard loads few strips, but several
 * each, so that the pairs of added specimens are shared out too.
 *
 *        strip 0  strip 1
 *     0  · a a a  d d d d
 *     1    · b b  e e e e      one letter is one tile
 *     2      · c  f f f f
 */
export function* tiles(size: number, shard: Shard, width = STRIP_WIDTH): Generator<Tile> {
  const total = pairCount(size);
  const runs = shard.count * Math.max(1, Math.min(MAX_RUNS, Math.floor(total / shard.count / RUN_PAIRS)));
  let dealt = 0;
  for (let start = 0; start < size; start += width) {
    const end = Math.min(size, start + width);
    for (let specimen = 0; specimen < end - 1; specimen++) {
      const first = Math.max(start, specimen + 1);
      const run = Math.floor((dealt * runs) / total);
      dealt += end - first;
      if (run % shard.count !== shard.index - 1) continue;
      yield { specimen, partners: Array.from({ length: end - first }, (_, k) => first + k) };
    }
  }
}

/** A shard's stretch of a list. */
export const shareOf = <Item>(items: Item[], { index, count }: Shard): Item[] =>
  items.slice(Math.floor(((index - 1) * items.length) / count), Math.floor((index * items.length) / count));
