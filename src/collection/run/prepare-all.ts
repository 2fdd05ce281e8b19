import { byCost, indices } from '../distance-matrix.ts';
import type { Shard } from '../schedule.ts';
import { seededRandom } from '../../numeric/random.ts';
import { workerFailure, problemWith } from './problems.ts';
import type { Session } from './session.ts';
import type { Preparation } from './tasks.ts';

/** Puts every specimen's surface in the store, or leaves the specimen out. */
export async function prepareAll(session: Session, shard: Shard): Promise<void> {
  const advance = session.begin('prepare', session.files.length);
  const warnings = session.files.map((): string[] => []);
  await session.pool.each(preparationOrder(session.files.length, shard), async (index) => {
    const outcome = await prepareOne(session, index);
    if ('problem' in outcome) {
      session.leaveOut(index, outcome.problem);
    } else {
      const { surfaceId, key, space, reduced, repairs } = outcome;
      const { fileName } = session.files[index];
      session.ready.set(index, {
        name: session.names[index],
        fileName,
        surfaceId,
        key,
        space,
        reduced,
        repairs,
      });
      warnings[index] = outcome.warnings.map((warning) => `${fileName}: ${warning}`);
      session.events.onSpecimen?.(index, { status: 'ready', repairs });
    }
    advance();
  });
  for (const warning of warnings.flat()) session.warn(warning);
}

/** A shard takes its own share first, then the rest in an order of its own, so that shards seldom do the same work. */
function preparationOrder(count: number, shard: Shard): number[] {
  const random = seededRandom(shard.index);
  return byCost(indices(count), (index) => (index % shard.count === shard.index - 1 ? -1 : random()));
}

async function prepareOne({ files, pool, options, events }: Session, index: number): Promise<Preparation> {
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
      return tasks.prepare(bytes, fileName, options.settings);
    });
  } catch (error) {
    return {
      problem: `${fileName}: It could not be prepared (${workerFailure(error)}). If the scan is very large, decimate it first.`,
    };
  }
}
