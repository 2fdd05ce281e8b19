import type { Vec3 } from '../numeric/vec3.ts';
import type { Solid } from './isosurface.ts';

// One invented left femur, of which every synthetic bone is a deformation.
// In millimetres: x is medial, y anterior and z proximal, from the knee.

export const HEAD: Vec3 = [44, 8, 384];
export const GREATER_TROCHANTER: Vec3 = [-15, -3, 360];
export const LESSER_TROCHANTER: Vec3 = [16, -16, 323];
export const KNEE: Vec3 = [0, -4, 26];
/** A point inside the bone. */
export const MIDSHAFT: Vec3 = [0, 0, 200];

/** A rod with round ends, which tapers from one radius to the other. */
function rod([ax, ay, az]: Vec3, first: number, [bx, by, bz]: Vec3, last: number): Solid {
  const [dx, dy, dz] = [bx - ax, by - ay, bz - az];
  const squaredLength = dx * dx + dy * dy + dz * dz;
  return (x, y, z) => {
    const t = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy + (z - az) * dz) / squaredLength));
    return length(x - ax - t * dx, y - ay - t * dy, z - az - t * dz) - first - t * (last - first);
  };
}

function ellipsoid([cx, cy, cz]: Vec3, [a, b, c]: Vec3): Solid {
  const least = Math.min(a, b, c);
  return (x, y, z) => least * (length((x - cx) / a, (y - cy) / b, (z - cz) / c) - 1);
}

const ball = (centre: Vec3, radius: number): Solid => ellipsoid(centre, [radius, radius, radius]);
const length = (x: number, y: number, z: number): number => Math.sqrt(x * x + y * y + z * z);

/** Each part is joined to those before it, or hollowed out of them, over a fillet of this width. */
const parts: Record<string, { solid: Solid; fillet: number; hollow?: true }> = {
  shaft: { solid: rod([0, 0, 60], 14.5, [0, 0, 330], 14), fillet: 1 },
  lineaAspera: { solid: rod([0, -11, 140], 4, [-3, -11, 295], 5), fillet: 7 },
  medialFlare: { solid: rod([0, 0, 135], 6, [17, -1, 34], 19), fillet: 10 },
  lateralFlare: { solid: rod([0, 0, 150], 6, [-16, 0, 35], 19), fillet: 10 },
  medialCondyle: { solid: ellipsoid([25, -11, 19], [16, 30, 23]), fillet: 5 },
  lateralCondyle: { solid: ellipsoid([-23, -8, 25], [16, 31, 22]), fillet: 5 },
  medialLip: { solid: ellipsoid([12, 12, 26], [12, 13, 18]), fillet: 5 },
  lateralLip: { solid: ellipsoid([-15, 17, 33], [12, 14, 21]), fillet: 5 },
  medialEpicondyle: { solid: rod([36, -6, 32], 8, [31, -9, 50], 6), fillet: 7 },
  lateralEpicondyle: { solid: ball([-35, -7, 35], 7), fillet: 7 },
  trochlea: { solid: ellipsoid([0, 7, 22], [26, 17, 17]), fillet: 6 },
  notch: { solid: rod([1, -36, 34], 12, [1, -10, 0], 12), fillet: 7, hollow: true },
  patellarGroove: { solid: rod([1, 40, 48], 13, [1, 32, -2], 12), fillet: 7, hollow: true },
  metaphysis: { solid: rod([0, 0, 280], 9, [1, 0, 346], 20), fillet: 10 },
  neck: { solid: rod([7, 1, 346], 19, [33, 6, 375], 15), fillet: 12 },
  head: { solid: ball(HEAD, 24), fillet: 4 },
  greaterTrochanter: { solid: ellipsoid(GREATER_TROCHANTER, [17, 20, 22]), fillet: 8 },
  trochanterTip: { solid: rod([-15, -5, 366], 12, [-10, -9, 379], 10), fillet: 6 },
  crest: { solid: rod([-11, -17, 368], 7, [12, -15, 330], 5), fillet: 7 },
  lesserTrochanter: { solid: rod([5, -5, 316], 12, LESSER_TROCHANTER, 8.5), fillet: 7 },
  fossa: { solid: ball([7, -17, 372], 7), fillet: 6, hollow: true },
  fovea: { solid: ball([71, 7, 390], 7), fillet: 4, hollow: true },
};

const partList = Object.values(parts);

export const femur: Solid = (x, y, z) => {
  let depth = Infinity;
  for (const { solid, fillet, hollow } of partList) {
    const sign = hollow ? -1 : 1;
    const before = sign * depth;
    const own = solid(x, y, z);
    const overlap = Math.max(0, fillet - Math.abs(before - own));
    depth = sign * (Math.min(before, own) - (overlap * overlap) / (4 * fillet));
  }
  return depth;
};

/** Each landmark is the point of the surface next to this one. */
export const femurLandmarks: Record<string, Vec3> = {
  'top of head': [44, 8, 408],
  fovea: [64, 7, 388],
  'top of neck': [17, 3, 382],
  'greater trochanter': [-8, -12, 390],
  'vastus ridge': [-32, -3, 356],
  'lesser trochanter': [22, -22, 324],
  'linea aspera': [-1, -17, 215],
  'adductor tubercle': [36, -11, 53],
  'medial epicondyle': [45, -6, 32],
  'lateral epicondyle': [-43, -7, 35],
  'medial condyle': [25, -41, 19],
  'lateral condyle': [-23, -39, 25],
  'intercondylar notch': [1, 2, 6],
  'lateral lip': [-16, 31, 35],
};
