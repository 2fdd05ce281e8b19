import { median } from 'd3-array';
import { specimenName } from '../../formats/file-name.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { namingFile } from '../../mesh/input-error.ts';
import { surfaceArea, type SurfacePoint } from '../../mesh/mesh.ts';
import { cleanAnyTopology } from '../../mesh/repair/any-topology.ts';
import { tidied } from '../../mesh/repair/tidy.ts';
import { vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { specimensWith } from '../checks/check.ts';
import { indices } from '../../numeric/arrays.ts';
import { rmsRadius } from '../../shape/pose.ts';
import { pseudolandmarkCounts } from '../options.ts';
import type { CollectionResult } from '../result.ts';
import { startAtlas } from '../run/update.ts';
import { placesOnAtlas, positionsAt } from '../atlas/through-atlas.ts';
import { fittedVertices } from '../../shape/atlas.ts';
import { fittedMesh } from '../../shape/procrustes.ts';
import { fitSimilarity, movedPoints } from '../../numeric/rigid.ts';
import type { CollectionHost, Progress } from '../run/types.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import { interpolateFields } from '../../numeric/spline-fields.ts';
import { sourceIn, type Outline } from './outline.ts';
import { readSurface } from './patch.ts';
import { cutByGuides, guidesOf, type Role, type Guides } from './guide-points.ts';

/** A region on one specimen. */
export interface Patch<Attached> {
  name: string;
  /** A PLY in the specimen's own coordinates. Null if it lacks the region, or that could not be found on it. */
  file: Attached | null;
  /** The share of the region that the specimen has. */
  share: number;
  area: number | null;
  /** How unlike the outlined region it is: the RMS gap of their points once superimposed, in the file's units. */
  spread: number | null;
  /** Why it has no patch, or why to look at the one that it has. */
  note: string | null;
  /** xyz of the same points on each patch. They come by the whole specimens' atlas. Empty without a patch. */
  pseudolandmarks: Float64Array;
  mirrored: boolean;
}

export type RegionProgress = Omit<Progress, 'phase'> & { phase: Progress['phase'] | 'cut' };

/** A specimen has the region if it keeps so much of it, and of the rows along its outline. */
const KEPT = { spread: 0.97, rows: 0.9 };
/** A patch that is so many times as large or as small as its points span has leaked through its outline. */
const MISFIT = 1.6;
/** A patch is doubted if its `spread` is this share of the root of its area, and so many times the usual. */
const DISPUTED = { ofSize: 0.02, ofUsual: 3 };
/** A study keeps them for each patch. */
const MOST_PSEUDOLANDMARKS = 1024;

/** Finds a region on every specimen of a finished collection, through its atlas, and cuts it out of their files. */
export async function findRegion(
  result: CollectionResult,
  meshes: MeshSource[],
  outline: Outline<MeshSource>,
  host: CollectionHost,
  {
    pseudolandmarks = 0,
    onProgress,
  }: { pseudolandmarks?: number; onProgress?(progress: RegionProgress): void } = {},
): Promise<Patch<Uint8Array>[]> {
  const files = new Map(meshes.map((file) => [file.fileName, file]));
  const fileOf = (i: number): MeshSource => files.get(result.specimens[i].fileName) as MeshSource;
  sourceIn(result, outline);
  const guides = await readGuides(outline, meshes, pseudolandmarks);
  const shape = result.shape?.atlas
    ? result.shape
    : await startAtlas(result, meshes, host, { onProgress }).finished;
  const { places, faces } = (await guidesOnAtlas(
    { ...result, shape },
    meshes,
    outline,
    guides,
  )) as GuidesOnAtlas;

  const patches: Patch<Uint8Array>[] = [];
  for (const [i, fit] of (shape.atlas?.fits ?? []).entries()) {
    onProgress?.({ phase: 'cut', done: i, total: result.specimens.length, secondsLeft: null });
    patches.push(
      await patchOn(result, i, fileOf(i), guides, positionsAt(places, faces, fittedVertices(fit))),
    );
  }
  return withDoubts(patches);
}

function withDoubts(patches: Patch<Uint8Array>[]): Patch<Uint8Array>[] {
  const shares = patches.map(({ spread, area }) =>
    spread !== null && area ? spread / Math.sqrt(area) : NaN,
  );
  const most = Math.max(DISPUTED.ofSize, DISPUTED.ofUsual * (median(shares) ?? 0));
  const note = 'Its patch is unlike the others. Look at it: it may lack the region.';
  return patches.map((patch, i) => (shares[i] > most ? { ...patch, note } : patch));
}

/** With as many pseudolandmarks as the collection has, within limits. */
export async function readGuides(
  outline: Outline<MeshSource>,
  meshes: MeshSource[],
  pseudolandmarks = 0,
): Promise<Guides> {
  const specimen = meshes.find(({ fileName }) => specimenName(fileName) === outline.specimen) as MeshSource;
  const count = Math.min(MOST_PSEUDOLANDMARKS, pseudolandmarks || pseudolandmarkCounts.usual);
  try {
    return guidesOf(await readSurface(specimen), await readSurface(outline.file), count);
  } catch (error) {
    throw namingFile(outline.file.fileName, error);
  }
}

export interface GuidesOnAtlas {
  places: SurfacePoint[];
  /** The atlas's, as they are wound on the outlined specimen. */
  faces: Uint32Array;
}

/** Undefined if the result has no atlas. */
export async function guidesOnAtlas(
  result: CollectionResult,
  meshes: MeshSource[],
  outline: Outline<MeshSource>,
  { points }: Guides,
): Promise<GuidesOnAtlas | undefined> {
  if (!result.shape?.atlas) return undefined;
  const i = result.specimens.findIndex(({ name }) => name === outline.specimen);
  const file = meshes.find(({ fileName }) => fileName === result.specimens[i].fileName) as MeshSource;
  const scan = cleanAnyTopology(tidied(await readSurface(file))).mesh;
  const fitted = fittedMesh(result.shape, i, result.mirrored[i]);
  return {
    places: placesOnAtlas(
      points.map(({ position }) => position),
      scan,
      fitted,
    ),
    faces: fitted.faces,
  };
}

/** Cuts the region out of specimen `i`, by where its guides were placed. */
export async function patchOn(
  { specimens, mirrored, checks }: Pick<CollectionResult, 'specimens' | 'mirrored' | 'checks'>,
  i: number,
  file: MeshSource,
  guides: Guides,
  places: (Vec3 | null)[],
): Promise<Patch<Uint8Array>> {
  const { name, space, fragment } = specimens[i];
  const withRole = (...roles: Role[]): number[] =>
    indices(places.length).filter((k) => roles.includes(guides.points[k].role));
  const keptOf = (some: number[]): number =>
    1 - some.filter((k) => !places[k]).length / Math.max(1, some.length);
  const [spread, rows] = [withRole('spread'), withRole('inner', 'outer')];
  const share = keptOf(spread);
  const none = {
    name,
    file: null,
    share,
    area: null,
    spread: null,
    pseudolandmarks: new Float64Array(),
    mirrored: mirrored[i],
  };
  if (share < KEPT.spread || keptOf(rows) < KEPT.rows)
    return { ...none, note: lackInWords(share, fragment !== null) };

  const original = Float64Array.from(spread.flatMap((k) => guides.points[k].position));
  const pseudolandmarks = completed(
    original,
    spread.map((k) => places[k]),
  );
  const whole = cleanAnyTopology(tidied(await readSurface(file)));
  // By itself a socket would seem to be inside out. Its specimen tells its outside.
  const mesh = { ...cutByGuides(whole.mesh, guides, places), outward: !whole.nearlyFlat };
  const area = surfaceArea(mesh);
  const expected = guides.area * (rmsRadius(pseudolandmarks) / rmsRadius(original)) ** 2;
  if (!(area < MISFIT * expected && MISFIT * area > expected))
    return {
      ...none,
      note: 'The outline does not close on it. Look at its fit, or outline a simpler region.',
    };
  return {
    ...none,
    file: writePly(mesh, { space }),
    area,
    spread: misfit(original, pseudolandmarks),
    pseudolandmarks,
    note: specimensWith(checks, 'outlier', 'atlas-fit').has(i)
      ? 'It fits the others poorly, so look at its patch.'
      : null,
  };
}

function misfit(original: Float64Array, points: Float64Array): number {
  const gaps = [false, true].map((mirrored) => {
    const motion = fitSimilarity(original, points, { mirrored });
    const laid = movedPoints(
      motion,
      original.map((x) => x * motion.scale),
    );
    return rmsRadius(laid.map((x, k) => x - points[k]));
  });
  return Math.min(...gaps);
}

function lackInWords(share: number, isFragment: boolean): string {
  const subject = isFragment ? 'This fragment' : 'It';
  if (share < 0.05) return `${subject} lacks the region.`;
  if (share >= KEPT.spread)
    return `${subject} lacks the region's edge, where it ${isFragment ? 'is broken' : 'ends'}.`;
  return `${subject} lacks about ${Math.max(5, 5 * Math.round(20 * (1 - share)))}% of the region.`;
}

/** The few points that were lost follow the rest, by a spline. */
function completed(original: Float64Array, places: (Vec3 | null)[]): Float64Array {
  const kept = Float64Array.from(places.flatMap((place) => place ?? []));
  if (kept.length === original.length) return kept;
  const [estimates] = interpolateFields(
    original.filter((_, at) => places[Math.floor(at / 3)]),
    [kept],
    original,
  );
  return Float64Array.from(places.flatMap((place, k) => place ?? vec3At(estimates, k)));
}
