import type { PointMap, Side } from '../align/candidate.ts';
import type { ScoredPose } from '../align/pose/closest-points.ts';
import { disagreement, mismatch, type Cues } from '../align/pose/cues.ts';
import { refitPart } from '../align/map/part-map.ts';
import { asPartPose, searchPartPoses, WARPED, type PartPose } from '../align/pose/part-search.ts';
import { PINS_FOR_A_POSE, poseFromPins, swappedPins, type Pin } from '../align/pins.ts';
import { unlikenessAt } from '../align/pose/pose-search.ts';
import { vertexCorners } from '../mesh/adjacency.ts';
import { vertexPoint } from '../mesh/mesh.ts';
import type { Surface } from '../surface/surface.ts';
import type { Layout } from './alignment.ts';
import { denseMap } from './dense-map.ts';
import { laidPair } from './laid-pair.ts';
import { choose, type Reading } from './reading.ts';
import { partAtScale } from './working-surfaces.ts';

/** A pose with more misfit than this is one of unlike specimens, whose scale a warp finds better. */
const REFIT_ABOVE = 2e-4;
/** A pose from pins takes so many steps onto the vertices. */
const STEPS_FROM_PINS = 3;
/**
 * After the warp, a pose's cost is multiplied by these powers of the cues. They speak of the overlap alone, so the part's
 * share in it counts too. Fitted with the powers of the search.
 */
const POWERS = { relief: 0.55, mismatch: 0.2, matched: -0.8 };
/** So many of the part's nodes stand in for pins, to take a pose from a map. */
const HINT_NODES = 24;

/**
 * The best map of one surface as a part of the other. `parts` says which of the two may be it. Where little is left
 * of an unlike specimen the search can miss a pose that the fit as two wholes found, so that is tried too.
 */
export function fitPart(
  a: Surface,
  b: Surface,
  parts: ('a' | 'b')[],
  sides: Side[],
  pins: readonly Pin[],
  asWholes?: Layout,
): Reading {
  const hasPose = pins.length >= PINS_FOR_A_POSE;
  const found = parts.flatMap((name) => {
    const [part, whole, ownPins] = name === 'a' ? [a, b, pins] : [b, a, swappedPins(pins)];
    const [from, to] = [partAtScale(part, 1).surface, whole];
    const hint = (layout: Layout): ScoredPose =>
      poseFromMap(from, to, denseMap(part, whole, layout).forward, layout);
    const poses = hasPose
      ? sides.flatMap((side) => posesFromPins(from, to, ownPins, side))
      : searchPartPoses(from, to, sides, asWholes && hint(asWholes));
    return poses.map((pose) => ({ part, whole, pose }));
  });
  const least = Math.min(...found.map(({ pose }) => pose.promise));
  const candidates = found
    .filter(({ pose }) => hasPose || !(pose.promise > WARPED.within * least))
    .map(({ part, whole, pose }) => {
      const layout = layPart(part, whole, pose);
      return { ...layout, score: scoreOf(pose, laidPair(a, b, layout).cues()) };
    });
  return choose(a, b, candidates, pins);
}

const scoreOf = ({ cost }: PartPose, cues: Cues): number =>
  cost *
  disagreement(cues) ** POWERS.relief *
  mismatch(cues) ** POWERS.mismatch *
  cues.covered[0] ** POWERS.matched;

function poseFromMap(
  part: Surface,
  whole: Surface,
  map: PointMap,
  { mirrored, turnedOver }: Side,
): ScoredPose {
  const pins = Array.from(part.nodes.vertices.subarray(0, HINT_NODES), (vertex) => {
    const point = vertexPoint(vertexCorners(part.mesh)[vertex]);
    return { label: '', a: point, b: map(point) };
  });
  return { ...poseFromPins(part, whole, pins, { mirrored, turnedOver }, true), misfit: 0 };
}

/** As the pins give it, and drawn onto the surface: three clicks are rough, but on unlike specimens the surface misleads. */
function posesFromPins(part: Surface, whole: Surface, pins: readonly Pin[], side: Side): PartPose[] {
  const start = { ...poseFromPins(part, whole, pins, side, true), misfit: 0 };
  return [0, STEPS_FROM_PINS].map((steps) => asPartPose(part, whole, start, steps));
}

function layPart(part: Surface, whole: Surface, found: ScoredPose): Layout {
  const { mirrored, turnedOver } = found;
  const unlikeness = unlikenessAt(partAtScale(part, 1).surface, whole, found, 0);
  const { surface, factor, rest } = partAtScale(part, found.scale);
  const pose = { ...found, scale: rest };
  const { rotation, shift, scale } =
    found.misfit > REFIT_ABOVE ? refitPart(surface, whole, pose, unlikeness) : pose;
  return {
    mirrored,
    turnedOver,
    part: { key: part.key },
    start: { kind: 'part-warp', rotation, shift, scale: factor * scale, unlikeness },
  };
}
