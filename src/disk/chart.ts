import { InputError } from '../mesh/input-error.ts';
import type { DiskMesh } from '../mesh/mesh.ts';
import { gather } from '../numeric/arrays.ts';
import { argument, complexAt } from '../numeric/complex.ts';
import { memoize } from '../numeric/memo.ts';
import type { Surface } from '../surface/surface.ts';
import { fitDensity, type Density } from './density.ts';
import { rotation } from './mobius.ts';
import { patchesAt, type PatchShape } from './patches.ts';
import { candidateVertices, farthestPoints, type Spread } from './sampling.ts';
import { flatAreas, moved, type DiskMap } from './uniformize.ts';

/** The density rests on this many samples, however many transport is given. */
export const BASE_SAMPLES = 300;

/** A surface's conformal picture in the unit disk, and the measure that its area makes there. */
export interface DiskChart extends DiskMap {
  density: Density;
  /** Vertices in farthest-point order: BASE_SAMPLES, or `settings.samples` if that is more. */
  samples: Uint32Array;
  /** The areas of the Voronoi cells of the first `settings.samples` samples. */
  masses: Float64Array;
  settings: PatchShape & { samples: number };
  /** Flattening has shrunk a part of it to a point, so its transport distances mean little. */
  hasPocket: boolean;
}

/** A surface that is a disk, and so has a chart. */
export interface DiskSurface extends Surface, DiskChart {
  mesh: DiskMesh;
}

/** The part of a chart that only the number of samples changes. */
export type SampledDisk = Omit<DiskChart, 'settings' | 'hasPocket'>;

export const isDisk = (surface: Surface): surface is DiskSurface => 'disk' in surface;

const madePatches = memoize<DiskChart, Map<number, Float32Array>>(() => new Map());

/** [sample][ring][angle], for the first `count` samples. They are quicker to make than to store. */
export function patchesOf(chart: DiskChart, count: number): Float32Array {
  const { density, disk, samples, settings } = chart;
  const made = madePatches(chart);
  const patches =
    made.get(count) ?? patchesAt(density, gather(disk, 2, samples.subarray(0, count)), settings);
  made.set(count, patches);
  return patches;
}

/** Spreads the base samples over a flattened mesh of unit area, and fits its density (§4.1, §4.2). */
export function sampleDisk(
  { faces }: DiskMesh,
  areas: Float64Array,
  unturned: DiskMap,
  spread: Spread,
): SampledDisk {
  const cells = spread(candidates(unturned, BASE_SAMPLES), BASE_SAMPLES);
  const samples = Uint32Array.from(cells.sites);
  const masses = cells.totals(areas);
  // With the first sample on the real axis, a moved or renumbered copy gets the same disk.
  const map = moved(unturned, rotation(-argument(complexAt(unturned.disk, samples[0]))));
  const inDisk = cells.totals(flatAreas(faces, map.disk));
  const logDensities = masses.map((mass, cell) => Math.log(mass / inDisk[cell]));
  return { ...map, density: fitDensity(gather(map.disk, 2, samples), logDensities), samples, masses };
}

/** The samples and masses for another number of samples. */
export function resample(
  surface: Surface & SampledDisk,
  count: number,
): Pick<DiskChart, 'samples' | 'masses'> {
  const unitMesh = { ...surface.mesh, positions: surface.points };
  const cells = farthestPoints(unitMesh, surface.deepest)(candidates(surface, count), count);
  const samples = count > BASE_SAMPLES ? Uint32Array.from(cells.sites) : surface.samples;
  return { samples, masses: cells.totals(surface.areas) };
}

function candidates(map: Pick<DiskMap, 'disk'>, needed: number): Uint32Array {
  const vertices = candidateVertices(map);
  if (vertices.length >= needed) return vertices;
  throw new InputError(
    `The surface is so long and narrow that flattening leaves room for ${vertices.length} sample points, and ${needed} are needed.`,
    'Cut out a rounder patch, or use a finer mesh.',
  );
}
