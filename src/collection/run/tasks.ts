import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { isDisk } from '../../disk/chart.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { prepare } from '../../pair/prepare.ts';
import type { Settings } from '../../pair/settings.ts';
import { surfaceWarnings } from '../../pair/warnings.ts';
import { rootArea } from '../../surface/surface.ts';
import { analyseDistances } from '../pairs/analyse.ts';
import { rowDistances } from '../pairs/nearest/shape-distances.ts';
import type { ShapeAnalysis, Specimen } from '../result.ts';
import { analyseShape } from '../atlas/shape.ts';
import { pairTasks, type PairTasks } from '../pairs/pair-tasks.ts';
import { pointTasks, type PointTasks } from '../landmarks/point-tasks.ts';
import { problemWith } from './problems.ts';
import { decodeSurface, encodeRecord, type StoredSurface } from '../store/records.ts';
import type { Measures } from './session.ts';
import { isStoreError } from '../store/store-error.ts';
import { surfaceIds, type Store } from '../store/store.ts';
import { surfaceCache } from '../store/surface-cache.ts';

export type Preparation =
  | (Omit<Specimen, 'name' | 'fileName' | 'fragment'> & { measures: Measures; warnings: string[] })
  | { problem: string };

/** What a worker does. Surfaces go by their ids, and never pass through the main thread. */
export interface CollectionTasks extends PairTasks, PointTasks {
  ready(): void;
  prepare(bytes: Uint8Array, fileName: string, settings: Settings): Promise<Preparation>;
  analyseDistances: typeof analyseDistances;
  rowDistances: typeof rowDistances;
  analyseShape(
    points: Float64Array[],
    mirrored: boolean[],
    reference: number,
    id: string,
    fragments: Set<number>,
  ): Promise<ShapeAnalysis>;
}

export function collectionTasks(store: Store): CollectionTasks {
  const surface = surfaceCache(store);
  return {
    ...pairTasks(surface),
    ...pointTasks(store, surface),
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
          measures: { size: rootArea(prepared), vertices: prepared.areas.length, isDisk: isDisk(prepared) },
          warnings,
          repairs: repairs.map(({ description }) => description),
        };
      } catch (error) {
        if (isStoreError(error)) throw error;
        return { problem: problemWith(fileName, error) };
      }
    },
    analyseDistances,
    rowDistances,
    analyseShape: async (points, mirrored, reference, id, fragments) =>
      analyseShape(points, mirrored, reference, (await surface(id)).mesh, fragments),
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
    if (prepared && (isDisk(prepared) || settings.topology !== 'disk')) return { id, prepared };
  }
  const prepared = await prepareFile(bytes, fileName, settings);
  await store.writeSurface(ids[0], encodeRecord(prepared));
  return { id: ids[0], prepared };
}

async function prepareFile(bytes: Uint8Array, fileName: string, settings: Settings): Promise<StoredSurface> {
  const { mesh, space, warnings } = await readMesh(bytes, fileName);
  const surface = await prepare(mesh, settings);
  return { ...surface, space, warnings: [...warnings, ...surfaceWarnings(surface)] };
}
