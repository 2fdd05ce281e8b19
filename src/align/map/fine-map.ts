import { lazy, memoize } from '../../numeric/memo.ts';
import { sharpened, sharpenedForPart } from '../../surface/build.ts';
import { evenCells } from '../../surface/cells.ts';
import { featureGradients } from '../../surface/gradients.ts';
import { rootArea, type Surface } from '../../surface/surface.ts';
import { vertexIndex } from '../../surface/vertex-index.ts';
import type { Pose } from '../descriptors.ts';
import { localTurns } from '../warp/local-rotations.ts';
import { basisOf } from '../warp/spline.ts';
import { REACH } from './overlap.ts';
import { withinOverlap } from './part-map.ts';
import {
  fitVertices,
  VERTICES_WITH_RIM,
  VERTICES_FOR_UNLIKE_PATCHES,
  VERTICES_WITHOUT_RIM,
  type VertexSchedule,
} from '../warp/vertex-fit.ts';
import {
  FINE_FOR_UNLIKE_PATCHES,
  FINE_WITH_RIM,
  fineWithoutRim,
  warp,
  type Schedule,
  type Splines,
} from '../warp/warp.ts';
import { followedBy, lessHalfTheMiss, warpsBothWays, type BatchWarp, type Warps } from '../warp/warps.ts';

/** Four times the coarse nodes. */
const FINE_NODES = 1200;

const fineNodes = memoize((surface: Surface) => evenCells(surface, FINE_NODES));

/** Specimens that are less unlike than this have their fine detail in common. Tuned on the molars and the fragments. */
const SHARE_DETAIL = { patches: 0.35, part: 0.5 };

/** What a pair is taken as: two whole patches, two other wholes, or a part and its whole. */
type PairKind = 'patches' | 'wholes' | 'part';

/** The surface with the features that the last steps go by. The stiff warp of an unlike part is too far off for sharp ones. */
export const inDetail = (surface: Surface, kind: PairKind, unlikeness: number): Surface =>
  kind !== 'part' ? sharpened(surface) : unlikeness < SHARE_DETAIL.part ? sharpenedForPart(surface) : surface;

/** Does what the fine map of two wholes needs of one surface, whatever its partner and pose. It is kept with the surface. */
export function prepareFineMap(surface: Surface): void {
  const detailed = sharpened(surface);
  basisOf(fineNodes(detailed));
  featureGradients(detailed);
  vertexIndex(detailed);
}

/** The coarse warp, carried on with more nodes, and then fitted on the vertices. Each way is finished when first used. */
export function fineWarps(
  a: Surface,
  b: Surface,
  pose: Pose,
  unlikeness: number,
  coarse: Splines,
  kind: PairKind,
): Warps<BatchWarp> {
  const [cellsA, cellsB] = [a, b].map((surface) => fineNodes(kind === 'part' ? surface : sharpened(surface)));
  const [schedule, onVertices] = stepsFor(a, b, pose, unlikeness, coarse, kind);
  const rough = warpsBothWays(pose, () => warp(cellsA, cellsB, pose, unlikeness, schedule, coarse));
  const [ofA, ofB] = [a, b].map((surface, side) => {
    const [cells, kept] = [[cellsA, cellsB][side], schedule.masses?.[side]];
    const areas = kept
      ? surface.areas.map(
          (area, vertex) => (area * kept[cells.cellOf[vertex]]) / cells.masses[cells.cellOf[vertex]],
        )
      : surface.areas;
    return { surface: inDetail(surface, kind, unlikeness), cells, areas };
  });
  const [there, back] = [
    followedBy(rough.forward, () => fitVertices(ofA, ofB, rough.forward, unlikeness, onVertices)),
    followedBy(rough.backward, () => fitVertices(ofB, ofA, rough.backward, unlikeness, onVertices)),
  ];
  const finished = ({ nodes }: Surface, own: BatchWarp, other: BatchWarp): BatchWarp => {
    return {
      // Between crowns, the way back adds too little to be worth its time.
      ...(kind === 'patches' ? own : lessHalfTheMiss(own, other)),
      turns: lazy(() => localTurns(own, nodes)),
    };
  };
  return { forward: finished(a, there, back), backward: finished(b, back, there) };
}

function stepsFor(
  a: Surface,
  b: Surface,
  pose: Pose,
  unlikeness: number,
  coarse: Splines,
  kind: PairKind,
): [Schedule, VertexSchedule] {
  if (kind === 'wholes')
    return [fineWithoutRim((rootArea(a) / a.scale) * (rootArea(b) / b.scale)), VERTICES_WITHOUT_RIM];
  if (kind === 'patches')
    return unlikeness < SHARE_DETAIL.patches
      ? [FINE_WITH_RIM, VERTICES_WITH_RIM]
      : [FINE_FOR_UNLIKE_PATCHES, VERTICES_FOR_UNLIKE_PATCHES];
  const warps = warpsBothWays(pose, () => coarse);
  return [
    withinOverlap(FINE_WITH_RIM, [a, b], [a, b].map(fineNodes), warps, REACH.warped),
    VERTICES_WITH_RIM,
  ];
}
