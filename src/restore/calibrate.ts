// How sure a restoration is: the collection's own specimens are broken where the fragment is, and restored from the others.
import { faceCount, type Mesh } from '../mesh/mesh.ts';
import { keepFaces } from '../mesh/subset.ts';
import { indices, sum } from '../numeric/arrays.ts';
import { vec3At } from '../numeric/vec3.ts';
import { measureScan, type Measurements } from '../shape/measurements.ts';
import { sampleSurface } from './cloud.ts';
import { fitModel, SCHEDULES, type Fitted } from './fit.ts';
import { drawnThrough } from './meet.ts';
import type { Training } from './prior.ts';

export type Dimension = keyof Measurements;

/** One specimen, broken and restored. */
export interface Trial {
  /** From each restored vertex to the true one, in the model's frame, as xyz. */
  errors: Float64Array;
  /** The logarithm of the true value over the restored one. NaN for a volume that is not closed. */
  ratios: Record<Dimension, number>;
  /** The same of its scan over its atlas mesh, which is smoother, for the share that the atlas stands in for. */
  detail: Record<Dimension, number>;
  misfit: number;
}

/** So many of the specimens that are most like the fragment are tried. More would narrow an interval by under 8%. */
const TRIALS = 16;

/** `lost` is positive at the vertices that the fragment lacks, and the atlas stands in for the share `fromAtlas` of its area. */
export function trialsLike(
  training: Training,
  { weights }: Fitted,
  lost: Float64Array,
  fromAtlas: number,
): Trial[] {
  const { examples, faces } = training;
  const depthOf = (face: number): number => sum(vec3At(faces, face).map((vertex) => lost[vertex]));
  const kept = keepFaces({ positions: examples[0].vertices, faces }, (face) => depthOf(face) <= 0);
  if (examples.length < 2 || faceCount(kept) === 0) return [];
  const tried = indices(examples.length).sort((i, j) => weights[j] - weights[i]);
  return tried.slice(0, TRIALS).map((left) => {
    const unit = Math.exp(examples[left].logSize);
    const truth: Mesh = { positions: examples[left].vertices.map((x) => x * unit), faces };
    const fragment = { ...truth, faces: kept.faces };
    const guess = {
      vertices: truth.positions.map((x, k) => (lost[Math.floor(k / 3)] > 0 ? NaN : x)),
      mirrored: false,
    };
    const others = { ...training, examples: examples.filter((_, k) => k !== left) };
    const { vertices, misfit } = fitModel(others, fragment, guess, SCHEDULES.quick);
    const restored = drawnThrough({ positions: vertices, faces }, [
      { ...sampleSurface(fragment, 1500), weight: 10 },
    ]);
    const [real, found] = [truth, restored].map(measureScan);
    const scanned = examples[left].measurements ?? real;
    return {
      errors: truth.positions.map((x, k) => (x - restored.positions[k]) / unit),
      ratios: logRatios(real, found),
      detail: logRatios(scanned, real, fromAtlas),
      misfit,
    };
  });
}

function logRatios(over: Measurements, under: Measurements, share = 1): Record<Dimension, number> {
  const of = (name: Dimension): number => share * Math.log((over[name] ?? NaN) / (under[name] ?? NaN));
  return { length: of('length'), area: of('area'), volume: of('volume') };
}
