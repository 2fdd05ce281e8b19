import { mean } from 'd3-array';
import { leastBy } from '../../numeric/arrays.ts';
import { PairTable } from '../pair-table.ts';
import { STRIP_WIDTH, stripWidth, tiles, type Shard, type Tile } from '../schedule.ts';
import type { PairOutcome } from './pair-tasks.ts';
import { workerFailure } from './problems.ts';
import type { PairResult } from './records.ts';
import { undoReleasedTosses } from './released-tosses.ts';
import type { Session } from './session.ts';
import { storeOutcomes, visitStoredPairs } from './stored-pairs.ts';

/** A task lasts about a second at most: that is what an interruption loses, and how long a pause takes. */
const PAIRS_A_TASK = { procrustes: STRIP_WIDTH, transport: 4, withoutDisks: 8 };
/** A specimen that fails with this many others is not tried with the rest. */
const MAX_FAILURES = 8;

interface Failure {
  pair: [number, number];
  cause: string;
}

/** Computes and stores those of a shard's pairs that the store lacks, as pairs of wholes. A specimen that cannot be compared is left out. */
export async function compareAll(session: Session, shard: Shard): Promise<PairTable> {
  const { pool, ready, events } = session;
  const kind = session.distances().includes('transport') ? 'transport' : 'procrustes';
  const table = new PairTable(session.files.length);
  const has = (i: number, j: number): boolean => table.distance(i, j, kind) !== null;
  const record = (i: number, j: number, result: PairResult): void => {
    const { alignment, transport } =
      ready.get(i)?.key === ready.get(j)?.key ? withoutRounding(result) : result;
    const known = has(i, j);
    table.set(i, j, alignment, transport);
    if (!known && has(i, j)) events.onPair?.(i, j, { procrustes: alignment.procrustesDistance, transport });
  };
  await visitStoredPairs(session, 'wholes', ready, record);
  await undoReleasedTosses(session, table);

  const prepared = new Set(ready.keys());
  const keys = session.files.map((_, index) => ready.get(index)?.key ?? '');
  const usable = ({ specimen, partners }: Tile): number[] =>
    prepared.has(specimen) ? partners.filter((j) => prepared.has(j)) : [];
  const width = stripWidth(mean(prepared, (i) => session.measures.get(i)?.vertices) ?? 1);
  const perTask = PAIRS_A_TASK[session.topology === 'any' ? 'withoutDisks' : kind];
  let [total, reused] = [0, 0];
  for (const tile of tiles(session.files.length, shard, width)) {
    total += usable(tile).length;
    reused += usable(tile).filter((j) => has(tile.specimen, j)).length;
  }
  function* tasks(): Generator<Tile> {
    for (const tile of tiles(session.files.length, shard, width)) {
      const missing = usable(tile).filter((j) => !has(tile.specimen, j));
      while (missing.length > 0) yield { ...tile, partners: missing.splice(0, perTask) };
    }
  }

  const advance = session.begin('pairs', total, reused);
  const failures: Failure[] = [];
  await pool.each(tasks(), async ({ specimen, partners }) => {
    const outcomes = await compareTile(session, { specimen, partners });
    await storeOutcomes(
      session,
      'wholes',
      keys[specimen],
      [...outcomes].map(([partner, outcome]) => [keys[partner], outcome]),
    );
    for (const [partner, outcome] of outcomes) {
      if ('cause' in outcome) {
        failures.push({ pair: [specimen, partner], cause: outcome.cause });
        await leaveOutIfAtFault(session, [specimen, partner]);
        leaveOutWorst(session, failures, MAX_FAILURES);
      } else {
        record(specimen, partner, outcome);
      }
    }
    advance(partners.length);
  });
  leaveOutWorst(session, failures, 1);
  return table;
}

/** A mesh is at no distance from itself, unless it is made to be mirrored. */
function withoutRounding({ alignment, transport }: PairResult): PairResult {
  if (alignment.mirrored) return { alignment, transport };
  return { alignment: { ...alignment, procrustesDistance: 0 }, transport: transport && 0 };
}

/** If the tile kills its workers, its pairs are tried one by one to find which does. */
async function compareTile(
  session: Session,
  { specimen, partners }: Tile,
): Promise<Map<number, PairOutcome>> {
  const { pool, ready } = session;
  const options = { settings: session.settings(), transport: session.distances().includes('transport') };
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
      outcomes.push(...(await compareTile(session, { specimen, partners: [index] })));
    return new Map(outcomes);
  }
}

/** Of a pair that failed, a specimen is at fault if it fails against itself too. */
async function leaveOutIfAtFault(session: Session, pair: number[]): Promise<void> {
  for (const specimen of pair) {
    const outcome = (await compareTile(session, { specimen, partners: [specimen] })).get(specimen);
    if (outcome && 'cause' in outcome) leaveOut(session, specimen, 'any specimen', outcome.cause);
  }
}

/** Leaves out the specimen in the most failed pairs, again and again, until none is in `limit` of them. */
function leaveOutWorst(session: Session, failures: Failure[], limit: number): void {
  for (;;) {
    const open = failures.filter(({ pair }) => pair.every((i) => session.ready.has(i)));
    const failuresOf = (i: number): Failure[] => open.filter(({ pair }) => pair.includes(i));
    const suspects = open.flatMap(({ pair }) => pair).sort((i, j) => j - i);
    const worst = leastBy(suspects, (i) => -failuresOf(i).length);
    const own = failuresOf(worst);
    if (own.length < limit) return;
    const partners = own.map(({ pair: [i, j] }) => session.names[i === worst ? j : i]).sort();
    leaveOut(
      session,
      worst,
      partners.length < MAX_FAILURES ? partners.join(', ') : 'many specimens',
      own[0].cause,
    );
  }
}

function leaveOut(session: Session, specimen: number, partners: string, cause: string): void {
  const { fileName } = session.files[specimen];
  session.leaveOut(
    specimen,
    `${fileName}: It could not be compared with ${partners} (${cause}). Look at it in a mesh editor, or remesh it.`,
  );
}
