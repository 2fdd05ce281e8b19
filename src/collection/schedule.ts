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

/** A worker keeps a strip's surfaces in memory, so it loads one surface for this many pairs. */
export const STRIP_WIDTH = 32;

/**
 * A shard's pairs, strip by strip: every earlier specimen streams past the strip's own.
 * The tiles are dealt to the shards in turn, so each pair is in exactly one shard.
 *
 *        strip 0  strip 1
 *     0  · a a a  d d d d
 *     1    · b b  e e e e      one letter is one tile
 *     2      · c  f f f f
 */
export function* tiles(size: number, shard: Shard): Generator<Tile> {
  let dealt = 0;
  for (let start = 0; start < size; start += STRIP_WIDTH) {
    const end = Math.min(size, start + STRIP_WIDTH);
    for (let specimen = 0; specimen < end - 1; specimen++) {
      if (dealt++ % shard.count !== shard.index - 1) continue;
      const first = Math.max(start, specimen + 1);
      yield { specimen, partners: Array.from({ length: end - first }, (_, k) => first + k) };
    }
  }
}
