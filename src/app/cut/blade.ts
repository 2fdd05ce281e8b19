import { MathUtils } from 'three';
import { reversed, type Plane } from '../../mesh/cut.ts';
import { extentAlong } from '../../mesh/measures.ts';
import { invertRigid, rotate } from '../../numeric/rigid.ts';
import { add, cross, dot, normalize, scale, subtract, type Vec3 } from '../../numeric/vec3.ts';
import { longAxis } from '../../numeric/long-axis.ts';
import { frameAround, type Frame } from '../scene/frame.ts';

/** The cutting plane as the user holds it, in the coordinates of a model that stands upright along y. */
export interface Blade {
  /** The point that it tilts about. */
  pivot: Vec3;
  /** The tilt to the right and towards the viewer, in radians. */
  sideways: number;
  forward: number;
  keep: 'above' | 'below';
}

export const STEEPEST = Math.PI / 2;
/** Leaves room round the model for the plane and its grips. */
const MARGIN = 1.3;

/** The unit normal on the upper side. */
export const normalOf = ({ sideways, forward }: Pick<Blade, 'sideways' | 'forward'>): Vec3 => [
  Math.sin(sideways) * Math.cos(forward),
  Math.cos(sideways) * Math.cos(forward),
  Math.sin(forward),
];

/** The unit vector in the plane that points to the right. */
export const rightOf = ({ sideways }: Pick<Blade, 'sideways'>): Vec3 => [
  Math.cos(sideways),
  -Math.sin(sideways),
  0,
];

export const heightOf = (blade: Blade): number => dot(blade.pivot, normalOf(blade));

/** The blade moved along its normal, but not off the model. */
export function atHeight(blade: Blade, height: number, model: Float32Array): Blade {
  const normal = normalOf(blade);
  const rise = MathUtils.clamp(height, ...extentAlong(model, normal)) - heightOf(blade);
  return { ...blade, pivot: add(blade.pivot, scale(normal, rise)) };
}

/** The blade tilted so that its edge at `spoke`, from the pivot, rises by `rise`. */
export function lifted(blade: Blade, spoke: Vec3, rise: number): Blade {
  const [x, y, z] = normalize(subtract(normalOf(blade), scale(spoke, rise / dot(spoke, spoke))));
  return {
    ...blade,
    sideways: MathUtils.clamp(Math.atan2(x, y), -STEEPEST, STEEPEST),
    forward: Math.asin(z),
  };
}

/** A direction of the model, in its file's coordinates. */
export const inFile = ({ rotation, centre }: Frame, direction: Vec3): Vec3 =>
  rotate(invertRigid({ rotation, shift: centre }).rotation, direction);

/** In the file's coordinates, with the normal on the side that is kept. */
export function planeOf(blade: Blade, frame: Frame): Plane {
  const normal = inFile(frame, normalOf(blade));
  const plane = { normal, offset: dot(frame.centre, normal) + frame.radius * heightOf(blade) };
  return blade.keep === 'above' ? plane : reversed(plane);
}

/** Stands a mesh so that a plane with a unit normal lies level, and gives the blade on that plane. */
export function standOn(positions: Float64Array, { normal, offset }: Plane): { frame: Frame; blade: Blade } {
  const across = longAxis(positions, normal);
  const tight = frameAround(positions, [...across, ...normal, ...cross(across, normal)]);
  const frame = { ...tight, radius: MARGIN * tight.radius };
  const height = (offset - dot(frame.centre, normal)) / frame.radius;
  return { frame, blade: { pivot: [0, height, 0], sideways: 0, forward: 0, keep: 'above' } };
}
