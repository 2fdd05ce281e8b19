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

/**
 * The names under which a record is looked for. It is written under the first, which no earlier release reads.
 * The last is the first release's, whose numbers for whole disks hold for good.
 */
type Names = [written: string, ...earlier: string[]];

function versioned({ samples, radius, angles, rings, topology }: Settings, rest: string): Names {
  const layout = `records${RECORD_VERSION}-method${METHOD_VERSION}`;
  if (topology === 'any') return [`${layout}-any-${rest}`];
  const name = `samples${samples}-radius${radius}-angles${angles}-rings${rings}-${rest}`;
  return [`${layout}-${name}`, `method1-${name}`];
}

export const surfaceIds = (fileHash: string, settings: Settings): Names => versioned(settings, fileHash);

export const carriedId = (surfaceId: string, kind: string): string =>
  `method${METHOD_VERSION}-${kind}-on-${surfaceId}`;

/** How a pair was taken: as two wholes, either as a part if it fits so, or as a fragment guided by one whole's key. */
export type Reading = 'wholes' | 'either' | `part-via-${string}`;

/** They name everything but the two surfaces on which an alignment depends. */
export function pairNamespaces(settings: Settings, reading: Reading): Names {
  const names = versioned(settings, `${settings.mirror}-${settings.map}`);
  return reading === 'wholes' ? names : [`${names[0]}-${reading}`];
}

/** Where the searches for neighbours keep their outcomes. */
export const graphNamespace = (settings: Settings): string =>
  `${pairNamespaces(settings, 'wholes')[0]}-graphs`;

/** Names what else a transport distance depends on. */
export const transportTag = ({ mass, masses }: Settings): string => `${masses} ${mass}`;
