import { specimenName } from '../../formats/file-name.ts';
import { InputError } from '../../mesh/input-error.ts';
import type { Fit } from '../../pair/verdict.ts';
import { COPIES_WITHIN } from '../checks/duplicates.ts';
import { canRestore } from '../fragments/restorable.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import { nearestWholes } from '../pairs/routes.ts';
import { readAlignments } from '../pairs/stored-pairs.ts';
import { workerFailure } from '../problems.ts';
import { patchOn, type GuidesOnAtlas } from '../regions/find.ts';
import { positionsAt } from '../atlas/through-atlas.ts';
import { fittedVertices } from '../../shape/atlas.ts';
import type { Guides } from '../regions/guide-points.ts';
import { running } from '../run/running.ts';
import type { CollectionHost, Run } from '../run/types.ts';
import type { Catalogue } from './catalogue.ts';
import { likenessOf, summaryOf } from './likeness.ts';
import { MATCHES, neighbourhoodOf, SCAN, type Neighbourhood } from './neighbourhood.ts';
import { OpenCatalogue } from './open-catalogue.ts';
import { carriedGuides, landmarksOn, pseudolandmarksOn } from './points.ts';
import { atlasOn, placedIn } from './scores.ts';
import { findAsPart, searchAsPart, searchAsWhole } from './search.ts';
import type { Identification, IdentifyOutcome, IdentifyProgress } from './types.ts';

/** A finished collection. Its `meshes` may be left out if the host's store has their surfaces. */
export interface Reference {
  catalogue: Catalogue;
  meshes: MeshSource[];
  /** If its specimens are a region's patches. */
  region?: ComparedRegion;
}

/** The whole specimens, by which a region is found on a scan. */
export interface ComparedRegion extends Omit<Reference, 'region'> {
  /** The outlined specimen's name, and the region's guide points on it. */
  specimen: string;
  guides: Guides;
  /** Where they lie on the whole specimens' atlas, if those have one. */
  onAtlas?: GuidesOnAtlas;
}

type Answer = Omit<Identification, 'name' | 'fileName'>;
type Begin = (step: IdentifyProgress['step']) => void;

/** How much of a scan's work is done when each step begins. */
const BEGINS: Record<IdentifyProgress['step'], number> = {
  prepare: 0,
  search: 0.15,
  fragment: 0.45,
  points: 0.7,
};

/** Finds each scan's nearest specimens, its place in the PCA and its landmarks. Nothing of the collection changes. */
export function startIdentify(
  { catalogue, meshes, region }: Reference,
  scans: MeshSource[],
  host: CollectionHost,
  onProgress: (progress: IdentifyProgress) => void = () => {},
): Run<IdentifyOutcome[]> {
  const names = scans.map(({ fileName }) => specimenName(fileName));
  return running(host, names, async (own) => {
    const open = new OpenCatalogue(catalogue, meshes, own.startPool());
    const wholes = region && new OpenCatalogue(region.catalogue, region.meshes, open.pool);
    const outcomes: IdentifyOutcome[] = [];
    for (const [scan, file] of scans.entries()) {
      const begin = (step: IdentifyProgress['step']): void =>
        onProgress({ scan, step, done: (scan + BEGINS[step]) / scans.length });
      const outcome = await (
        wholes ? identifyRegion(open, wholes, region, file, begin) : identify(open, file, begin)
      ).catch((error: unknown) => ({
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
  const [a, b] = [i, j].map((k) => catalogue.specimens[k]);
  const partial =
    a.fragment === null ? (b.fragment === null ? 'never' : 'b') : b.fragment === null ? 'a' : 'auto';
  const outcome = await running(host, [], async (own) => {
    const open = new OpenCatalogue(catalogue, meshes, own.startPool());
    return open.compare(await open.surfaceOf(i), j, partial, transport);
  }).finished;
  if ('cause' in outcome)
    throw new InputError(
      `${a.name} and ${b.name} could not be compared (${outcome.cause}).`,
      'Open them as a pair.',
    );
  const { procrustesDistance, fit } = outcome.alignment;
  return { procrustes: procrustesDistance, transport: outcome.transport, fit };
}

async function identify(
  open: OpenCatalogue,
  file: MeshSource,
  begin: Begin,
): Promise<Answer | { problem: string }> {
  const placed = await placeAmong(open, file, begin);
  if ('problem' in placed) return placed;
  const { answer, near } = placed;
  if (answer.likeness === 'none') return answer;
  begin('points');
  const { catalogue } = open;
  const { shape } = catalogue;
  const [landmarks, own] = await Promise.all([
    landmarksOn(near, catalogue),
    shape && !shape.atlas ? pseudolandmarksOn(near, shape) : atlasOn(near, catalogue),
  ]);
  const { mirrored, fragment } = answer;
  const guess = own &&
    'offsets' in own && {
      name: near.specimens[SCAN].name,
      vertices: fittedVertices(own),
      mirrored,
      landmarks,
    };
  const restorable = fragment !== null && guess && canRestore(catalogue, guess) ? guess : null;
  return { ...answer, landmarks, restorable, shape: shape && own && placedIn(shape, own, mirrored) };
}

/** Finds the region on a scan as on any specimen, and identifies that patch. Its points come from the whole. */
async function identifyRegion(
  patches: OpenCatalogue,
  wholes: OpenCatalogue,
  { specimen, guides, onAtlas }: ComparedRegion,
  file: MeshSource,
  begin: Begin,
): Promise<Answer | { problem: string }> {
  const outlined = wholes.catalogue.specimens.findIndex(({ name }) => name === specimen);
  const whole = await placeAmong(wholes, file, begin, [outlined]);
  if ('problem' in whole) return whole;
  begin('points');
  const patchOnScan = async ({ near, answer }: typeof whole): ReturnType<typeof patchOn> => {
    const fit = await atlasOn(near, wholes.catalogue);
    const places =
      fit && onAtlas
        ? positionsAt(onAtlas.places, onAtlas.faces, fittedVertices(fit))
        : await carriedGuides(near, outlined, guides);
    return patchOn(
      { specimens: near.specimens, mirrored: [answer.mirrored], checks: [] },
      SCAN,
      file,
      guides,
      places,
    );
  };
  const patch = whole.answer.likeness === 'none' ? null : await patchOnScan(whole);
  if (!patch?.file) {
    // The scan may be such a patch itself.
    const asPatch = await identify(patches, file, () => {});
    if ('problem' in asPatch || asPatch.likeness !== 'none' || !patch) return asPatch;
    return {
      ...asPatch,
      summary: `The region that is compared was not found on ${patch.name}. ${patch.note}`,
    };
  }
  const bytes = patch.file;
  const placed = await placeAmong(
    patches,
    { fileName: file.fileName, read: async () => bytes },
    () => {},
    [],
    true,
  );
  if ('problem' in placed) return placed;
  const { answer } = placed;
  // The patches' sides are those of their specimens, unless all of those were mirrored.
  const first = wholes.catalogue.specimens.findIndex(
    ({ name }) => name === patches.catalogue.specimens[0].name,
  );
  const mirrored = patch.mirrored !== (wholes.catalogue.mirrored[first] !== patches.catalogue.mirrored[0]);
  const { repairs, warnings } = whole.answer;
  const described = { ...answer, mirrored, repairs, warnings, summary: `By the region, ${answer.summary}` };
  if (answer.likeness === 'none') return described;
  const { shape } = patches.catalogue;
  const { surfaceId } = placed.near.specimens[SCAN];
  const own = shape?.atlas
    ? await patches.pool.run((tasks) =>
        tasks.fitByKnots(
          shape.atlas.template,
          surfaceId,
          patch.pseudolandmarks,
          mirrored !== patches.catalogue.mirrored[shape.reference],
        ),
      )
    : patch.pseudolandmarks;
  return {
    ...described,
    landmarks: await landmarksOn(whole.near, wholes.catalogue),
    shape: shape && placedIn(shape, own, mirrored),
  };
}

/** The answer but for its points. */
async function placeAmong(
  open: OpenCatalogue,
  file: MeshSource,
  begin: Begin,
  others: number[] = [],
  isWhole = false,
): Promise<{ answer: Answer; near: Neighbourhood } | { problem: string }> {
  const { catalogue } = open;
  begin('prepare');
  const scan = await open.prepare(file);
  if ('problem' in scan) return scan;
  begin('search');
  let found = await searchAsWhole(open, scan);
  begin('fragment');
  const place = isWhole ? null : await findAsPart(open, scan, found);
  if (place) found = await searchAsPart(open, scan, place, found);
  if (found.length === 0)
    return {
      problem: `${file.fileName}: It could not be compared with any specimen. Look at it in a mesh editor, or remesh it.`,
    };

  const near = await neighbourhoodOf(open, file, scan, found, others);
  const { specimens, graph, members } = near;
  const matches = nearestWholes(graph, SCAN).slice(0, MATCHES);
  const alignmentOf = await readAlignments(near, []);
  const nearest = matches.map((i) => {
    const { procrustesDistance, fit, mirrored } = alignmentOf(SCAN, i);
    return { specimen: members[i], procrustes: procrustesDistance, fit, mirrored };
  });
  const { name, fragment, space, repairs, surfaceId } = specimens[SCAN];
  const isCopy =
    fragment === null &&
    nearest[0].procrustes < COPIES_WITHIN &&
    (await open.pool.run((tasks) =>
      tasks.isCopy(surfaceId, specimens[matches[0]].surfaceId, alignmentOf(SCAN, matches[0])),
    ));
  const likeness = likenessOf(catalogue, nearest, fragment);
  const summary = summaryOf(catalogue, { name, likeness, nearest, fragment }, isCopy);
  const answer = {
    ...{ likeness, nearest, fragment, summary, mirrored: graph.mirrored[SCAN], space, repairs },
    ...{ warnings: scan.warnings, shape: null, landmarks: null, restorable: null },
  };
  return { answer, near };
}
