import type { OnProgress } from './progress.ts';
import { resolveSettings, type CompareSettings, type Settings } from './settings.ts';
import { PINS_FOR_A_POSE, type Pin } from '../align/pins.ts';
import { isDisk, type DiskSurface } from '../disk/chart.ts';
import { transposed } from '../numeric/arrays.ts';
import { applyRigid, type Similarity } from '../numeric/rigid.ts';
import { add, scale, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { localCosts, type LocalCosts } from '../transport/local-costs.ts';
import { optimalPlan, permutationPlan, rankMatches, type Match } from '../transport/transport.ts';
import { align } from './align.ts';
import { reversesDisk } from '../disk/conformal-map.ts';
import type { Alignment } from './alignment.ts';
import { asShapes, type KeptSize } from './kept-size.ts';
import { isLaidBackwards, laidPair } from './laid-pair.ts';
import { isSwapped } from './order.ts';
import { superposition } from './size.ts';
import type { PairFit } from './verdict.ts';
import type { Surface } from '../surface/surface.ts';

/** Two samples that the optimal transport joins. */
export interface Correspondence extends Omit<Match, 'row' | 'column'> {
  /** Positions in the files' coordinates. */
  a: Vec3;
  b: Vec3;
  /** Vertices of the working meshes. */
  vertexA: number;
  vertexB: number;
}

export interface Comparison extends Omit<Alignment, 'fit'> {
  settings: Settings;
  fit: PairFit;
  /** Which surface is a part of the other. */
  partial: 'a' | 'b' | null;
  /** The share of each that has a counterpart. */
  overlap: { a: number; b: number };
  /** 4 × 4, row-major, from A's file coordinates to B's: a rotation or reflection, the scale to equal size unless size is kept, a shift. */
  pose: number[];
  /** The RMS distance that the pose leaves between mapped points, in the units of B's file. */
  gap: number;
  pins: Pin[];
  /** Null where a surface is no disk, as `costs` is. */
  transportDistance: number | null;
  /** The most consistent first. */
  correspondences: Correspondence[];
  /** d^R, N × N, with a row for each sample of A. */
  costs: Float32Array | null;
  /** Only where size is kept, which `atTrueSize` decides. */
  kept?: KeptSize;
}

export interface DiskComparison extends Comparison {
  transportDistance: number;
  costs: Float32Array;
}

export interface CompareOptions {
  onProgress?: OnProgress;
  /** A comparison of the same two surfaces, whose alignment is kept where the settings and pins allow. */
  earlier?: Comparison;
  pins?: readonly Pin[];
  /** Called as soon as the two are aligned, which is before any transport. */
  onAligned?(aligned: Superimposed): void;
}

/** Aligns two surfaces and, if both are disks, transports one onto the other on the side that fits. */
export async function compare(
  a: Surface,
  b: Surface,
  given: Partial<Settings> = {},
  options: CompareOptions = {},
): Promise<Comparison> {
  if (isDisk(a) && isDisk(b)) return compareDisks(a, b, given, options);
  const alignment = aligned(a, b, resolveSettings(given), options);
  options.onAligned?.(alignment);
  return { ...alignment, transportDistance: null, correspondences: [], costs: null };
}

export async function compareDisks(
  a: DiskSurface,
  b: DiskSurface,
  given: Partial<Settings> = {},
  options: CompareOptions = {},
): Promise<DiskComparison> {
  const settings = sharedSettings(a, b, given);
  const alignment = aligned(a, b, settings, options);
  options.onAligned?.(alignment);
  const swapped = isSwapped(a, b);
  const [first, second] = swapped ? [b, a] : [a, b];
  const local = localCosts(first, second, settings.samples, reversesDisk(alignment), (done) =>
    options.onProgress?.('costs', done),
  );
  options.onProgress?.('transport', 0);
  const plan = await optimalPlan(first, second, local, settings);
  const matches = rankMatches(first, second, local, plan);
  return {
    ...alignment,
    transportDistance: plan.distance,
    correspondences: matches.map((match) => correspondence(a, b, swapped ? backwards(match, local) : match)),
    costs: swapped ? transposed(local.costs, local.size) : local.costs,
  };
}

/** What is known of a pair before any transport. */
export type Superimposed = Omit<Comparison, 'transportDistance' | 'correspondences' | 'costs'>;

function aligned(
  a: Surface,
  b: Surface,
  settings: Settings,
  { onProgress, earlier, pins = [] }: CompareOptions,
): Superimposed {
  onProgress?.('align', 0);
  const isKept =
    earlier &&
    (['mirror', 'map', 'partial', 'topology'] as const).every(
      (name) => earlier.settings[name] === settings[name],
    ) &&
    Math.max(pins.length, earlier.pins.length) < PINS_FOR_A_POSE;
  if (isKept) return { ...asShapes(earlier), settings, pins: [...pins] };
  const alignment = align(a, b, settings, pins);
  const { part } = alignment;
  const backwards = isLaidBackwards(a, b, alignment);
  const laid = laidPair(a, b, alignment);
  const [from, to] = backwards ? [laid.second, laid.first] : [laid.first, laid.second];
  const { motion, residual } = superposition(a, b, alignment);
  const [ofFirst, ofSecond] = [part?.ofPart ?? 1, part?.ofWhole ?? 1];
  return {
    ...alignment,
    settings,
    partial: part && (backwards ? 'b' : 'a'),
    overlap: backwards ? { a: ofSecond, b: ofFirst } : { a: ofFirst, b: ofSecond },
    pose: filePose(from, to, motion),
    gap: residual * to.scale,
    pins: [...pins],
  };
}

/** The transport distance that `compare` gives, without the rest, and without GLPK where an assignment will do. */
export async function transportDistance(
  a: DiskSurface,
  b: DiskSurface,
  alignment: Alignment,
  settings: CompareSettings,
): Promise<number> {
  if (isSwapped(a, b)) [a, b] = [b, a];
  const local = localCosts(a, b, a.settings.samples, reversesDisk(alignment));
  if (settings.masses === 'equal' && settings.mass === 1) return permutationPlan(local).distance;
  return (await optimalPlan(a, b, local, settings)).distance;
}

function sharedSettings(a: DiskSurface, b: DiskSurface, given: Partial<Settings>): Settings {
  for (const name of ['samples', 'radius', 'angles', 'rings'] as const) {
    if (a.settings[name] === b.settings[name]) continue;
    throw new RangeError(
      `The surfaces were prepared with different ${name}: ${a.settings[name]} and ${b.settings[name]}. Prepare both alike.`,
    );
  }
  return resolveSettings({ ...given, ...a.settings });
}

/** The inverse of a turn goes the other way, but that of a reflection is itself. */
function backwards(match: Match, { reversed }: LocalCosts): Match {
  const sigma = reversed ? match.sigma : (2 * Math.PI - match.sigma) % (2 * Math.PI);
  return { ...match, row: match.column, column: match.row, sigma };
}

function correspondence(a: DiskSurface, b: DiskSurface, { row, column, ...match }: Match): Correspondence {
  const [vertexA, vertexB] = [a.samples[row], b.samples[column]];
  return {
    a: vec3At(a.mesh.positions, vertexA),
    b: vec3At(b.mesh.positions, vertexB),
    ...match,
    vertexA,
    vertexB,
  };
}

function filePose(from: Surface, to: Surface, motion: Similarity): number[] {
  const factor = motion.scale / from.scale;
  const shift = add(scale(applyRigid(motion, scale(from.centre, -factor)), to.scale), to.centre);
  const row = (k: number): number[] => [...scale(vec3At(motion.rotation, k), factor * to.scale), shift[k]];
  return [...row(0), ...row(1), ...row(2), 0, 0, 0, 1];
}
