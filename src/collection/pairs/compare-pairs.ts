import { group } from 'd3-array';
import { pairIndex, type DistanceKind } from '../../shape/distance-matrix.ts';
import type { Pair } from './distances.ts';
import type { PairTable } from './pair-table.ts';
import type { Tile } from './schedule.ts';
import { STRIP_WIDTH } from '../store/surface-cache.ts';
import type { PairOutcome } from './pair-tasks.ts';
import { workerFailure } from '../problems.ts';
import type { PairResult } from '../store/records.ts';
import type { PairKind } from '../store/store.ts';
import type { Survey } from './survey.ts';
import type { Session } from '../run/session.ts';
import { storeOutcomes, visitStoredPairs } from './stored-pairs.ts';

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
    return this.table.distance(i, j, kindOf(this.session, i, j, this.kind)) !== null;
  }

  /** Takes the wanted pairs from the store. */
  async load(isWanted: (i: number, j: number) => boolean): Promise<void> {
    const { session } = this;
    await visitStoredPairs(session, 'wholes', session.specimens.entries(), (i, j, result) => {
      if (isWanted(i, j)) this.record(i, j, result);
    });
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
    const keys = session.specimens.map(({ key }) => key);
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
    const { specimens, events } = this.session;
    const { alignment, transport } = specimens[i].key === specimens[j].key ? withoutRounding(result) : result;
    const known = this.has(i, j);
    this.table.set(i, j, alignment, transport);
    if (!known && this.has(i, j))
      events.onPair?.(specimens[i].name, specimens[j].name, {
        procrustes: alignment.procrustesDistance,
        transport,
      });
  }
}

/** The fullest distance that a pair can have, up to `kind`. */
const kindOf = (session: Session, i: number, j: number, kind: DistanceKind): DistanceKind =>
  kind === 'transport' && session.hasTransport(i) && session.hasTransport(j) ? kind : 'procrustes';

/** Puts pairs of another kind in the place of the table's own, from the store or by `compare`. One that fails stays as it was. */
export async function revisePairs(
  { session, table }: Pick<Survey, 'session' | 'table'>,
  pairs: Pair[],
  kind: PairKind,
  compare: (i: number, j: number) => Promise<PairOutcome | undefined>,
): Promise<void> {
  if (pairs.length === 0) return;
  const { specimens } = session;
  const wanted = new Map(pairs.map((pair) => [pairIndex(...pair), pair]));
  const revise = (i: number, j: number, result: PairResult): void => {
    if (wanted.delete(pairIndex(i, j))) table.revise(i, j, result, kind.endsWith('mirrored'));
  };
  await visitStoredPairs(session, kind, specimens.entries(), (i, j, result) => {
    if (result.transport !== null || kindOf(session, i, j, session.fullestDistance()) === 'procrustes')
      revise(i, j, result);
  });
  if (wanted.size === 0) return;
  const advance = session.begin('analyse', wanted.size);
  await session.pool.each([...wanted.values()], async ([i, j]) => {
    const outcome = await compare(i, j);
    if (outcome && 'alignment' in outcome) {
      await storeOutcomes(session, kind, specimens[i].key, [[specimens[j].key, outcome]]);
      revise(i, j, outcome);
    }
    advance();
  });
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
  settings = session.settings(),
): Promise<Map<number, PairOutcome>> {
  const { pool, specimens } = session;
  const options = { settings, transport: kind === 'transport' };
  const others = partners.filter((j) => !session.isLeftOut(specimens[j]));
  if (session.isLeftOut(specimens[specimen]) || others.length === 0) return new Map();
  try {
    const ids = others.map((j) => specimens[j].surfaceId);
    const outcomes = await pool.run((tasks) => tasks.compare(specimens[specimen].surfaceId, ids, options));
    return new Map(others.map((j, k) => [j, outcomes[k]]));
  } catch (error) {
    const cause = workerFailure(error);
    if (others.length === 1) return new Map([[others[0], { cause }]]);
    const outcomes: [number, PairOutcome][] = [];
    for (const j of others)
      outcomes.push(...(await compareTile(session, { specimen, partners: [j] }, kind, settings)));
    return new Map(outcomes);
  }
}
