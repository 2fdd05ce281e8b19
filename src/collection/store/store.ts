import { METHOD_VERSION } from '../../pair/alignment.ts';
import type { Settings } from '../../pair/settings.ts';
import { RECORD_VERSION } from './records.ts';

/** The layout of the files and databases. The records in them have a version of their own. */
export const STORE_VERSION = 1;

/**
 * Keeps finished work, as records that `records.ts` makes and reads. Many writers may share one store. A record
 * is read whole or not at all, and a lost one is only computed again. Every failure is a StoreError.
 */
export interface Store {
  /** Null if there is none. */
  readSurface(id: string): Promise<unknown>;
  writeSurface(id: string, record: object): Promise<void>;
  /** Null if there is none. */
  readCarried(id: string): Promise<unknown>;
  writeCarried(id: string, record: object): Promise<void>;
  appendPairs(namespace: string, record: object): Promise<void>;
  /** In no particular order, and perhaps with repeats. */
  scanPairs(namespace: string, visit: (record: unknown) => void): Promise<void>;
}

/** The name of a record holds all that it depends on, so one of other settings or of another method is never found. */
function versioned({ samples, radius, angles, rings, topology }: Settings, rest: string): string {
  const chart =
    topology === 'any' ? 'any' : `samples${samples}-radius${radius}-angles${angles}-rings${rings}`;
  return `records${RECORD_VERSION}-method${METHOD_VERSION}-${chart}-${rest}`;
}

export const surfaceId = (meshHash: string, settings: Settings): string => versioned(settings, meshHash);

export const carriedId = (surfaceId: string, kind: string): string =>
  `method${METHOD_VERSION}-${kind}-on-${surfaceId}`;

/**
 * How a pair was taken: as two wholes, on a side that was set, with either as a part if it fits so,
 * or guided by a third specimen, as a fragment or a corrected specimen is.
 */
export type PairKind =
  'wholes' | 'mirrored' | 'unmirrored' | 'either' | `${'part' | 'corrected'}-via-${string}`;

/** It names everything but the two surfaces on which an alignment depends. */
export const pairNamespace = (
  settings: Settings,
  kind: PairKind | 'graphs' | `templates-${number}`,
): string => versioned(settings, `${settings.mirror}-${settings.map}-${kind}`);

/** Names what else a transport distance depends on. */
export const transportTag = ({ mass, masses }: Settings): string => `${masses} ${mass}`;
