import { Matrix, solve } from 'ml-matrix';
import { add, distance, scale, subtract, type Vec3 } from '../../numeric/vec3.ts';
import { rmsRadius } from '../../shape/pose.ts';
import type { PlacedLandmark } from '../result.ts';
import type { SlotEdits } from './edits.ts';

/**
 * How far corrections are felt: this share of the landmarks' RMS radius, or of their own RMS length if that is more.
 * It is short, since the errors of the molars' landmarks are all but independent, and a longer reach adds to them.
 */
const REACH = { radius: 0.25, correction: 0.8 };
/** The variance of an error that no neighbour shares, beside 1 for that which they do. */
const OWN_ERROR = 1;

/** Whether it may serve as a template. */
export const isConfirmed = ({ state }: PlacedLandmark): boolean => state === 'given' || state === 'checked';

/**
 * One specimen's landmarks with its edits, in place of any earlier ones. A checked landmark is exactly where
 * the user put it, and the carried ones near it share its correction. That may lift them a little off the surface.
 */
export function withEdits(own: PlacedLandmark[], edits: SlotEdits): PlacedLandmark[] {
  const edited = own.map((landmark, slot) => withEdit(landmark, edits.get(slot)));
  const correctionAt = interpolateCorrections(edited);
  return edited.map((landmark) =>
    landmark.state === 'carried' && landmark.position
      ? { ...landmark, position: add(landmark.position, correctionAt(landmark.position)) }
      : landmark,
  );
}

function withEdit(landmark: PlacedLandmark, position: Vec3 | null | undefined): PlacedLandmark {
  const { given, suggested } = landmark;
  if (position === undefined) {
    if (given) return landmark;
    return { ...landmark, position: suggested, state: suggested ? 'carried' : 'missing', error: null };
  }
  const edited: PlacedLandmark = {
    ...landmark,
    position,
    given: false,
    state: position ? 'checked' : 'missing',
    doubt: null,
    error: position && suggested && distance(position, suggested),
  };
  delete edited.status;
  return edited;
}

/** Kriging: the expected error of a suggestion, given the errors of those that were checked. */
function interpolateCorrections(own: PlacedLandmark[]): (place: Vec3) => Vec3 {
  const pins = own.flatMap(({ state, position, suggested }) =>
    state === 'checked' && position && suggested
      ? [{ place: suggested, correction: subtract(position, suggested) }]
      : [],
  );
  const reach = Math.max(
    REACH.radius * rmsRadius(own.flatMap(({ suggested }) => suggested ?? [])),
    (REACH.correction * Math.hypot(...pins.flatMap(({ correction }) => correction))) / Math.sqrt(pins.length),
  );
  if (!(reach > 0)) return () => [0, 0, 0];
  const likenesses = (place: Vec3): number[] =>
    pins.map((pin) => Math.exp(-((distance(place, pin.place) / reach) ** 2)));
  const covariance = new Matrix(pins.map(({ place }) => likenesses(place))).add(
    Matrix.eye(pins.length, pins.length, OWN_ERROR),
  );
  const weights = solve(
    covariance,
    new Matrix(pins.map(({ correction }) => correction)),
  ).to2DArray() as Vec3[];
  return (place) =>
    likenesses(place)
      .map((likeness, k) => scale(weights[k], likeness))
      .reduce(add);
}
