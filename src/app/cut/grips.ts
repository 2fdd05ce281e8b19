import { Vector3 } from 'three';
import { add, cross, norm, normalize, scale, type Vec3 } from '../../numeric/vec3.ts';
import type { Orbit } from '../scene/orbit.ts';
import type { Projection } from '../scene/projection.ts';
import { atHeight, heightOf, lifted, normalOf, type Blade } from './blade.ts';
import type { Bench } from './store.ts';

/** A place on the blade's edge to hold it by. */
export interface Grip {
  action: 'move' | 'tilt';
  /** From the pivot. */
  spoke: Vec3;
}

/** The direction of the model that points along an axis of the screen: x right, y up, z at the viewer. */
export const alongScreen = (orbit: Orbit, axis: Vec3): Vec3 =>
  new Vector3(...axis).transformDirection(orbit.matrix(false).invert()).toArray();

/** At the left, right and front of the blade, however the view is turned. */
export function gripsOf(blade: Blade, radius: number, orbit: Orbit): Grip[] {
  const normal = normalOf(blade);
  const level = cross(normal, alongScreen(orbit, [0, 0, 1]));
  const right = norm(level) > 0.05 ? normalize(level) : alongScreen(orbit, [1, 0, 0]);
  return [
    { action: 'move', spoke: scale(right, -radius) },
    { action: 'tilt', spoke: scale(right, radius) },
    { action: 'tilt', spoke: scale(cross(right, normal), radius) },
  ];
}

/** Gives the blade for a drag of x, y pixels, which takes the grip along the normal as that shows on screen. */
export function dragOf(
  { action, spoke }: Grip,
  { blade, model }: Bench,
  view: Projection,
  unit: number,
): (x: number, y: number) => Blade {
  const [foot, tip] = [view.pixelOf(blade.pivot), view.pixelOf(add(blade.pivot, normalOf(blade)))];
  const shown = { x: tip.x - foot.x, y: tip.y - foot.y };
  // A normal that points at the viewer has no direction on screen, and up stands in for it.
  const up = Math.hypot(shown.x, shown.y) > unit / 4 ? shown : { x: 0, y: -unit };
  return (x, y) => {
    const rise = (x * up.x + y * up.y) / (up.x ** 2 + up.y ** 2);
    return action === 'move' ? atHeight(blade, heightOf(blade) + rise, model) : lifted(blade, spoke, rise);
  };
}
