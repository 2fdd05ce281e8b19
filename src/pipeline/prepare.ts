import { BASE_SAMPLES, resample, sampleDisk, type DiskSurface } from '../disk/chart.ts';
import { patchesAt } from '../disk/patches.ts';
import { farthestPoints } from '../disk/sampling.ts';
import { uniformize } from '../disk/uniformize.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { repairToDisk } from '../mesh/repair.ts';
import { gather } from '../numeric/arrays.ts';
import { hashArrays } from '../numeric/hash.ts';
import { vertexFeatures } from '../surface/features.ts';
import { unitAreaFrame } from '../surface/frame.ts';
import { chooseNodes } from '../surface/nodes.ts';
import { buildOperators } from '../surface/operators.ts';
import type { OnProgress } from './progress.ts';
import { resolveSettings, type SurfaceSettings } from './settings.ts';

export interface PrepareOptions {
  onProgress?: OnProgress;
  /** A surface prepared from the same mesh, whose stages are kept where the settings allow. */
  earlier?: DiskSurface;
}

type Sampled = Omit<DiskSurface, 'settings' | 'patches'>;

/** A mesh with fewer inner vertices than this for each sample is refined. */
const VERTICES_PER_SAMPLE = 3;

/** Repairs, flattens and samples a disk-like mesh. Throws an InputError if it is no disk. */
export async function prepareDisk(
  mesh: Mesh,
  given: Partial<SurfaceSettings> = {},
  { onProgress = () => {}, earlier }: PrepareOptions = {},
): Promise<DiskSurface> {
  const { samples: count, radius, angles, rings } = resolveSettings(given);
  const settings = { samples: count, radius, angles, rings };
  const base =
    earlier && keepsFlattening(earlier, settings)
      ? earlier
      : await flatten(mesh, minVertices(count), onProgress);
  const sampled = base.masses.length === count ? base : { ...base, ...resample(base, count) };
  const patches = patchesAt(sampled.density, gather(sampled.disk, 2, sampled.samples), settings);
  return { ...sampled, settings, patches };
}

/** Whether `prepare` can go on from `earlier` with these settings, and so has no use for the mesh. */
export function keepsFlattening(earlier: DiskSurface, { samples }: SurfaceSettings): boolean {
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

  onProgress('density', 0);
  const chart = sampleDisk(mesh, areas, unturned, spread);
  const key = hashArrays(mesh.positions, mesh.faces);
  return { key, ...repaired, ...frame, areas, features, nodes, ...chart };
}
