import type { Landmark } from '../../../mesh/mesh.ts';
import { distance } from '../../../numeric/vec3.ts';

const hasUniqueLabels = (landmarks: Landmark[]): boolean =>
  new Set(landmarks.map(({ label }) => label)).size === landmarks.length;

/**
 * How far each carried landmark lies from the surface's own, or null where it has no partner. They are paired by
 * label or, where labels cannot pair them and the lists are equally long, by order.
 */
export function landmarkErrors(carried: Landmark[], own: Landmark[]): (number | null)[] {
  const labelled = new Map(own.map((landmark) => [landmark.label, landmark]));
  const byLabel =
    hasUniqueLabels(carried) && hasUniqueLabels(own) && carried.some(({ label }) => labelled.has(label));
  return carried.map(({ label, position }, index) => {
    const partner = byLabel ? labelled.get(label) : own.length === carried.length ? own[index] : undefined;
    return position && partner?.position ? distance(position, partner.position) : null;
  });
}
