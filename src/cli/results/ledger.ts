// What this program has written into a folder, by content. It is all that may ever be replaced or removed there.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { writeWhole } from '../collection/file-store.ts';

const NAME = '.conformatch-written.json';
const schema = z.object({ version: z.literal(1), files: z.record(z.string(), z.array(z.string())) });

/** Each path's hashes. It has two while a run is replacing it, since the run may be stopped on either side. */
export type Ledger = Map<string, string[]>;

export const hashOf = (content: Uint8Array | string): string =>
  createHash('sha256').update(content).digest('hex');

/** Many disks take two paths that differ in case, or in how accents are composed, for one. */
export const ledgerKey = (name: string): string => name.normalize('NFC').toLowerCase();

/** Empty if there is none that can be read: then no file counts as this program's. */
export function readLedger(folder: string): Ledger {
  return new Map(Object.entries(schema.safeParse(readJson(join(folder, NAME))).data?.files ?? {}));
}

export function writeLedger(folder: string, ledger: Ledger): void {
  writeWhole(join(folder, NAME), `${JSON.stringify({ version: 1, files: Object.fromEntries(ledger) })}\n`);
}

export function readJson(path: string): unknown {
  if (!existsSync(path)) return null;
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return null;
  }
}
