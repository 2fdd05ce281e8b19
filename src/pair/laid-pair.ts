import type { DenseMap, PointMap, Side } from '../align/candidate.ts';
import type { WarpStart } from '../align/map/coarse-map.ts';
import { fineWarps, inDetail } from '../align/map/fine-map.ts';
import {
  coarseLanding,
  exactLanding,
  lightLanding,
  partLanding,
  type Landing,
} from '../align/map/landing.ts';
import { withLosses } from '../align/map/losses.ts';
import { warpPart } from '../align/map/part-map.ts';
import { procrustes, type Superposition } from '../align/procrustes.ts';
import { COARSE, warp } from '../align/warp/warp.ts';
import { rigidWarps, warpsBothWays, type BatchWarp, type Warps } from '../align/warp/warps.ts';
import { isDisk, type DiskSurface } from '../disk/chart.ts';
import { conformalMap } from '../disk/conformal-map.ts';
import type { Mobius } from '../disk/mobius.ts';
import { lazy } from '../numeric/memo.ts';
import { arePatches } from '../surface/axes.ts';
import type { Surface } from '../surface/surface.ts';
import type { Layout, Start } from './alignment.ts';
import { isSwapped } from './order.ts';
import { partAtScale } from './working-surfaces.ts';

/** Two surfaces as a layout takes them, with all that follows from it. Each piece is worked out when it is first wanted. */
export interface LaidPair {
  /** In the layout's order and working frames. They have the meshes of the surfaces that were given. */
  first: Surface;
  second: Surface;
  coarse(): DenseMap;
  fine(): DenseMap;
  /** Those of the coarse map. A conformal one has none. */
  warps: Warps<BatchWarp> | null;
  /** Of the coarse map, from the first to the second and back. */
  there(): Superposition;
  back(): Superposition;
}

/** Whether the layout holds for (b, a). */
export const isLaidBackwards = (a: Surface, b: Surface, { part }: Layout): boolean =>
  part ? part.key !== a.key : isSwapped(a, b);

const known = new WeakMap<Start, LaidPair>();

/** It is kept as long as the layout's `start` is. */
export function laidPair(a: Surface, b: Surface, layout: Layout): LaidPair {
  if (isLaidBackwards(a, b, layout)) [a, b] = [b, a];
  let pair = known.get(layout.start);
  if (pair?.first.key !== a.key || pair.second.key !== b.key)
    known.set(layout.start, (pair = lay(a, b, layout)));
  return pair;
}

function lay(a: Surface, b: Surface, { start, mirrored, turnedOver }: Layout): LaidPair {
  const side = { mirrored, turnedOver };
  const maps =
    start.kind === 'mobius' ? conformally(asDisk(a), asDisk(b), side, start) : warped(a, b, side, start);
  const { first, second, coarse } = maps;
  const factor = start.kind === 'part-warp' ? 'free' : 1;
  return {
    ...maps,
    there: lazy(() => procrustes(first, second, coarse().forward, mirrored, factor)),
    back: lazy(() => procrustes(second, first, coarse().backward, mirrored, factor)),
  };
}

type Maps = Omit<LaidPair, 'there' | 'back'>;

function conformally(first: DiskSurface, second: DiskSurface, side: Side, mobius: Mobius): Maps {
  const map = conformalMap(first, second, side, mobius);
  return { first, second, warps: null, coarse: () => map, fine: () => map };
}

function warped(a: Surface, b: Surface, side: Side, start: Extract<Start, WarpStart>): Maps {
  const { rotation, shift, unlikeness } = start;
  const part = start.kind === 'part-warp' ? partAtScale(a, start.scale) : null;
  const [first, second] = [part?.surface ?? a, b];
  const kind = part ? 'part' : arePatches(a, b) ? 'patches' : 'wholes';
  const pose = { ...side, rotation, shift, scale: part?.rest ?? 1 };
  const splines = lazy(() =>
    part
      ? warpPart(first, second, pose, unlikeness)
      : warp(first.nodes, second.nodes, pose, unlikeness, COARSE),
  );
  const warps = warpsBothWays(pose, splines);
  const landed = (
    { forward, backward }: Warps<BatchWarp>,
    landing: Landing,
    looks = (surface: Surface): Surface => surface,
  ): DenseMap => {
    const oneWay = (from: Surface, to: Surface, way: BatchWarp): PointMap => {
      const map = landing.map(looks(from), looks(to), way);
      return part ? withLosses(from, to, way, map) : map;
    };
    return { forward: oneWay(first, second, forward), backward: oneWay(second, first, backward) };
  };
  if (unlikeness === 0) {
    const rigid = rigidWarps(pose);
    const map = lazy(() => landed(rigid, exactLanding));
    return { first, second, warps: rigid, coarse: map, fine: map };
  }
  return {
    first,
    second,
    warps,
    coarse: lazy(() => landed(warps, coarseLanding[kind](unlikeness))),
    fine: lazy(() =>
      landed(
        fineWarps(first, second, pose, unlikeness, splines(), kind),
        (part ? partLanding : lightLanding)(unlikeness),
        (surface) => inDetail(surface, kind, unlikeness),
      ),
    ),
  };
}

function asDisk(surface: Surface): DiskSurface {
  if (isDisk(surface)) return surface;
  throw new Error('An alignment of two disks was used for a surface that is none.');
}
