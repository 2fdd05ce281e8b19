import { InputError } from '../mesh/input-error.ts';
import { vertexAreas, type DiskMesh, type Mesh } from '../mesh/mesh.ts';
import { repairToDisk } from '../mesh/repair.ts';
import { gather, sum } from '../numeric/arrays.ts';
import { argument, complexAt } from '../numeric/complex.ts';
import { hashArrays } from '../numeric/hash.ts';
import { centroid } from '../numeric/rigid.ts';
import { fitDensity } from './density.ts';
import { vertexFeatures } from './features.ts';
import { rotation } from './mobius.ts';
import { chooseNodes } from './nodes.ts';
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
  const base =
    earlier && keepsFlattening(earlier, settings)
      ? earlier
      : await flatten(mesh, minVertices(count), onProgress);
  const sampled = base.masses.length === count ? base : resample(base, count);
  const patches = patchesAt(sampled.density, gather(sampled.disk, 2, sampled.samples), settings);
  return { ...sampled, settings, patches };
}

/** Whether `prepare` can go on from `earlier` with these settings, and so has no use for the mesh. */
export function keepsFlattening(earlier: Surface, { samples }: SurfaceSettings): boolean {
  return minVertices(earlier.settings.samples) === minVertices(samples);
}

function minVertices(samples: number): number {
  return VERTICES_PER_SAMPLE * Math.max(samples, BASE_SAMPLES);
}

async function flatten(original: Mesh, minVertices: number, onProgress: OnProgress): Promise<Sampled> {
  onProgress('repair', 0);
  const repaired = await repairToDisk(original, { minVertices });
  const { mesh } = repaired;

  onProgress('flatten', 0);
  const frame = unitAreaFrame(mesh);
  const operators = buildOperators({ ...mesh, positions: frame.points });
  const unturned = uniformize(operators);
  const features = vertexFeatures(operators);

  onProgress('sample', 0);
  const { areas } = operators;
  const spread = farthestPoints(operators.mesh, unturned.deepest);
  const nodes = chooseNodes(operators, features, spread);
  const cells = spread(candidates(unturned, BASE_SAMPLES), BASE_SAMPLES);
  const samples = Uint32Array.from(cells.sites);
  const masses = cells.totals(areas);
  // With the first sample on the real axis, a moved or renumbered copy gets the same disk.
  const diskMap = moved(unturned, rotation(-argument(complexAt(unturned.disk, samples[0]))));

  onProgress('density', 0);
  const inDisk = cells.totals(flatAreas(mesh.faces, diskMap.disk));
  const logDensities = masses.map((mass, cell) => Math.log(mass / inDisk[cell]));
  const density = fitDensity(gather(diskMap.disk, 2, samples), logDensities);

  const key = hashArrays(mesh.positions, mesh.faces);
  return { key, ...repaired, ...frame, ...diskMap, areas, features, nodes, density, samples, masses };
}

function unitAreaFrame(mesh: DiskMesh): Pick<FlatSurface, 'centre' | 'scale' | 'points'> {
  const areas = vertexAreas(mesh);
  const centre = centroid(mesh.positions, areas);
  const scale = Math.sqrt(sum(areas));
  return { centre, scale, points: mesh.positions.map((value, k) => (value - centre[k % 3]) / scale) };
}

function resample(surface: Sampled, count: number): Sampled {
  const unitMesh = { ...surface.mesh, positions: surface.points };
  const cells = farthestPoints(unitMesh, surface.deepest)(candidates(surface, count), count);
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
