import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { isDisk } from '../../disk/chart.ts';
import { hashArrays } from '../../numeric/hash.ts';
import { prepare } from '../../pair/prepare.ts';
import type { Settings } from '../../pair/settings.ts';
import { transportIsMeaningful } from '../../pair/warnings.ts';
import { rootArea } from '../../surface/surface.ts';
import { checkTasks, type CheckTasks } from '../checks/check-tasks.ts';
import { meshIn, type MeshContent } from '../intake/mesh-source.ts';
import { analyseDistances } from '../pairs/analyse.ts';
import { rowDistances } from '../pairs/nearest/shape-distances.ts';
import { measureScan } from '../../shape/measurements.ts';
import type { Specimen } from '../result.ts';
import { atlasTasks, type AtlasTasks } from '../atlas/atlas-tasks.ts';
import { pairTasks, type PairTasks } from '../pairs/pair-tasks.ts';
import { pointTasks, type PointTasks } from '../landmarks/point-tasks.ts';
import { problemWith } from '../problems.ts';
import { decodeSurface, encodeSurface, type StoredSurface } from '../store/records.ts';
import type { Measures } from './session.ts';
import { isStoreError } from '../store/store-error.ts';
import { surfaceId, type Store } from '../store/store.ts';
import { surfaceCache } from '../store/surface-cache.ts';
import { mirrorTasks, type MirrorTasks } from '../atlas/symmetry/mirror-tasks.ts';

export interface Prepared {
  specimen: Omit<Specimen, 'name' | 'fileName' | 'fragment'>;
  measures: Measures;
  warnings: string[];
}

export type Preparation = Prepared | { problem: string };

/** What a worker does. Surfaces go by their ids, and never pass through the main thread. */
export interface CollectionTasks extends PairTasks, PointTasks, CheckTasks, AtlasTasks, MirrorTasks {
  ready(): void;
  prepare(content: MeshContent, fileName: string, settings: Settings): Promise<Preparation>;
  analyseDistances: typeof analyseDistances;
  rowDistances: typeof rowDistances;
}

export function collectionTasks(store: Store): CollectionTasks {
  const surface = surfaceCache(store);
  return {
    ...pairTasks(surface),
    ...pointTasks(store, surface),
    ...checkTasks(surface),
    ...atlasTasks(surface),
    ...mirrorTasks(store, surface),
    ready: () => {},
    async prepare(content, fileName, settings) {
      try {
        const { id, prepared } = await storedSurface(store, content, fileName, settings);
        const { key, space, decimated, repairs, warnings, measurements } = prepared;
        return {
          specimen: {
            ...{ surfaceId: id, key, space, reduced: decimated, measurements },
            repairs: repairs.map(({ description }) => description),
          },
          measures: {
            size: rootArea(prepared),
            vertices: prepared.areas.length,
            isDisk: isDisk(prepared),
            hasTransport: transportIsMeaningful(prepared, prepared, { part: null }),
          },
          warnings,
        };
      } catch (error) {
        if (isStoreError(error)) throw error;
        return { problem: problemWith(fileName, error) };
      }
    },
    analyseDistances,
    rowDistances,
  };
}

/** Finds a mesh's surface in the store, or prepares it and puts it there. */
async function storedSurface(
  store: Store,
  content: MeshContent,
  fileName: string,
  settings: Settings,
): Promise<{ id: string; prepared: StoredSurface }> {
  const hash =
    'mesh' in content
      ? hashArrays(content.mesh.positions, content.mesh.faces)
      : bytesToHex(sha256(content)).slice(0, 32);
  const id = surfaceId(hash, settings);
  const stored = decodeSurface(await store.readSurface(id));
  const usable = stored && (isDisk(stored) || settings.topology !== 'disk') ? stored : null;
  if (usable?.measurements) return { id, prepared: usable };
  const { mesh, space, warnings } = await meshIn(content, fileName);
  const prepared = {
    ...(usable ?? (await prepare(mesh, settings))),
    space,
    warnings,
    measurements: measureScan(mesh),
  };
  await store.writeSurface(id, encodeSurface(prepared));
  return { id, prepared };
}
