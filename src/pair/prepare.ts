import { BASE_SAMPLES, isDisk, resample, sampleDisk, type DiskSurface } from '../disk/chart.ts';
import { buildOperators } from '../disk/operators.ts';
import { farthestPoints } from '../disk/sampling.ts';
import { uniformize } from '../disk/uniformize.ts';
import { next, openEdges } from '../mesh/half-edges.ts';
import { InputError } from '../mesh/input-error.ts';
import { gap, sizeOf } from '../mesh/measures.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { diskFromTidy } from '../mesh/repair.ts';
import { cleanAnyTopology } from '../mesh/repair/any-topology.ts';
import { PINHOLE } from '../mesh/repair/mend.ts';
import { tidied, type Tidied } from '../mesh/repair/tidy.ts';
import { loadCompiledLoops } from '../numeric/compiled.ts';
import { hashArrays } from '../numeric/hash.ts';
import { buildSurface, measured } from '../surface/build.ts';
import { frameAt } from '../surface/frame.ts';
import type { Surface } from '../surface/surface.ts';
import type { OnProgress } from './progress.ts';
import { resolveSettings, type SurfaceSettings } from './settings.ts';
import { hasDeepPocket } from './warnings.ts';

export interface PrepareOptions {
  onProgress?: OnProgress;
  /** A surface prepared from the same mesh, whose stages are kept where the settings allow. */
  earlier?: Surface;
}

type Sampled = Omit<DiskSurface, 'settings' | 'hasPocket'>;

/** A mesh with fewer inner vertices than this for each sample is refined. */
const VERTICES_PER_SAMPLE = 3;

/** Makes a mesh ready to compare. It is a DiskSurface if it is a disk and `topology` allows. Throws an InputError. */
export async function prepare(
  mesh: Mesh,
  given: Partial<SurfaceSettings> = {},
  options: PrepareOptions = {},
): Promise<Surface> {
  const settings = resolveSettings(given);
  const { onProgress = () => {}, earlier } = options;
  if (settings.topology === 'disk' || (earlier && keepsFlattening(earlier, settings)))
    return prepareDisk(mesh, settings, options);
  onProgress('repair', 0);
  await loadCompiledLoops();
  const tidy = tidied(mesh);
  if (settings.topology === 'auto' && mayHaveRim(tidy.mesh)) {
    try {
      return withSettings(await flatten(tidy, settings.samples, onProgress), settings);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  const clean = cleanAnyTopology(tidy);
  onProgress('sample', 0);
  return buildSurface(clean);
}

/** Repairs, flattens and samples a disk-like mesh, whatever `topology` says. Throws an InputError if it is no disk. */
export async function prepareDisk(
  mesh: Mesh,
  given: Partial<SurfaceSettings> = {},
  { onProgress = () => {}, earlier }: PrepareOptions = {},
): Promise<DiskSurface> {
  const settings = resolveSettings({ ...given, topology: 'disk' });
  if (earlier && isDisk(earlier) && keepsFlattening(earlier, settings))
    return withSettings(earlier, settings);
  onProgress('repair', 0);
  await loadCompiledLoops();
  return withSettings(await flatten(tidied(mesh), settings.samples, onProgress), settings);
}

/** Whether `prepare` can go on from `earlier` with these settings, and so has no use for the mesh. */
export function keepsFlattening(earlier: Surface, { samples, topology }: SurfaceSettings): boolean {
  return (
    isDisk(earlier) && topology !== 'any' && minVertices(earlier.settings.samples) === minVertices(samples)
  );
}

function withSettings(base: Sampled, { samples, radius, angles, rings }: SurfaceSettings): DiskSurface {
  const settings = { samples, radius, angles, rings };
  const sampled = base.masses.length === samples ? base : { ...base, ...resample(base, samples) };
  return { ...sampled, settings, hasPocket: hasDeepPocket(sampled) };
}

/** Spares a closed scan the attempt to make a disk of it. */
function mayHaveRim(mesh: Mesh): boolean {
  const { positions, faces } = mesh;
  const length = openEdges(faces).reduce(
    (total, edge) => total + gap(positions, faces[edge], faces[next(edge)]),
    0,
  );
  return length > 0 && length >= PINHOLE * sizeOf(mesh);
}

function minVertices(samples: number): number {
  return VERTICES_PER_SAMPLE * Math.max(samples, BASE_SAMPLES);
}

async function flatten(tidy: Tidied, samples: number, onProgress: OnProgress): Promise<Sampled> {
  const repaired = await diskFromTidy(tidy, minVertices(samples));
  const { mesh } = repaired;

  const surface = measured({ ...repaired, key: hashArrays(mesh.positions, mesh.faces) });

  onProgress('flatten', 0);
  const operators = buildOperators({
    ...mesh,
    positions: frameAt(mesh, surface.centre, sizeOf(mesh)).points,
  });
  const unturned = uniformize(operators);

  onProgress('sample', 0);
  const spread = farthestPoints(operators.mesh, unturned.deepest, operators.laplacian);

  onProgress('density', 0);
  return { ...surface, mesh, ...sampleDisk(mesh, operators.areas, unturned, spread) };
}
