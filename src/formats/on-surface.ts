import { median } from 'd3-array';
import { locatorOf } from '../mesh/locator.ts';
import { sizeOf } from '../mesh/measures.ts';
import { positionOf, type Landmark, type Mesh } from '../mesh/mesh.ts';
import { someOf, withCommas } from '../mesh/wording.ts';
import { leastBy } from '../numeric/arrays.ts';
import { distance, scale, type Vec3 } from '../numeric/vec3.ts';
import { quoted } from './faults.ts';
import { convertSpace, movedLandmarks } from './space.ts';
import { MILLIMETRES } from './units.ts';

// Lengths are shares of the square root of the mesh's area.

/** Well above what smoothing or decimating a scan moves it by. */
const FAR = 0.03;
/** Few landmarks come this near by chance. */
const TOUCHING = 0.002;
/** Shrinking gathers any points at the origin, which may lie on the surface. Real landmarks spread wider than this. */
const LEAST_SPREAD = 0.05;
/** The ratios of metres, inches, centimetres, millimetres and micrometres. */
const UNIT_RATIOS = [10, 25.4, 100, 1000, 1e4, 1e6].flatMap((ratio) => [ratio, 1 / ratio]);
/** So many landmarks are enough to try a correction on. */
const TRIAL_POINTS = 50;

export interface OnSurface {
  /** As many as were given, in their order. */
  landmarks: Landmark[];
  /** What was changed. Empty if nothing was. */
  warnings: string[];
}

interface Correction {
  flip: boolean;
  factor: number;
}

type Gap = (position: Vec3) => number;

/**
 * Makes sure that no landmark is used while it lies off its mesh. A code such as −999 becomes a missing landmark.
 * If the other of RAS and LPS, or another unit, puts them on the mesh, it is applied. What is still far becomes missing.
 */
export function putOnSurface(given: readonly Landmark[], mesh: Mesh, locator = locatorOf(mesh)): OnSurface {
  const size = sizeOf(mesh);
  const gap: Gap = (position) => distance(position, positionOf(mesh, locator.nearest(position))) / size;
  const gapsOf = (landmarks: readonly Landmark[]): number[] =>
    landmarks.map(({ position }) => (position ? gap(position) : 0));
  const givenGaps = gapsOf(given);
  if (!givenGaps.some((value) => value > TOUCHING)) return { landmarks: [...given], warnings: [] };

  const coded = given.filter(
    ({ position }, k) => givenGaps[k] > FAR && position?.every((value) => value === position[0]),
  );
  const uncoded = without(given, coded);
  // Round a mesh's origin, flipped or shrunken landmarks may all stay near the surface, though they do not touch it.
  const isSuspect =
    givenGaps.some((value) => value > FAR) || givenGaps.filter((value) => value > TOUCHING).length >= 4;
  const correction = isSuspect ? bestCorrection(uncoded, gap, size) : null;
  const landmarks = correction ? corrected(uncoded, correction) : uncoded;
  const gaps = gapsOf(landmarks);
  const placed = landmarks.filter(({ position }) => position);
  const mostAreFar = 2 * gaps.filter((value) => value > FAR).length > placed.length;
  const far = landmarks.filter((_, k) => gaps[k] > (mostAreFar ? TOUCHING : FAR));
  const widest = size * gaps.reduce((most, value) => Math.max(most, value));
  const [verb, auxiliary] = far.length === 1 ? ['lies', 'is'] : ['lie', 'are'];
  const warnings = [
    coded.length > 0 &&
      `A landmark at ${coded[0].position?.[0]} on every axis is taken as missing: ${labelsOf(coded)}.`,
    correction && explained(correction, uncoded),
    far.length > 0 &&
      `${far.length} of ${placed.length} landmarks ${verb} far from the surface, by up to ${Number(widest.toPrecision(3))} in the mesh’s units, and ${auxiliary} left out: ${labelsOf(far)}. Check that they belong to this mesh.`,
  ];
  return {
    landmarks: without(landmarks, far),
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  };
}

const labelsOf = (landmarks: readonly Landmark[]): string =>
  someOf(
    landmarks.map(({ label }) => quoted(label)),
    20,
  );

function without(landmarks: readonly Landmark[], unwanted: readonly Landmark[]): Landmark[] {
  const dropped = new Set(unwanted);
  return landmarks.map((landmark) => (dropped.has(landmark) ? { ...landmark, position: null } : landmark));
}

/** The correction that puts nine in ten on the surface, and clearly nearer than they were. */
function bestCorrection(landmarks: readonly Landmark[], gap: Gap, size: number): Correction | null {
  const placed = landmarks.filter(({ position }) => position);
  const trial = placed.filter((_, k) => k % Math.ceil(placed.length / TRIAL_POINTS) === 0);
  const positionsAfter = (correction: Correction): Vec3[] =>
    corrected(trial, correction).flatMap(({ position }) => (position ? [position] : []));
  const before = median(positionsAfter({ flip: false, factor: 1 }), gap) ?? 0;
  const stated = MILLIMETRES.get(trial[0]?.units ?? 'mm') ?? 1;
  // A few points can meet a surface by chance, so they may have only the corrections that are likely anyway.
  const factors = new Set([1, stated, ...(trial.length >= 3 ? UNIT_RATIOS : [])]);
  const fits = [...factors]
    .flatMap((factor) => [false, true].map((flip) => ({ flip, factor })))
    .flatMap((correction) => {
      const positions = positionsAfter(correction);
      const gaps = positions.map(gap);
      const typical = median(gaps) ?? Infinity;
      const isGuess = correction.factor !== 1 && correction.factor !== stated;
      const spreads = positions.some((position) => distance(position, positions[0]) > LEAST_SPREAD * size);
      const mostLie = gaps.filter((value) => value > FAR).length <= Math.round(gaps.length / 10);
      return mostLie && typical < Math.min(before / 4, isGuess ? FAR / 4 : FAR / 2) && (spreads || !isGuess)
        ? [{ correction, typical }]
        : [];
    });
  return fits.length > 0 ? leastBy(fits, ({ typical }) => typical).correction : null;
}

/** Scaled landmarks are in their mesh's unit, and no longer in the one that their file states. */
function corrected(landmarks: readonly Landmark[], { flip, factor }: Correction): Landmark[] {
  const turned = flip ? convertSpace(landmarks, 'RAS', 'LPS') : [...landmarks];
  if (factor === 1) return turned;
  const scaled = movedLandmarks(turned, (position) => scale(position, factor));
  for (const landmark of scaled) delete landmark.units;
  return scaled;
}

function explained({ flip, factor }: Correction, [{ units }]: readonly Landmark[]): string {
  const scaling = factor > 1 ? `multiplied by ${withCommas(factor)}` : `divided by ${withCommas(1 / factor)}`;
  const changes = [
    flip && 'x and y were negated, since one file is in RAS and the other in LPS coordinates',
    factor !== 1 && `they were ${scaling}, since their unit${units ? ` (${units})` : ''} is not the mesh’s`,
  ];
  return `The landmarks lay off the surface. To put them on it, ${changes.filter(Boolean).join(', and ')}.`;
}
