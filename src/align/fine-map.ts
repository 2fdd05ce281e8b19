import { lazy, memoize } from '../numeric/memo.ts';
import { add } from '../numeric/vec3.ts';
import { sharpened } from '../surface/build.ts';
import { evenCells } from '../surface/cells.ts';
import { rootArea, type Surface } from '../surface/surface.ts';
import type { Pose } from './descriptors.ts';
import { REACH } from './overlap.ts';
import { withinOverlap } from './part-map.ts';
import { snug, SNUG, SNUG_FOR_UNLIKE_DISKS } from './snug.ts';
import { FINE_FOR_UNLIKE_DISKS, FINE_WITH_RIM, fineWithoutRim, warp, type Splines } from './warp.ts';
import { warpsBothWays, type BatchWarp, type Warp, type Warps } from './warps.ts';

/** Four times the coarse nodes. */
const FINE_NODES = 1200;

const fineNodes = memoize((surface: Surface) => evenCells(surface, FINE_NODES));

/** Specimens that are less unlike than this have their fine detail in common. Tuned on the four sets of bones. */
const SHARE_DETAIL = 0.5;

/** The surface with the features that the last steps of the fine map go by. */
export const inDetail = (surface: Surface, unlikeness: number): Surface =>
  unlikeness < SHARE_DETAIL ? sharpened(surface) : surface;

/** The coarse warp, carried on with more nodes, and then drawn snug on the vertices. Each way is finished when first used. */
export function fineWarps(
  a: Surface,
  b: Surface,
  pose: Pose,
  unlikeness: number,
  coarse: Splines,
  kind: 'disks' | 'wholes' | 'part',
): Warps {
  const [cellsA, cellsB] = [fineNodes(a), fineNodes(b)];
  const [forDisks, snugness] =
    kind === 'disks' && unlikeness >= SHARE_DETAIL
      ? [FINE_FOR_UNLIKE_DISKS, SNUG_FOR_UNLIKE_DISKS]
      : [FINE_WITH_RIM, SNUG];
  const schedule =
    kind === 'part'
      ? withinOverlap(
          FINE_WITH_RIM,
          [a, b],
          [cellsA, cellsB],
          warpsBothWays(pose, () => coarse),
          REACH.warped,
        )
      : kind === 'disks'
        ? forDisks
        : fineWithoutRim((rootArea(a) / a.scale) * (rootArea(b) / b.scale));
  const rough = warpsBothWays(pose, () => warp(cellsA, cellsB, pose, unlikeness, schedule, coarse));
  const [ofA, ofB] = [a, b].map((surface, side) => {
    const [cells, kept] = [fineNodes(surface), schedule.masses?.[side]];
    const areas = kept
      ? surface.areas.map(
          (area, vertex) => (area * kept[cells.cellOf[vertex]]) / cells.masses[cells.cellOf[vertex]],
        )
      : surface.areas;
    return { surface: inDetail(surface, unlikeness), cells, areas };
  });
  const finished = (from: typeof ofA, to: typeof ofA, start: BatchWarp): Warp => {
    const rest = lazy(() => snug(from, to, start, unlikeness, snugness));
    return { pose: start.pose, at: (point) => add(start.at(point), rest().at(point)) };
  };
  return { forward: finished(ofA, ofB, rough.forward), backward: finished(ofB, ofA, rough.backward) };
}
