import { Matrix, solve } from 'ml-matrix';
import { locatorOf } from '../mesh/locator.ts';
import { interpolate, positionOf, type SurfacePoint } from '../mesh/mesh.ts';
import { sum } from '../numeric/arrays.ts';
import { lazy } from '../numeric/memo.ts';
import { fitRigid, fitSimilarity } from '../numeric/rigid.ts';
import { add, distance, dot, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { Feature, FEATURE_COUNT } from '../surface/features.ts';
import type { Surface } from '../surface/surface.ts';
import { amended, type DenseMap, type PointMap, type Side } from './candidate.ts';
import type { Pose } from './descriptors.ts';

/** Two points that the user says go together. */
export interface Pin {
  label: string;
  a: SurfacePoint;
  b: SurfacePoint;
}

/** So many pins fix a pose and, with their normals, a side. */
export const PINS_FOR_A_POSE = 3;

/** The length that a pin's normal counts for in its pose. Three points alone are their own mirror image. Tuned on the molars, as the next is. */
const NORMAL_ARM = 0.06;
/**
 * How far a pin's correction spreads, in the working frame. Small misses are local, since those of neighbouring
 * landmarks hardly correlate. Where pins miss by `gross` or more, the map is wrong at large, and a wide share is added.
 */
const SPREAD = { near: 0.05, wide: 0.3, gross: 0.06 };
/** Within this of a pin, a point has a counterpart whatever the map thinks. */
const VOUCHED = 0.02;

export const swappedPins = (pins: readonly Pin[]): Pin[] =>
  pins.map(({ label, a, b }) => ({ label, a: b, b: a }));

export const inFrame = ({ mesh, points }: Surface, point: SurfacePoint): Vec3 =>
  positionOf({ faces: mesh.faces, positions: points }, point);

/** The pose that brings the pins together best. A part is `scaled` too. */
export function poseFromPins(
  a: Surface,
  b: Surface,
  pins: readonly Pin[],
  side: Side,
  scaled: boolean,
): Required<Pose> {
  const [onA, onB] = [pins.map((pin) => inFrame(a, pin.a)), pins.map((pin) => inFrame(b, pin.b))];
  const factor = scaled ? fitSimilarity(onA.flat(), onB.flat(), side).scale : 1;
  const withNormals = (surface: Surface, key: 'a' | 'b', places: Vec3[], arm: number): number[] =>
    places.flatMap((place, k) => {
      const normal = vec3At(
        interpolate(surface.mesh.faces, surface.features, FEATURE_COUNT, pins[k][key]).slice(Feature.normal),
        0,
      );
      return [...add(place, scale(normal, arm)), ...add(place, scale(normal, -arm))];
    });
  const from = withNormals(
    a,
    'a',
    onA.map((place) => scale(place, factor)),
    side.turnedOver ? -NORMAL_ARM : NORMAL_ARM,
  );
  return { ...side, ...fitRigid(from, withNormals(b, 'b', onB, NORMAL_ARM), side), scale: factor };
}

/** How far a map sends each pin from its partner, in the working frame of `b`. */
export function pinMisses(b: Surface, map: PointMap, pins: readonly Pin[]): number[] {
  return pins.map((pin) => distance(inFrame(b, map(pin.a)), inFrame(b, pin.b)));
}

/** The map, corrected to pass through each pin. The surroundings of a pin follow it. */
export function pinned(a: Surface, b: Surface, map: DenseMap, pins: readonly Pin[]): DenseMap {
  if (pins.length === 0) return map;
  return {
    forward: throughPins(a, b, map.forward, pins),
    backward: throughPins(b, a, map.backward, swappedPins(pins)),
  };
}

function throughPins(from: Surface, to: Surface, map: PointMap, pins: readonly Pin[]): PointMap {
  const centres = pins.map((pin) => inFrame(from, pin.a));
  const correction = lazy(() => {
    const misses = pins.map((pin) => subtract(inFrame(to, pin.b), inFrame(to, map(pin.a))));
    const wide =
      Math.min(4, sum(misses.map((miss) => dot(miss, miss))) / pins.length / SPREAD.gross ** 2) *
      Math.min(1, (pins.length - 1) / 2);
    const kernel = (p: Vec3, q: Vec3): number =>
      Math.exp(-distance(p, q) / SPREAD.near) + wide * Math.exp(-((distance(p, q) / SPREAD.wide) ** 2));
    // The ridge lets two pins share a place.
    const system = new Matrix(
      centres.map((p, i) => centres.map((q, j) => kernel(p, q) + (i === j ? 1e-9 : 0))),
    );
    const weights = solve(system, new Matrix(misses)).to1DArray();
    return (place: Vec3): Vec3 =>
      centres.map((centre, k) => scale(vec3At(weights, k), kernel(place, centre))).reduce(add);
  });
  return amended(map, (image, point) => {
    const place = inFrame(from, point);
    const moved = locatorOf(to.mesh).nearest(
      add(positionOf(to.mesh, image), scale(correction()(place), to.scale)),
    );
    return centres.some((centre) => distance(centre, place) < VOUCHED) ? moved : { ...image, ...moved };
  });
}
