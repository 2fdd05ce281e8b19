// A collection's --out folder keeps what `identify` needs in its store, beside the surfaces.
import { join } from 'node:path';
import { catalogueOf, type Catalogue } from '../../collection/identify/catalogue.ts';
import type { ComparedRegion } from '../../collection/identify/identify.ts';
import type { Labelling } from '../../collection/intake/labelling.ts';
import type { CollectionResult } from '../../collection/result.ts';
import type { LabelValues } from '../../exports/identify/answers.ts';
import { readRecord, STORE_FOLDER, writeRecord } from '../collection/file-store.ts';

const NAME = 'catalogue';
/** A folder whose meshes are gone cannot be computed again, so every version must stay readable. Add only optional fields. */
const VERSION = 1;

interface Kept {
  version: number;
  catalogue: Catalogue;
  labels: LabelValues[];
  region?: ComparedRegion;
}

export function keepCatalogue(
  out: string,
  result: CollectionResult,
  labelling: Labelling | null,
  region?: ComparedRegion,
): Promise<void> {
  const labels = (labelling?.columns ?? []).map(({ name, values }) => ({ name, values }));
  const kept: Kept = {
    version: VERSION,
    catalogue: catalogueOf(result),
    labels,
    ...(region && { region: { ...region, meshes: [] } }),
  };
  return writeRecord(join(out, STORE_FOLDER), NAME, kept);
}

/** Null if there is none that this release can read. Its checksum vouches for the rest. */
export async function keptCatalogue(out: string): Promise<Kept | null> {
  const kept = (await readRecord(join(out, STORE_FOLDER), NAME)) as Kept | null;
  return kept?.version === VERSION ? kept : null;
}
