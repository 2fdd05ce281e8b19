import { pairLandmarks } from '../../../formats/pairing.ts';
import type { Landmark } from '../../../mesh/mesh.ts';
import { distance } from '../../../numeric/vec3.ts';

/**
 * How far each carried landmark lies from the surface's own, or null where it has no partner. `note` says where they
 * were not simply paired by label.
 */
export function landmarkErrors(
  carried: Landmark[],
  own: Landmark[],
): { errors: (number | null)[]; note?: string } {
  if (carried.length === 0 || own.length === 0) return { errors: carried.map(() => null) };
  const pairing = pairLandmarks(own, carried);
  const errors = carried.map(({ position }, index) => {
    const partner = own[pairing.places?.[index] ?? -1]?.position;
    return position && partner ? distance(position, partner) : null;
  });
  if (!pairing.places) return { errors, note: `This list gets no errors. ${pairing.problem}` };
  return {
    errors,
    note: pairing.byOrder ? 'The errors pair the two lists by order, since their labels differ.' : undefined,
  };
}
