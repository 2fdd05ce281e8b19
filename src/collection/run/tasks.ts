import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { align } from '../../pipeline/align.ts';
import { transportDistance } from '../../pipeline/compare.ts';
import { analyseDistances } from '../analyse.ts';
import type { ShapeAnalysis, Specimen } from '../result.ts';
import { analyseShape } from '../shape.ts';
import { prepareDisk } from '../../pipeline/prepare.ts';
import type { Settings } from '../../pipeline/settings.ts';
import { surfaceWarnings } from '../../pipeline/warnings.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { pointTasks, type PointTasks } from './point-tasks.ts';
import { causeOf, problemWith } from './problems.ts';
import { decodeSurface, encodeRecord, type PairResult, type StoredSurface } from './records.ts';
import { isStoreError, surfaceIds, type Store } from './store.ts';
import { surfaceCache } from './surface-cache.ts';
import type { CollectionOptions } from './types.ts';

export type Preparation =
  (Omit<Specimen, 'name' | 'fileName'> & { warnings: string[] }) | { problem: string };
export type PairOutcome = PairResult | { cause: string };

/** What a worker does. Surfaces go by their ids, and never pass through the main thread. */
export interface CollectionTasks extends PointTasks {
  ready(): void;
  prepare(bytes: Uint8Array, fileName: string, settings: Settings): Promise<Preparation>;
  compare(id: string, partners: string[], options: CollectionOptions): Promise<PairOutcome[]>;
  analyseDistances: typeof analyseDistances;
  analyseShape(
    points: Float64Array[],
    mirrored: boolean[],
    reference: number,
    id: string,
  ): Promise<ShapeAnalysis>;
}

export function collectionTasks(store: Store): CollectionTasks {
  const surface = surfaceCache(store);
  return {
    ...pointTasks(surface),
    ready: () => {},
    async prepare(bytes, fileName, settings) {
      try {
        const { id, prepared } = await storedSurface(store, bytes, fileName, settings);
        const { key, space, decimated, repairs, warnings } = prepared;
        return {
          surfaceId: id,
          key,
          space,
          reduced: decimated,
          warnings,
          repairs: repairs.map(({ description }) => description),
        };
      } catch (error) {
        if (isStoreError(error)) throw error;
        return { problem: problemWith(fileName, error) };
      }
    },
    async compare(id, partners, options) {
      const a = await surface(id);
      const outcomes: PairOutcome[] = [];
      for (const partner of partners) outcomes.push(await comparePair(a, await surface(partner), options));
      return outcomes;
    },
    analyseDistances,
    analyseShape: async (points, mirrored, reference, id) =>
      analyseShape(points, mirrored, reference, (await surface(id)).mesh),
  };
}

/** Finds a file's surface in the store, or prepares it and puts it there. */
async function storedSurface(
  store: Store,
  bytes: Uint8Array,
  fileName: string,
  settings: Settings,
): Promise<{ id: string; prepared: StoredSurface }> {
  const ids = surfaceIds(bytesToHex(sha256(bytes)).slice(0, 32), settings);
  for (const id of ids) {
    const prepared = decodeSurface(await store.readSurface(id));
    if (prepared) return { id, prepared };
  }
  const prepared = await prepareFile(bytes, fileName, settings);
  await store.writeSurface(ids[0], encodeRecord(prepared));
  return { id: ids[0], prepared };
}

async function prepareFile(bytes: Uint8Array, fileName: string, settings: Settings): Promise<StoredSurface> {
  const { mesh, space, warnings } = await readMesh(bytes, fileName);
  const surface = await prepareDisk(mesh, settings);
  return { ...surface, space, warnings: [...warnings, ...surfaceWarnings(surface)] };
}

async function comparePair(
  a: StoredSurface,
  b: StoredSurface,
  { settings, distances }: CollectionOptions,
): Promise<PairOutcome> {
  try {
    const alignment = align(a, b, settings);
    const transport = distances.includes('transport')
      ? await transportDistance(a, b, alignment, settings)
      : null;
    const finite = Number.isFinite(alignment.procrustesDistance + (transport ?? 0));
    return finite ? { alignment, transport } : { cause: 'the distance is not a number' };
  } catch (error) {
    return { cause: causeOf(error) };
  }
}
