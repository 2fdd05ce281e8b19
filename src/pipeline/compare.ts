import type { OnProgress } from './progress.ts';
import { resolveSettings, type CompareSettings, type Settings } from './settings.ts';
import type { DiskSurface } from '../disk/chart.ts';
import { transposed } from '../numeric/arrays.ts';
import { applyRigid } from '../numeric/rigid.ts';
import { add, scale, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { localCosts, type LocalCosts } from '../transport/local-costs.ts';
import { optimalPlan, permutationPlan, rankMatches, type Match } from '../transport/transport.ts';
import { align } from './align.ts';
import { reversesDisk } from '../disk/conformal-map.ts';
import type { Alignment } from './alignment.ts';
import { denseMap } from './dense-map.ts';
import { isSwapped } from './order.ts';
import { procrustes } from '../align/procrustes.ts';

/** Two samples that the optimal transport joins. */
export interface Correspondence extends Omit<Match, 'row' | 'column'> {
  /** Positions in the files' coordinates. */
  a: Vec3;
  b: Vec3;
  /** Vertices of the working meshes. */
  vertexA: number;
  vertexB: number;
}

export interface Comparison extends Alignment {
  settings: Settings;
  transportDistance: number;
  /** The most consistent first. */
  correspondences: Correspondence[];
  /** d^R, N × N, with a row for each sample of A. */
  costs: Float32Array;
  /** 4 × 4, row-major, from A's file coordinates to B's: a rotation or reflection, the scale to equal area, a shift. */
  pose: number[];
}

export interface CompareOptions {
  onProgress?: OnProgress;
  /** A comparison of the same two surfaces, whose alignment is kept where the settings allow. */
  earlier?: Comparison;
}

/** Aligns two surfaces, then transports one onto the other on the side that fits. */
export async function compare(
  a: DiskSurface,
  b: DiskSurface,
  given: Partial<CompareSettings> = {},
  { onProgress = () => {}, earlier }: CompareOptions = {},
): Promise<Comparison> {
  const settings = sharedSettings(a, b, given);
  onProgress('align', 0);
  const reusable = earlier?.settings.mirror === settings.mirror && earlier.settings.map === settings.map;
  const alignment = reusable ? earlier : align(a, b, settings);
  const pose = reusable ? earlier.pose : filePose(a, b, alignment);

  const swapped = isSwapped(a, b);
  const [first, second] = swapped ? [b, a] : [a, b];
  const local = localCosts(first, second, settings.samples, reversesDisk(alignment), (done) =>
    onProgress('costs', done),
  );
  onProgress('transport', 0);
  const plan = await optimalPlan(first, second, local, settings);
  const matches = rankMatches(first, second, local, plan);
  return {
    ...alignment,
    settings,
    transportDistance: plan.distance,
    correspondences: matches.map((match) => correspondence(a, b, swapped ? backwards(match, local) : match)),
    costs: swapped ? transposed(local.costs, local.size) : local.costs,
    pose,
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

function sharedSettings(a: DiskSurface, b: DiskSurface, given: Partial<CompareSettings>): Settings {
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

function filePose(a: DiskSurface, b: DiskSurface, alignment: Alignment): number[] {
  const { motion } = procrustes(a, b, denseMap(a, b, alignment).forward, alignment.mirrored);
  const shift = add(scale(applyRigid(motion, scale(a.centre, -1 / a.scale)), b.scale), b.centre);
  const row = (k: number): number[] => [...scale(vec3At(motion.rotation, k), b.scale / a.scale), shift[k]];
  return [...row(0), ...row(1), ...row(2), 0, 0, 0, 1];
}
