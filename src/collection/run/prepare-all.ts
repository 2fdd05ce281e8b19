import { specimenName } from '../../formats/file-name.ts';
import { InputError } from '../../mesh/input-error.ts';
import { counted, someOf } from '../../mesh/wording.ts';
import { indices } from '../../numeric/arrays.ts';
import { seededRandom } from '../../numeric/random.ts';
import type { Settings } from '../../pair/settings.ts';
import { byCost } from '../../shape/distance-matrix.ts';
import type { MeshContent, MeshSource } from '../intake/mesh-source.ts';
import type { Shard } from '../pairs/schedule.ts';
import { problemWith, workerFailure } from '../problems.ts';
import type { Session } from './session.ts';
import type { Preparation, Prepared } from './tasks.ts';

/**
 * Puts every usable specimen's surface in the store, and numbers them. Disks stay disks if they are at least two and
 * at least half, and the rest then lack only the transport distance. Fewer are taken as any other surface is.
 */
export async function prepareAll(session: Session, shard: Shard): Promise<void> {
  const { given, options } = session;
  const { topology, map } = options.settings;
  const advance = session.begin('prepare', given.length);
  const prepared = new Map<MeshSource, Prepared>();
  const prepareEach = (files: MeshSource[], as: Settings['topology']): Promise<void> =>
    session.pool.each(files, async (file) => {
      const isNew = !prepared.delete(file);
      if (!session.isLeftOut(file)) {
        const outcome = await prepareOne(session, file, as);
        if ('problem' in outcome) session.leaveOut(file, outcome.problem);
        else prepared.set(file, outcome);
      }
      if (isNew) advance();
    });
  await prepareEach(preparationOrder(given, shard), topology);

  const [disks, others] = [true, false].map((isDisk) =>
    given.filter((file) => prepared.get(file)?.measures.isDisk === isDisk),
  );
  const asDisks = topology !== 'any' && (others.length === 0 || disks.length >= Math.max(2, others.length));
  session.topology = asDisks ? 'disk' : 'any';
  if (!asDisks && map === 'conformal') {
    throw new InputError(
      'The conformal map needs disks, and these surfaces are compared without.',
      'Set map to "refined", or cut a patch out of each.',
    );
  }
  if (!asDisks) await prepareEach(disks, 'any');
  else if (map === 'conformal') await prepareEach(others, 'disk');

  for (const file of given) {
    const own = prepared.get(file);
    if (!own) continue;
    admit(session, file, own);
    for (const warning of own.warnings) session.warn(`${file.fileName}: ${warning}`);
  }
  session.dropLeftOut();
  warnOfTransport(session);
}

/** Makes a prepared surface the session's last specimen. */
export function admit(session: Session, file: MeshSource, { specimen, measures }: Prepared): void {
  const { fileName } = file;
  session.specimens.push({ name: specimenName(fileName), fileName, ...specimen, fragment: null });
  session.measures.push(measures);
  session.files.push(file);
}

function warnOfTransport(session: Session): void {
  const { topology, options, specimens, measures } = session;
  const lacking = specimens.filter((_, i) => !measures[i].hasTransport).map(({ name }) => name);
  if (topology === 'any' && !options.distances.includes('procrustes'))
    session.warn('Only disks have a transport distance, so the Procrustes distance takes its place.');
  // With fewer than two that have it, there is no such matrix, as for any collection of bones.
  if (
    lacking.length > 0 &&
    lacking.length + 2 <= specimens.length &&
    session.fullestDistance() === 'transport'
  )
    session.warn(
      `Only disks without a deep pocket or spike have a transport distance, so its matrix, MDS and tree lack ${counted(lacking.length, 'specimen')}: ${someOf(lacking)}. All other results have them. Cut such a disk out of each to give them that distance too.`,
    );
}

/** A shard takes its own share first, then the rest in an order of its own, so that shards seldom do the same work. */
function preparationOrder(files: MeshSource[], shard: Shard): MeshSource[] {
  const random = seededRandom(shard.index);
  const cost = (k: number): number => (k % shard.count === shard.index - 1 ? -1 : random());
  return byCost(indices(files.length), cost).map((k) => files[k]);
}

export async function prepareOne(
  { pool, events, options }: Session,
  { fileName, read }: MeshSource,
  topology: Settings['topology'],
): Promise<Preparation> {
  const tell = events.onSpecimen ?? (() => {});
  let content: MeshContent;
  try {
    content = await read();
  } catch (error) {
    return { problem: problemWith(fileName, error) };
  }
  try {
    const outcome = await pool.run<Preparation>((tasks) => {
      tell(specimenName(fileName), { status: 'preparing' });
      return tasks.prepare(content, fileName, { ...options.settings, topology });
    });
    if ('specimen' in outcome)
      tell(specimenName(fileName), { status: 'ready', repairs: outcome.specimen.repairs });
    return outcome;
  } catch (error) {
    return {
      problem: `${fileName}: It could not be prepared (${workerFailure(error)}). If the scan is very large, decimate it first.`,
    };
  }
}
