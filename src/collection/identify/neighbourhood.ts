// A scan and the specimens that it was compared with are a small collection, to which a collection's steps apply.
import { median } from 'd3-array';
import { indices } from '../../numeric/arrays.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import type { Pair } from '../pairs/distances.ts';
import { overrule } from '../pairs/more-pairs.ts';
import { PairTable } from '../pairs/pair-table.ts';
import { votedSide } from '../pairs/sides.ts';
import { surveyCollection, type Survey } from '../pairs/survey.ts';
import { admit } from '../run/prepare-all.ts';
import type { Prepared } from '../run/tasks.ts';
import { pairIndex } from '../../shape/distance-matrix.ts';
import type { OpenCatalogue } from './open-catalogue.ts';
import type { Found } from './search.ts';

export const SCAN = 0;
/** The scan's nearest: so many are told, and settled on the side of the vote. */
export const MATCHES = 5;

export interface Neighbourhood extends Survey {
  /** Each specimen's number in the catalogue. The scan has none. */
  members: number[];
}

/** `others` join it without a pair. */
export async function neighbourhoodOf(
  open: OpenCatalogue,
  file: MeshSource,
  scan: Prepared,
  found: Found,
  others: number[] = [],
): Promise<Neighbourhood> {
  const members = [...new Set([-1, ...found.map(([specimen]) => specimen), ...others])];
  const session = open.session();
  const fragment = median(found.slice(0, MATCHES), ([, { part }]) => part?.ofWhole) ?? null;
  // Doubts are shares of the size that it would have if whole.
  admit(session, file, {
    ...scan,
    measures: { ...scan.measures, size: scan.measures.size / Math.sqrt(fragment || 1) },
  });
  session.specimens[SCAN].fragment = fragment;
  for (const i of members.slice(1)) {
    const surfaceId = await open.surfaceOf(i);
    session.specimens.push({ ...open.catalogue.specimens[i], surfaceId, key: surfaceId });
  }
  const table = new PairTable(members.length, true);
  found.forEach(([, alignment], k) => {
    table.set(SCAN, k + 1, alignment, null);
    table.revised.set(pairIndex(SCAN, k + 1), alignment);
  });

  const mirrored = members.map((i) => open.catalogue.mirrored[i]);
  const surveyed = (): Neighbourhood => {
    const survey = surveyCollection(session, table, []);
    return { ...survey, graph: { ...survey.graph, mirrored }, members };
  };
  const survey = surveyed();
  mirrored[SCAN] = votedSide(survey.graph.distances, survey.graph.sideOf, mirrored, SCAN);
  if (fragment !== null) return survey;
  await overrule(
    survey,
    indices(Math.min(MATCHES, found.length)).map((k): Pair => [SCAN, k + 1]),
  );
  return surveyed();
}
