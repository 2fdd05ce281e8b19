import { add, distance, scale, subtract, type Vec3 } from '../numeric/vec3.ts';
import { GREATER_TROCHANTER, HEAD, KNEE, LESSER_TROCHANTER, MIDSHAFT } from './femur.ts';

/** The proportions of a femur. Those without a unit are multiples of the undeformed one's. */
export interface FemurForm {
  size: number;
  shaftLength: number;
  shaftWidth: number;
  /** How far the midshaft bows forward, in millimetres. */
  bow: number;
  /** How far the neck is turned forward, in radians. */
  anteversion: number;
  /** How far the head stands from the shaft, and above the trochanters. */
  neckLength: number;
  neckRise: number;
  head: number;
  greaterTrochanter: number;
  lesserTrochanter: number;
  kneeWidth: number;
  kneeDepth: number;
}

/** Four invented species, each named for the way of moving that such a femur suits. */
export const femurForms = {
  walker: {
    size: 1,
    shaftLength: 0.9,
    shaftWidth: 1.05,
    bow: 9,
    anteversion: 0.1,
    neckLength: 1.05,
    neckRise: 1,
    head: 1.02,
    greaterTrochanter: 1,
    lesserTrochanter: 1,
    kneeWidth: 1,
    kneeDepth: 1,
  },
  climber: {
    size: 0.7,
    shaftLength: 0.72,
    shaftWidth: 1.1,
    bow: 14,
    anteversion: 0.2,
    neckLength: 0.95,
    neckRise: 1.25,
    head: 1.1,
    greaterTrochanter: 0.85,
    lesserTrochanter: 1.15,
    kneeWidth: 1.08,
    kneeDepth: 0.82,
  },
  leaper: {
    size: 0.4,
    shaftLength: 1.05,
    shaftWidth: 0.95,
    bow: 3,
    anteversion: 0.03,
    neckLength: 0.85,
    neckRise: 0.8,
    head: 0.88,
    greaterTrochanter: 1.15,
    lesserTrochanter: 1.25,
    kneeWidth: 0.85,
    kneeDepth: 1.18,
  },
  digger: {
    size: 0.3,
    shaftLength: 0.55,
    shaftWidth: 1.3,
    bow: 6,
    anteversion: 0.12,
    neckLength: 0.95,
    neckRise: 0.85,
    head: 0.97,
    greaterTrochanter: 1.3,
    lesserTrochanter: 1.3,
    kneeWidth: 1.12,
    kneeDepth: 1,
  },
} satisfies Record<string, FemurForm>;

export type FemurSpecies = keyof typeof femurForms;

/** Half the length of the part of the shaft that a form stretches, bows and twists. */
const HALF_SHAFT = 150;

/** Where a point of the undeformed femur lies in a form. Each step is smooth and one to one. */
export function deformed(form: FemurForm, point: Vec3): Vec3 {
  const near = (centre: Vec3, reach: number): number => Math.exp(-((distance(point, centre) / reach) ** 2));
  const swelling = (centre: Vec3, reach: number, factor: number): Vec3 =>
    scale(subtract(point, centre), (factor - 1) * near(centre, reach));
  const knee = near(KNEE, 90);
  const [x, y, z] = [
    swelling(HEAD, 45, form.head),
    swelling(GREATER_TROCHANTER, 35, form.greaterTrochanter),
    scale([14, -14, 0], (form.lesserTrochanter - 1) * near(LESSER_TROCHANTER, 18)),
    scale([44 * (form.neckLength - 1), 0, 40 * (form.neckRise - 1)], near(HEAD, 45)),
    scale([point[0] * (form.kneeWidth - 1), point[1] * (form.kneeDepth - 1), 0], knee),
  ].reduce(add, point);

  const along = (z - MIDSHAFT[2]) / HALF_SHAFT;
  const middle = Math.exp(-2 * along ** 2);
  const width = 1 + (form.shaftWidth - 1) * middle;
  const turn = (form.anteversion * (1 + Math.tanh(along))) / 2;
  const [cos, sin] = [width * Math.cos(turn), width * Math.sin(turn)];
  const stretch = (HALF_SHAFT * (form.shaftLength - 1) * along) / (1 + along ** 4) ** 0.25;
  return scale(
    [cos * x - sin * y, sin * x + cos * y + form.bow * middle, z - MIDSHAFT[2] + stretch],
    form.size,
  );
}
