import type { GivenLandmark } from '../../pair/pair.ts';
import { keysOf, pairLandmarks } from '../../formats/pairing.ts';
import { InputError } from '../../mesh/input-error.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import { someOf } from '../../mesh/wording.ts';

/** A's landmarks, each checked at the pin on B that has its label. A pin without a position pins nothing. */
export function withPins(
  landmarks: Landmark[],
  pins: Landmark[],
  file: string,
): { points: GivenLandmark[]; warnings: string[] } {
  const unused = new Map(keysOf(pins).map((key, k) => [key, pins[k]]));
  const points = keysOf(landmarks).map((key, k): GivenLandmark => {
    const checked = unused.get(key)?.position;
    if (!checked || !landmarks[k].position) return landmarks[k];
    unused.delete(key);
    return { ...landmarks[k], checked };
  });
  const labelsOf = (list: Landmark[]): string =>
    someOf(list.flatMap(({ label, position }) => (position ? label : [])));
  const left = labelsOf([...unused.values()]);
  if (unused.size === pins.length) {
    throw new InputError(
      left ? `No pin has the label of a landmark of A: they are ${left}.` : 'No pin has a position on B.',
      `Put each pin on B, and name it as its landmark of A: ${labelsOf(landmarks)}.`,
      { file },
    );
  }
  const warnings = left ? [`These pins are not used, since A has no landmark of their label: ${left}.`] : [];
  const pairing = pairLandmarks(landmarks, pins);
  if (!pairing.places || pairing.byOrder)
    warnings.push('Its labels are only numbers. Check that each pin has the number of its landmark on A.');
  return { points, warnings };
}
