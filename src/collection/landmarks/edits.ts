import type { Vec3 } from '../../numeric/vec3.ts';
import type { CollectionResult, PlacedLandmark } from '../result.ts';

/** What the user has said of one landmark of one specimen. Of several edits of it, the last holds. */
export interface LandmarkEdit {
  /** The specimen's name. */
  specimen: string;
  /** A label that no file has adds a landmark to the whole collection. */
  label: string;
  /** Where a label repeats: how many landmarks before this one have it. */
  nth?: number;
  /** Where it is, in the mesh file's coordinates, whether accepted or moved. Null if it is missing. */
  position: Vec3 | null;
}

/** One specimen's edits, by the landmark's place in the list. */
export type SlotEdits = Map<number, Vec3 | null>;

/** A landmark that no specimen has suggested a place for. */
export const unplaced = (label: string): PlacedLandmark => ({
  label,
  position: null,
  given: false,
  state: 'missing',
  suggested: null,
  doubt: null,
  templates: 0,
  spread: null,
  error: null,
});

export function editOf(
  { specimens, landmarks }: CollectionResult,
  specimen: number,
  slot: number,
  position: Vec3 | null,
): LandmarkEdit {
  const labels = (landmarks?.[specimen] ?? []).map(({ label }) => label);
  const nth = labels.slice(0, slot).filter((label) => label === labels[slot]).length;
  return { specimen: specimens[specimen].name, label: labels[slot], ...(nth > 0 && { nth }), position };
}

/** Each specimen's edits, and the labels that they add to the list. Edits of other specimens are passed over. */
export function sortEdits(
  edits: LandmarkEdit[],
  names: string[],
  labels: string[],
): { added: string[]; bySpecimen: SlotEdits[] } {
  const specimenNamed = new Map(names.map((name, index) => [name, index]));
  const slotsOf = new Map<string, number[]>();
  labels.forEach((label, slot) => slotsOf.set(label, [...(slotsOf.get(label) ?? []), slot]));
  const added: string[] = [];
  const bySpecimen = names.map((): SlotEdits => new Map());
  for (const { specimen, label, nth = 0, position } of edits) {
    const index = specimenNamed.get(specimen);
    if (index === undefined) continue;
    if (!slotsOf.has(label)) slotsOf.set(label, [labels.length + added.push(label) - 1]);
    const slot = slotsOf.get(label)?.[nth];
    if (slot !== undefined) bySpecimen[index].set(slot, position);
  }
  return { added, bySpecimen };
}
