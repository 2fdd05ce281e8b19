import type { CollectionResult, PlacedLandmark } from '../result.ts';
import { sortEdits, unplaced, type LandmarkEdit, type SlotEdits } from './edits.ts';
import { withEdits } from './pinning.ts';

/**
 * What the edits do to their own specimens, at once and without a surface; `startUpdate` does the rest.
 * It takes a finished result and all the edits. A specimen that they do not change keeps its very list.
 */
export function previewEdits(result: CollectionResult, edits: LandmarkEdit[]): CollectionResult {
  const names = result.specimens.map(({ name }) => name);
  const labels = (result.landmarks?.[0] ?? []).map(({ label }) => label);
  const { added, bySpecimen } = sortEdits(edits, names, labels);
  if (labels.length + added.length === 0) return result;
  const landmarks = bySpecimen.map((own, i) => {
    const earlier = result.landmarks?.[i] ?? [];
    const listed = added.length > 0 ? [...earlier, ...added.map(unplaced)] : earlier;
    return showsEdits(listed, own) ? listed : withEdits(listed, own);
  });
  return { ...result, landmarks };
}

/** Whether a specimen's landmarks have these edits, and no others. */
export function showsEdits(own: PlacedLandmark[], edits: SlotEdits): boolean {
  return own.every(({ state, position, suggested, status }, slot) => {
    const edit = edits.get(slot);
    if (edit === undefined) return state !== 'checked' && !(state === 'missing' && suggested);
    if (edit === null) return state === 'missing' && !status;
    return state === 'checked' && edit.every((x, axis) => x === position?.[axis]);
  });
}
