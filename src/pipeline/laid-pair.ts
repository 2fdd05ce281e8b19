import type { DenseMap } from '../align/candidate.ts';
import { coarseWarps, type WarpStart } from '../align/coarse-map.ts';
import { cuesOf, meanCues, type Cues } from '../align/cues.ts';
import { fineWarps } from '../align/fine-map.ts';
import { heavyLanding, lightLanding } from '../align/landing.ts';
import { withLosses } from '../align/part-map.ts';
import { procrustes, type Superposition } from '../align/procrustes.ts';
import type { Warps } from '../align/warps.ts';
import { isDisk, type DiskSurface } from '../disk/chart.ts';
import { conformalMap, diskChart } from '../disk/conformal-map.ts';
import { lazy, memoize } from '../numeric/memo.ts';
import { measured } from '../surface/build.ts';
import type { Surface } from '../surface/surface.ts';
import { curvatureAgreement } from '../transport/conformal-candidates.ts';
import type { Layout, Start } from './alignment.ts';
import { isSwapped } from './order.ts';

/** Two surfaces as a layout takes them, with all that follows from it. Each piece is worked out when it is first wanted. */
export interface LaidPair {
  /** In the layout's order and working frames. They have the meshes of the surfaces that were given. */
  first: Surface;
  second: Surface;
  coarse(): DenseMap;
  fine(): DenseMap;
  cues(): Cues;
  /** Of the coarse map, from the first to the second and back. */
  there(): Superposition;
  back(): Superposition;
}

const remeasured = memoize((surface: Surface) => measured(surface));

/** The surface in the frame of its radius, as any that is no disk already is. */
export const withoutDisk = (surface: Surface): Surface => (isDisk(surface) ? remeasured(surface) : surface);

/** Whether the layout holds for (b, a). */
export const isLaidBackwards = (a: Surface, b: Surface, { part }: Layout): boolean =>
  part ? part.key !== a.key : isSwapped(a, b);

const known = new WeakMap<Start, LaidPair>();

/** It is kept as long as the layout's `start` is. `scaledPart` spares measuring a part at its scale again. */
export function laidPair(a: Surface, b: Surface, layout: Layout, scaledPart?: Surface): LaidPair {
  if (isLaidBackwards(a, b, layout)) [a, b] = [b, a];
  let pair = known.get(layout.start);
  if (pair?.first.key !== a.key || pair.second.key !== b.key)
    known.set(layout.start, (pair = lay(a, b, layout, scaledPart)));
  return pair;
}

function lay(a: Surface, b: Surface, layout: Layout, scaledPart?: Surface): LaidPair {
  const { start, mirrored } = layout;
  const isPart = start.kind === 'part-warp';
  const maps =
    start.kind === 'mobius'
      ? conformally(asDisk(a), asDisk(b), layout, start)
      : start.kind === 'disk-warp'
        ? warped(a, b, layout, start)
        : warped(
            isPart ? (scaledPart ?? measured(a, start.scale)) : withoutDisk(a),
            withoutDisk(b),
            layout,
            start,
          );
  const { first, second, coarse } = maps;
  return {
    ...maps,
    there: lazy(() => procrustes(first, second, coarse().forward, mirrored, isPart)),
    back: lazy(() => procrustes(second, first, coarse().backward, mirrored, isPart)),
  };
}

type Maps = Omit<LaidPair, 'there' | 'back'>;

function conformally(
  first: DiskSurface,
  second: DiskSurface,
  layout: Layout,
  start: Extract<Start, { kind: 'mobius' }>,
): Maps {
  const map = conformalMap(first, second, layout, start);
  // Bending changes the tilt, but not Gaussian curvature.
  const cues = lazy(() => ({ agreement: curvatureAgreement(first, second, map.forward), gap: 0 }));
  return { first, second, coarse: () => map, fine: () => map, cues };
}

function warped(first: Surface, second: Surface, layout: Layout, start: Start & WarpStart): Maps {
  const isPart = start.kind === 'part-warp';
  const charts =
    start.kind === 'disk-warp' ? [first, second].map((surface) => diskChart(asDisk(surface))) : null;
  const landed = (warps: Warps, landing = lightLanding(start.unlikeness)): DenseMap => {
    const map = {
      forward: landing.map(first, second, warps.forward, charts?.[1]),
      backward: landing.map(second, first, warps.backward, charts?.[0]),
    };
    return isPart ? withLosses(first, second, warps, map) : map;
  };
  const warps = coarseWarps(first, second, layout, start, isPart);
  return {
    first,
    second,
    coarse: lazy(() => landed(warps, charts ? heavyLanding : undefined)),
    fine: lazy(() => landed(fineWarps(first, second, layout, start, isPart))),
    cues: lazy(() => {
      const there = cuesOf(first, second, warps.forward);
      return isPart ? there : meanCues(there, cuesOf(second, first, warps.backward));
    }),
  };
}

function asDisk(surface: Surface): DiskSurface {
  if (isDisk(surface)) return surface;
  throw new Error('An alignment of two disks was used for a surface that is none.');
}
