import { group } from 'd3-array';
import { pairIndex, type DistanceKind } from '../../shape/distance-matrix.ts';
import type { Pair } from './distances.ts';
import type { PairTable } from './pair-table.ts';
import { STRIP_WIDTH, type Tile } from './schedule.ts';
import type { PairOutcome } from './pair-tasks.ts';
import { workerFailure } from '../run/problems.ts';
import type { PairResult } from '../store/records.ts';
import { undoReleasedTosses } from '../store/released-tosses.ts';
import type { Session } from '../run/session.ts';
import { storeOutcomes, visitStoredPairs } from '../store/stored-pairs.ts';

/** A task lasts about a second at most: that is what an interruption loses, and how long a pause takes. */
const PAIRS_A_TASK = { procrustes: STRIP_WIDTH, transport: 4, withoutDisks: 8 };

export interface Failure {
  pair: Pair;
  cause: string;
}

/** Puts pairs of wholes into a table, from the store or by comparing them. A pair counts once it has its `kind` of distance. */
export class PairWork {
  constructor(
    private readonly session: Session,
    readonly table: PairTable,
    private readonly kind = session.fullestDistance(),
  ) {}

  has(i: number, j: number): boolean {
    return this.table.distance(i, j, this.kind) !== null;
  }

  /** Takes the wanted pairs from the store. */
  async load(isWanted: (i: number, j: number) => boolean): Promise<void> {
    const { session, table } = this;
    await visitStoredPairs(session, 'wholes', session.ready, (i, j, result) => {
      if (isWanted(i, j)) this.record(i, j, result);
    });
    await undoReleasedTosses(session, table);
  }

  /** Takes these pairs from the store, and gives those that it lacks, each once. */
  async lacking(pairs: Pair[]): Promise<Pair[]> {
    const wanted = new Map<number, Pair>();
    for (const [i, j] of pairs) {
      if (i !== j && !this.has(i, j) && !wanted.has(pairIndex(i, j))) wanted.set(pairIndex(i, j), [i, j]);
    }
    if (wanted.size === 0) return [];
    await this.load((i, j) => wanted.has(pairIndex(i, j)));
    const missing = [...wanted.values()].filter(([i, j]) => !this.has(i, j));
    this.session.pairs.expect(wanted.size);
    this.session.pairs.count({ reused: wanted.size - missing.length });
    return missing;
  }

  /** Computes and stores those of the tiles' pairs that the table lacks. A pair that fails stays absent. */
  async compute(tiles: Iterable<Tile>, onFailure?: (failure: Failure) => Promise<void>): Promise<void> {
    const { session } = this;
    const keys = session.files.map((_, index) => session.ready.get(index)?.key ?? '');
    await session.pool.each(this.tasks(tiles), async ({ specimen, partners }) => {
      const outcomes = await compareTile(session, { specimen, partners }, this.kind);
      await storeOutcomes(
        session,
        'wholes',
        keys[specimen],
        [...outcomes].map(([partner, outcome]) => [keys[partner], outcome]),
      );
      for (const [partner, outcome] of outcomes) {
        if ('cause' in outcome) await onFailure?.({ pair: [specimen, partner], cause: outcome.cause });
        else this.record(specimen, partner, outcome);
      }
      session.pairs.count({ computed: partners.length });
    });
  }

  private *tasks(tiles: Iterable<Tile>): Generator<Tile> {
    const perTask = PAIRS_A_TASK[this.session.topology === 'any' ? 'withoutDisks' : this.kind];
    for (const { specimen, partners } of tiles) {
      const missing = partners.filter((j) => !this.has(specimen, j));
      while (missing.length > 0) yield { specimen, partners: missing.splice(0, perTask) };
    }
  }

  private record(i: number, j: number, result: PairResult): void {
    const { ready, events } = this.session;
    const { alignment, transport } =
      ready.get(i)?.key === ready.get(j)?.key ? withoutRounding(result) : result;
    const known = this.has(i, j);
    this.table.set(i, j, alignment, transport);
    if (!known && this.has(i, j))
      events.onPair?.(i, j, { procrustes: alignment.procrustesDistance, transport });
  }
}

/** One tile for each specimen that comes first in a pair, in their order. */
export const tilesOf = (pairs: Pair[]): Tile[] =>
  Array.from(
    group(pairs, ([i]) => i),
    ([specimen, own]) => ({ specimen, partners: own.map(([, j]) => j) }),
  );

/** A mesh is at no distance from itself, unless it is made to be mirrored. */
function withoutRounding({ alignment, transport }: PairResult): PairResult {
  if (alignment.mirrored) return { alignment, transport };
  return { alignment: { ...alignment, procrustesDistance: 0 }, transport: transport && 0 };
}

/** If the tile kills its workers, its pairs are tried one by one to find which does. */
export async function compareTile(
  session: Session,
  { specimen, partners }: Tile,
  kind: DistanceKind,
): Promise<Map<number, PairOutcome>> {
  const { pool, ready } = session;
  const options = { settings: session.settings(), transport: kind === 'transport' };
  const a = ready.get(specimen);
  const others = partners.flatMap((index) => {
    const partner = ready.get(index);
    return partner ? [{ index, id: partner.surfaceId }] : [];
  });
  if (!a || others.length === 0) return new Map();
  try {
    const outcomes = await pool.run((tasks) =>
      tasks.compare(
        a.surfaceId,
        others.map(({ id }) => id),
        options,
      ),
    );
    return new Map(others.map(({ index }, k) => [index, outcomes[k]]));
  } catch (error) {
    const cause = workerFailure(error);
    if (others.length === 1) return new Map([[others[0].index, { cause }]]);
    const outcomes: [number, PairOutcome][] = [];
    for (const { index } of others)
      outcomes.push(...(await compareTile(session, { specimen, partners: [index] }, kind)));
    return new Map(outcomes);
  }
}
