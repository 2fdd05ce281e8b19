import { InputError } from '../mesh/input-error.ts';
import { vertexAreas, type DiskMesh, type Mesh } from '../mesh/mesh.ts';
import { repairToDisk } from '../mesh/repair.ts';
import { gather, sum } from '../numeric/arrays.ts';
import { argument, complexAt } from '../numeric/complex.ts';
import { hashArrays } from '../numeric/hash.ts';
import { centroid } from '../numeric/rigid.ts';
import { fitSpline, tabulateDensity } from './density.ts';
import { vertexFeatures } from './features.ts';
import { rotation } from './mobius.ts';
import { buildOperators } from './operators.ts';
import { patchesAt } from './patches.ts';
import type { OnProgress } from './progress.ts';
import { candidateVertices, farthestPoints } from './sampling.ts';
import { resolveSettings, type SurfaceSettings } from './settings.ts';
import { BASE_SAMPLES, type FlatSurface, type Surface } from './surface.ts';
import { flatAreas, moved, uniformize } from './uniformize.ts';

export interface PrepareOptions {
  onProgress?: OnProgress;
  /** A surface prepared from the same mesh, whose stages are kept where the settings allow. */
  earlier?: Surface;
}

type Sampled = Omit<Surface, 'settings' | 'patches'>;

/** A mesh with fewer inner vertices than this for each sample is refined. */
const VERTICES_PER_SAMPLE = 3;

/** Repairs, flattens and samples a disk-like mesh. Throws an InputError if it is no disk. */
export async function prepare(
  mesh: Mesh,
  given: Partial<SurfaceSettings> = {},
  { onProgress = () => {}, earlier }: PrepareOptions = {},
): Promise<Surface> {
  const { samples: count, radius, angles, rings } = resolveSettings(given);
  const settings = { samples: count, radius, angles, rings };
  const reusable = earlier && minVertices(earlier.settings.samples) === minVertices(count);
  const base = reusable ? earlier : await flatten(mesh, minVertices(count), onProgress);
  const sampled = base.masses.length === count ? base : resample(base, count);
  const patches = patchesAt(sampled.density, gather(sampled.disk, 2, sampled.samples), settings);
  return { ...sampled, settings, patches };
}

function minVertices(samples: number): number {
  return VERTICES_PER_SAMPLE * Math.max(samples, BASE_SAMPLES);
}

async function flatten(original: Mesh, minVertices: number, onProgress: OnProgress): Promise<Sampled> {
  onProgress('repair', 0);
  const { mesh, repairs, nearlyFlat } = await repairToDisk(original, { minVertices });

  onProgress('flatten', 0);
  const frame = unitAreaFrame(mesh);
  const operators = buildOperators({ ...mesh, positions: frame.points });
  const unturned = uniformize(operators);
  const areasInDisk = flatAreas(mesh.faces, unturned.disk);
  const features = vertexFeatures(operators, areasInDisk);

  onProgress('sample', 0);
  const cells = farthestPoints(
    operators.mesh,
    candidates(unturned, BASE_SAMPLES),
    unturned.deepest,
    BASE_SAMPLES,
  );
  const samples = Uint32Array.from(cells.sites);
  const masses = cells.totals(operators.areas);
  // With the first sample on the real axis, a moved or renumbered copy gets the same disk.
  const diskMap = moved(unturned, rotation(-argument(complexAt(unturned.disk, samples[0]))));

  onProgress('density', 0);
  const logDensities = cells.totals(areasInDisk).map((inDisk, cell) => Math.log(masses[cell] / inDisk));
  const density = tabulateDensity(fitSpline(gather(diskMap.disk, 2, samples), logDensities));

  const key = hashArrays(mesh.positions, mesh.faces);
  const { areas } = operators;
  return {
    key,
    mesh,
    repairs,
    nearlyFlat,
    ...frame,
    ...diskMap,
    areas,
    features,
    density,
    samples,
    masses,
    baseMasses: masses,
  };
}

function unitAreaFrame(mesh: DiskMesh): Pick<FlatSurface, 'centre' | 'scale' | 'points'> {
  const areas = vertexAreas(mesh);
  const centre = centroid(mesh.positions, areas);
  const scale = Math.sqrt(sum(areas));
  return { centre, scale, points: mesh.positions.map((value, k) => (value - centre[k % 3]) / scale) };
}

function resample(surface: Sampled, count: number): Sampled {
  const unitMesh = { ...surface.mesh, positions: surface.points };
  const cells = farthestPoints(unitMesh, candidates(surface, count), surface.deepest, count);
  const samples = count > BASE_SAMPLES ? Uint32Array.from(cells.sites) : surface.samples;
  return { ...surface, samples, masses: cells.totals(surface.areas) };
}

function candidates(map: Pick<FlatSurface, 'disk'>, needed: number): Uint32Array {
  const vertices = candidateVertices(map);
  if (vertices.length >= needed) return vertices;
  throw new InputError(
    `The surface is so long and narrow that flattening leaves room for ${vertices.length} sample points, and ${needed} are needed.`,
    'Cut out a rounder patch, or use a finer mesh.',
  );
}
