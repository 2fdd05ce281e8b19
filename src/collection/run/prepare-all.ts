import { InputError } from '../../mesh/input-error.ts';
import { seededRandom } from '../../numeric/random.ts';
import type { Settings } from '../../pair/settings.ts';
import { byCost } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import type { Shard } from '../pairs/schedule.ts';
import { problemWith, workerFailure } from './problems.ts';
import type { Session } from './session.ts';
import type { Preparation } from './tasks.ts';

const KEEP_IT =
  'Or compare them all without the disk, and without the transport distance: set topology to "any" (--topology any).';

/**
 * Puts every specimen's surface in the store, or leaves the specimen out. All are disks, or none is:
 * where the setting leaves that open, disks prevail if they are at least two, and at least half.
 */
export async function prepareAll(session: Session, shard: Shard): Promise<void> {
  const { topology, map } = session.options.settings;
  const advance = session.begin('prepare', session.files.length);
  const warnings = session.files.map((): string[] => []);
  const prepareEach = (some: number[], as: Settings['topology'], afterRefusal = ''): Promise<void> =>
    session.pool.each(some, async (index) => {
      const isNew = !session.ready.has(index);
      if (!session.isLeftOut(index)) warnings[index] = await prepareOne(session, index, as, afterRefusal);
      if (isNew) advance();
    });
  await prepareEach(preparationOrder(session.files.length, shard), topology);

  const disks = session.members().filter((index) => session.measures.get(index)?.isDisk);
  const others = session.members().filter((index) => !session.measures.get(index)?.isDisk);
  const asDisks =
    topology === 'auto'
      ? others.length === 0 || disks.length >= Math.max(2, others.length)
      : topology === 'disk';
  session.topology = asDisks ? 'disk' : 'any';
  if (!asDisks && map === 'conformal') {
    throw new InputError(
      'The conformal map needs disks, and these surfaces are compared without.',
      'Set map to "refined", or cut a patch out of each.',
    );
  }
  await (asDisks ? prepareEach(others, 'disk', ` ${KEEP_IT}`) : prepareEach(disks, 'any'));
  for (const warning of warnings.flat()) session.warn(warning);
  if (!asDisks && !session.options.distances.includes('procrustes'))
    session.warn('Only disks have a transport distance, so the Procrustes distance takes its place.');
}

/** A shard takes its own share first, then the rest in an order of its own, so that shards seldom do the same work. */
function preparationOrder(count: number, shard: Shard): number[] {
  const random = seededRandom(shard.index);
  return byCost(indices(count), (index) => (index % shard.count === shard.index - 1 ? -1 : random()));
}

/** Makes the specimen ready or leaves it out, and gives its warnings. */
async function prepareOne(
  session: Session,
  index: number,
  topology: Settings['topology'],
  afterRefusal: string,
): Promise<string[]> {
  const outcome = await attempt(session, index, { ...session.options.settings, topology });
  if ('problem' in outcome) {
    session.leaveOut(index, outcome.problem + afterRefusal);
    return [];
  }
  const { measures, warnings, ...prepared } = outcome;
  const { fileName } = session.files[index];
  session.ready.set(index, { name: session.names[index], fileName, ...prepared, fragment: null });
  session.measures.set(index, measures);
  session.events.onSpecimen?.(index, { status: 'ready', repairs: prepared.repairs });
  return warnings.map((warning) => `${fileName}: ${warning}`);
}

async function attempt(
  { files, pool, events }: Session,
  index: number,
  settings: Settings,
): Promise<Preparation> {
  const { fileName } = files[index];
  let bytes: Uint8Array;
  try {
    bytes = await files[index].read();
  } catch (error) {
    return { problem: problemWith(fileName, error) };
  }
  try {
    return await pool.run<Preparation>((tasks) => {
      events.onSpecimen?.(index, { status: 'preparing' });
      return tasks.prepare(bytes, fileName, settings);
    });
  } catch (error) {
    return {
      problem: `${fileName}: It could not be prepared (${workerFailure(error)}). If the scan is very large, decimate it first.`,
    };
  }
}
