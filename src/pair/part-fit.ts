import type { PointMap, Side } from '../align/candidate.ts';
import { refitPart } from '../align/map/part-map.ts';
import { PINS_FOR_A_POSE, poseFromPins, swappedPins, type Pin } from '../align/pins.ts';
import { agreementOf } from '../align/pose/agreement.ts';
import { closeFit } from '../align/pose/close-fit.ts';
import type { ScoredPose } from '../align/pose/closest-points.ts';
import {
  asPartPose,
  AT_ANY_SIZE,
  atKnownSize,
  refinedPartPose,
  searchPartPoses,
  type PartPose,
} from '../align/pose/part-search.ts';
import { unlikenessAt } from '../align/pose/pose-search.ts';
import { rigidWarps } from '../align/warp/warps.ts';
import { vertexCorners } from '../mesh/adjacency.ts';
import { vertexPoint } from '../mesh/mesh.ts';
import { lazy } from '../numeric/memo.ts';
import { arePatches } from '../surface/axes.ts';
import { rootArea, type Surface } from '../surface/surface.ts';
import type { Layout } from './alignment.ts';
import { denseMap } from './dense-map.ts';
import type { PartSearches } from './in-turn.ts';
import { ranked, type Reading } from './reading.ts';
import { intactShare, partAtScale } from './working-surfaces.ts';

/** The files' units are trusted for a search where they give the part between these shares of the whole's area. */
const SHARES = { least: 0.06, most: 1.15 };
/** A pose from pins takes so many steps onto the vertices. */
const STEPS_FROM_PINS = 3;
/** So many of the part's nodes stand in for pins, to take a pose from a map. */
const HINT_NODES = 24;

/** Each of two surfaces as a part of the other, given how they fit `asWholes`. The one that looks more broken comes first. */
export function eitherAsPart(
  a: Surface,
  b: Surface,
  sides: Side[],
  pins: readonly Pin[],
  asWholes: Layout,
): PartSearches<Reading> {
  const inPlace = (part: Surface, whole: Surface): Reading[] => {
    const own = partAtScale(part, 1).surface;
    const pose = poseFromMap(own, whole, denseMap(part, whole, asWholes).forward, asWholes);
    return laid(part, whole, 1, [refinedPartPose(own, whole, pose)]);
  };
  const [ofA, ofB] = [
    partSearches(a, b, sides, pins, asWholes),
    partSearches(b, a, sides, swappedPins(pins), asWholes),
  ];
  // Pins choose among all readings at once.
  if (pins.length >= PINS_FOR_A_POSE) {
    const both = lazy(() => [...ofA[0](), ...ofB[0]()]);
    return { searches: [both] };
  }
  const inTurn = lazy(() => (intactArea(a) < intactArea(b) ? [...ofA, ...ofB] : [...ofB, ...ofA]));
  return {
    // A closed bone whose break goes unseen can fit a whole one well in a wrong pose. A patch's rim would tell.
    ...(arePatches(a, b) && { inPlace: () => [...inPlace(a, b), ...inPlace(b, a)] }),
    searches: [...ofA, ...ofB].map((_, turn) => () => inTurn()[turn]()),
  };
}

const intactArea = (surface: Surface): number => intactShare(surface) * rootArea(surface) ** 2;

/**
 * The searches for one surface on the other as its part: at the size that the files give it, and at any size.
 * Where little is left of an unlike specimen they can miss a pose that the fit `asWholes` found, so that is tried too.
 */
export function partSearches(
  part: Surface,
  whole: Surface,
  sides: Side[],
  pins: readonly Pin[],
  asWholes?: Layout,
): (() => Reading[])[] {
  const own = (): Surface => partAtScale(part, 1).surface;
  const fromPins = (): Reading[] =>
    ranked(
      sides.flatMap((side) => {
        const { surface, factor } = partAtScale(part, poseFromPins(own(), whole, pins, side, true).scale);
        return layouts(part, whole, factor, posesFromPins(surface, whole, pins, side));
      }),
    );
  const atGivenSize = (): Reading[] => {
    const share = intactArea(part) / rootArea(whole) ** 2;
    if (share < SHARES.least || share > SHARES.most) return [];
    const { surface, factor, rest } = partAtScale(part, own().scale / whole.scale);
    return laid(part, whole, factor, searchPartPoses(surface, whole, sides, atKnownSize(rest, share)));
  };
  const atAnySize = (): Reading[] => {
    const hint = asWholes && poseFromMap(own(), whole, denseMap(part, whole, asWholes).forward, asWholes);
    return laid(part, whole, 1, searchPartPoses(own(), whole, sides, AT_ANY_SIZE, hint));
  };
  return pins.length >= PINS_FOR_A_POSE ? [fromPins] : [atGivenSize, atAnySize];
}

/** The poses are of the part as it is measured at `factor`. */
const layouts = (
  part: Surface,
  whole: Surface,
  factor: number,
  poses: PartPose[],
): (Layout & { cost: number })[] =>
  poses.map((pose) => ({
    ...layPart(part, whole, { ...pose, scale: factor * pose.scale }),
    cost: pose.promise,
  }));

const laid = (...found: Parameters<typeof layouts>): Reading[] => ranked(layouts(...found));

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

/**
 * Squared misses onto the vertices, in the whole's frame. From the first on, a warp finds the scale better than the steps
 * did. The second is that of very unlike specimens.
 */
const MISFIT = { refit: 1.1e-4, unlike: 2e-4 };
/** The mean gap under which a part is a piece of that very surface. Two femora leave over three times as much. */
const EXACT = 3e-4;

function layPart(part: Surface, whole: Surface, found: ScoredPose): Layout {
  const { mirrored, turnedOver } = found;
  const { surface, factor, rest } = partAtScale(part, found.scale);
  const pose = { ...found, scale: rest };
  const misfit = closeFit(surface, whole, pose, 0).misfit * rest ** 2;
  const isExact = agreementOf(surface, whole, rigidWarps(pose).forward).gap < EXACT;
  // The whole's nodes are too sparse to tell how well a small part fits.
  const unlikeness = isExact ? 0 : Math.min(unlikenessAt(surface, whole, pose, 0), misfit / MISFIT.unlike);
  const { rotation, shift, scale } =
    !isExact && misfit > MISFIT.refit ? refitPart(surface, whole, pose, unlikeness) : pose;
  return {
    mirrored,
    turnedOver,
    part: { key: part.key },
    start: { kind: 'part-warp', rotation, shift, scale: factor * scale, unlikeness },
  };
}
