import type { Landmark } from '../mesh/mesh.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import { leastBy } from '../numeric/arrays.ts';
import { indices } from './distance-matrix.ts';

/** The landmarks that came with one specimen. */
export interface GivenLandmarks {
  specimen: number;
  fileName: string;
  landmarks: Landmark[];
}

/** One list of labels for the whole collection, and each template's landmarks by their place in it. */
interface LandmarkScheme {
  labels: string[];
  templates: Map<number, Map<number, Vec3>>;
  warnings: string[];
}

/**
 * Matches the templates' landmarks by label, starting from the commonest list of labels.
 * A file that shares no label with that list is matched by order if it is as long, since Slicer
 * puts the specimen's name in each label. A label that no file gives a position is dropped.
 */
export function landmarkScheme(given: GivenLandmarks[]): LandmarkScheme {
  const keyLists = given.map(({ landmarks }) => distinctKeys(landmarks));
  const commonest = commonestList(keyLists);
  const labelOf = new Map(keyLists[commonest].map((key, k) => [key, given[commonest].landmarks[k].label]));
  const standard = [...labelOf.keys()];
  const warnings: string[] = [];
  const byOrder: string[] = [];
  const positions = new Map<number, Map<string, Vec3>>();

  given.forEach(({ specimen, fileName, landmarks }, file) => {
    let keys = keyLists[file];
    const extra = landmarks.filter((_, k) => !standard.includes(keys[k])).map(({ label }) => label);
    if (extra.length === keys.length && keys.length === standard.length) {
      keys = standard;
      byOrder.push(fileName);
    } else if (extra.length === keys.length) {
      warnings.push(
        `${fileName} is not used: it shares no label with ${given[commonest].fileName}, and has ` +
          `${keys.length} landmarks, not ${standard.length}. Give it the same labels.`,
      );
      return;
    } else if (extra.length > 0) {
      warnings.push(
        `${fileName} has labels that ${given[commonest].fileName} lacks, which count as further landmarks: ${extra.join(', ')}.`,
      );
    }
    const own = new Map<string, Vec3>();
    landmarks.forEach(({ label, position }, k) => {
      if (!labelOf.has(keys[k])) labelOf.set(keys[k], label);
      if (position) own.set(keys[k], position);
    });
    if (own.size > 0) positions.set(specimen, own);
  });
  if (byOrder.length > 0) {
    warnings.push(
      `Landmarks are matched by order, since no label is shared with ${given[commonest].fileName}, in: ${byOrder.join(', ')}.`,
    );
  }

  const placed = [...labelOf].filter(([key, label]) => {
    const found = [...positions.values()].some((own) => own.has(key));
    if (!found) warnings.push(`Landmark ${label} is missing on every specimen, and is left out.`);
    return found;
  });
  const slots = new Map(placed.map(([key], slot) => [key, slot]));
  const bySlot = (own: Map<string, Vec3>): Map<number, Vec3> =>
    new Map([...own].map(([key, position]) => [slots.get(key) ?? -1, position]));
  return {
    labels: placed.map(([, label]) => label),
    templates: new Map([...positions].map(([specimen, own]) => [specimen, bySlot(own)])),
    warnings,
  };
}

/** Labels without regard to case or outer blanks. The nth use of a label matches the nth in another file. */
function distinctKeys(landmarks: Landmark[]): string[] {
  const uses = new Map<string, number>();
  return landmarks.map(({ label }) => {
    const text = label.trim().toLowerCase();
    uses.set(text, (uses.get(text) ?? 0) + 1);
    return `${uses.get(text)} ${text}`;
  });
}

/** Of equally common lists, the longest. */
function commonestList(lists: string[][]): number {
  const texts = lists.map((list) => JSON.stringify(list));
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return leastBy(indices(lists.length), (k) => 1 / (lists[k].length + 2) - (counts.get(texts[k]) ?? 0));
}
