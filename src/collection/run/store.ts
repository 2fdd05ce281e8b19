import { METHOD_VERSION, type Alignment } from '../../pipeline/alignment.ts';
import type { Settings } from '../../pipeline/settings.ts';
import type { DiskSurface } from '../../disk/chart.ts';

/** The layout of the records below, and of the files and databases that hold them. */
export const STORE_VERSION = 1;

export interface StoredSurface extends DiskSurface {
  space: 'LPS' | 'RAS';
  /** What reading and preparing it had to say. */
  warnings: string[];
}

export interface PairResult {
  alignment: Alignment;
  transport: number | null;
}

/** The pairs that one task finished: surface `a` with each `b`, by their content keys. */
export interface PairBatch {
  a: string;
  /** The `transportTag` under which the transport distances hold. */
  transportTag: string;
  pairs: (PairResult & { b: string })[];
}

/**
 * Keeps finished work. Many writers may share one store. A record is read whole or not at all,
 * and a lost one is only computed again. Every failure is a StoreError.
 */
export interface Store {
  readSurface(id: string): Promise<StoredSurface | null>;
  writeSurface(id: string, surface: StoredSurface): Promise<void>;
  appendPairs(shelf: string, batch: PairBatch): Promise<void>;
  /** In no particular order, and perhaps with repeats. */
  scanPairs(shelf: string, visit: (batch: PairBatch) => void): Promise<void>;
}

/** The store cannot be read or written. It is no specimen's fault, so it ends the run. */
export class StoreError extends Error {
  override readonly name = 'StoreError';
}

/** By name, since an error from a worker has lost its class. */
export const isStoreError = (error: unknown): error is Error =>
  error instanceof Error && error.name === 'StoreError';

const surfaceTag = ({ samples, radius, angles, rings }: Settings): string =>
  `method${METHOD_VERSION}-samples${samples}-radius${radius}-angles${angles}-rings${rings}`;

export const surfaceId = (fileHash: string, settings: Settings): string =>
  `${surfaceTag(settings)}-${fileHash}`;

/** Names everything but the two surfaces on which an alignment depends. */
export const pairShelf = (settings: Settings): string =>
  `${surfaceTag(settings)}-${settings.mirror}-${settings.map}`;

/** Names what else a transport distance depends on. */
export const transportTag = ({ mass, masses }: Settings): string => `${masses} ${mass}`;
