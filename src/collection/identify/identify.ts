import { median, sum } from 'd3-array';
import { specimenName } from '../../formats/file-name.ts';
import { InputError } from '../../mesh/input-error.ts';
import type { Fit } from '../../pair/verdict.ts';
import { COPIES_WITHIN } from '../checks/duplicates.ts';
import { voteAt } from '../pairs/routes.ts';
import { problemWith, workerFailure } from '../problems.ts';
import { running } from '../run/running.ts';
import type { Preparation } from '../run/tasks.ts';
import type { CollectionHost, Run } from '../run/types.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import type { Catalogue } from './catalogue.ts';
import { Inquiry, type Prepared } from './inquiry.ts';
import { likenessOf, summaryOf } from './likeness.ts';
import { landmarksOn, shapeOf } from './points.ts';
import { findAsPart, searchAsPart, searchAsWhole, type Found } from './search.ts';
import type { Identification, IdentifyOutcome, IdentifyProgress } from './types.ts';

/** A finished collection. Its `meshes` may be left out if the host's store has their surfaces. */
export interface Reference {
  catalogue: Catalogue;
  meshes: MeshSource[];
}

const MATCHES = 5;
/** How much of a scan's work is done when each step begins. */
const BEGINS: Record<IdentifyProgress['step'], number> = {
  prepare: 0,
  search: 0.15,
  fragment: 0.45,
  points: 0.7,
};

/** Finds each scan's nearest specimens, its place in the PCA and its landmarks. Nothing of the collection changes. */
export function startIdentify(
  { catalogue, meshes }: Reference,
  scans: MeshSource[],
  host: CollectionHost,
  onProgress: (progress: IdentifyProgress) => void = () => {},
): Run<IdentifyOutcome[]> {
  const inquiry = new Inquiry(catalogue, meshes, host.startPool());
  const names = scans.map(({ fileName }) => specimenName(fileName));
  return running(inquiry.pool, names, async () => {
    const outcomes: IdentifyOutcome[] = [];
    for (const [scan, file] of scans.entries()) {
      const begin = (step: IdentifyProgress['step']): void =>
        onProgress({ scan, step, done: (scan + BEGINS[step]) / scans.length });
      const outcome = await identify(inquiry, file, begin).catch((error: unknown) => ({
        problem: `${file.fileName}: It could not be identified (${workerFailure(error)}). If the scan is very large, decimate it first.`,
      }));
      outcomes.push({ name: names[scan], fileName: file.fileName, ...outcome });
    }
    return outcomes;
  });
}

/** Compares two of a collection's specimens, as `compare` would. */
export async function comparePair(
  { catalogue, meshes }: Reference,
  [i, j]: [number, number],
  transport: boolean,
  host: CollectionHost,
): Promise<{ procrustes: number; transport: number | null; fit: Fit }> {
  const inquiry = new Inquiry(catalogue, meshes, host.startPool());
  const [a, b] = [i, j].map((k) => catalogue.specimens[k]);
  const partial =
    a.fragment === null ? (b.fragment === null ? 'never' : 'b') : b.fragment === null ? 'a' : 'auto';
  const outcome = await running(inquiry.pool, [], async () =>
    inquiry.compare(await inquiry.surfaceOf(i), j, partial, transport),
  ).finished;
  if ('cause' in outcome)
    throw new InputError(
      `${a.name} and ${b.name} could not be compared (${outcome.cause}).`,
      'Open them as a pair.',
    );
  const { procrustesDistance, fit } = outcome.alignment;
  return { procrustes: procrustesDistance, transport: outcome.transport, fit: fit as Fit };
}

async function identify(
  inquiry: Inquiry,
  { fileName, read }: MeshSource,
  begin: (step: IdentifyProgress['step']) => void,
): Promise<Omit<Identification, 'name' | 'fileName'> | { problem: string }> {
  const { catalogue } = inquiry;
  begin('prepare');
  const scan = await prepare(inquiry, { fileName, read });
  if ('problem' in scan) return scan;

  begin('search');
  let found = await searchAsWhole(inquiry, scan);
  begin('fragment');
  const place = await findAsPart(inquiry, scan, found);
  if (place) found = await searchAsPart(inquiry, scan, place, found);
  if (found.length === 0)
    return {
      problem: `${fileName}: It could not be compared with any specimen. Look at it in a mesh editor, or remesh it.`,
    };

  const nearest = found.slice(0, MATCHES).map(([specimen, { procrustesDistance, fit, mirrored }]) => ({
    specimen,
    procrustes: procrustesDistance,
    fit: fit as Fit,
    mirrored,
  }));
  const fragment = place && (median(found.slice(0, MATCHES), ([, { part }]) => part?.ofWhole) ?? 0);
  const answer = { likeness: likenessOf(catalogue, nearest, fragment), nearest, fragment };
  const summary = summaryOf(
    catalogue,
    { ...answer, name: specimenName(fileName) },
    await isCopy(inquiry, scan, found),
  );
  const { mirrored, sound } = sideOf(catalogue, found);
  const {
    specimen: { space, repairs },
    warnings,
  } = scan;
  const described = { ...answer, summary, mirrored, space, repairs, warnings };
  if (answer.likeness === 'none') return { ...described, shape: null, landmarks: null };

  begin('points');
  const target = {
    surfaceId: scan.specimen.surfaceId,
    file: scan.specimen.reduced ? { fileName, content: await read() } : null,
  };
  const [landmarks, shape] = await Promise.all([
    landmarksOn(inquiry, target, scan.measures.size / Math.sqrt(fragment || 1), sound),
    shapeOf(inquiry, target, mirrored, sound),
  ]);
  return { ...described, shape, landmarks };
}

/** Among disks, a scan that is none is still compared: a fossil's break may have been closed. */
async function prepare(inquiry: Inquiry, { fileName, read }: MeshSource): Promise<Preparation> {
  let bytes: Awaited<ReturnType<typeof read>>;
  try {
    bytes = await read();
  } catch (error) {
    return { problem: problemWith(fileName, error) };
  }
  const settings = inquiry.settings();
  if (settings.topology === 'disk' && settings.map === 'refined') settings.topology = 'auto';
  return inquiry.pool.run<Preparation>((tasks) => tasks.prepare(bytes, fileName, settings));
}

async function isCopy(inquiry: Inquiry, scan: Prepared, [[specimen, alignment]]: Found): Promise<boolean> {
  if (alignment.part || alignment.procrustesDistance > COPIES_WITHIN) return false;
  const surfaceId = await inquiry.surfaceOf(specimen);
  return inquiry.pool.run((tasks) => tasks.isCopy(scan.specimen.surfaceId, surfaceId, alignment));
}

/** The side by the pairs' votes, and the pairs that may carry points: those that agree with it, and if any can the ones that fit. */
function sideOf({ mirrored: sides }: Catalogue, found: Found): { mirrored: boolean; sound: Found } {
  const says = ([specimen, { mirrored }]: Found[number]): boolean => mirrored !== sides[specimen];
  const mirrored = sum(found, (pair) => (says(pair) ? 1 : -1) * voteAt(pair[1].procrustesDistance)) > 0;
  const agreeing = found.filter((pair) => says(pair) === mirrored);
  const fitting = agreeing.filter(([, { fit }]) => fit?.verdict !== 'poor');
  return { mirrored, sound: fitting.length > 0 ? fitting : agreeing };
}
