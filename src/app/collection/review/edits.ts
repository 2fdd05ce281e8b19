import { create } from 'zustand';
import type { CollectionResult } from '../../../collection/result.ts';
import type { LandmarkEdit } from '../../../collection/landmarks/edits.ts';
import { previewEdits } from '../../../collection/landmarks/preview.ts';
import { memoize } from '../../../numeric/memo.ts';
import { redone, stepped, undone, type History } from '../../ui/history.ts';
import { dismiss } from '../messages.ts';
import { amend, collectionSnapshot, editsOf, useCollection, type Finished } from '../store.ts';

type Edits = LandmarkEdit[];

/** Its present is always the open collection's `edits`. */
export const useEditHistory = create<History<Edits>>(() => ({
  past: [],
  present: editsOf(collectionSnapshot()),
  future: [],
}));

useCollection.subscribe(({ snapshot }) => {
  const present = editsOf(snapshot);
  if (present !== useEditHistory.getState().present)
    useEditHistory.setState({ past: [], present, future: [] });
});

function travel(step: (history: History<Edits>) => History<Edits>): void {
  useEditHistory.setState(step);
  // That Undo would bring back the edits of its time.
  dismiss('undoable');
  amend({ edits: useEditHistory.getState().present });
}

export const undoEdit = (): void => travel(undone);
export const redoEdit = (): void => travel(redone);

/** One step that can be undone. With `joins` it is part of the step before. */
export function changeEdits(change: (edits: Edits) => Edits, joins = false): void {
  travel((history) => stepped(history, change(history.present), joins));
}

export const keyOf = ({ specimen, label, nth = 0 }: Omit<LandmarkEdit, 'position'>): string =>
  JSON.stringify([specimen, label, nth]);

/** An edit takes the place of an earlier one of its landmark, which keeps new labels in their order. */
export const merged = (edits: Edits, more: Edits): Edits => [
  ...new Map([...edits, ...more].map((edit) => [keyOf(edit), edit])).values(),
];

export const record = (more: Edits): void => changeEdits((edits) => merged(edits, more));

/** Whether a landmark was made in the app, so that it lasts only as long as an edit names it. */
export function isAdded({ landmarks: files, result }: Finished, label: string): boolean {
  if (files.length === 0) return true;
  const all = result.landmarks ?? [];
  const slot = all.at(0)?.findIndex((landmark) => landmark.label === label) ?? -1;
  return (
    slot < 0 || (all.some((own) => own[slot].state === 'checked') && !all.some((own) => own[slot].given))
  );
}

/** The result as the edits leave it, before the other specimens have learnt of them. */
export const reviewed = memoize((study: Finished): CollectionResult => {
  const { result } = study;
  const named = new Set(editsOf(study).map(({ label }) => label));
  const kept = result.landmarks?.[0].map(({ label }) => named.has(label) || !isAdded(study, label)) ?? [];
  if (kept.every(Boolean)) return previewEdits(result, editsOf(study));
  const landmarks = result.landmarks?.map((own) => own.filter((_, slot) => kept[slot]));
  return previewEdits({ ...result, landmarks: landmarks?.[0].length ? landmarks : null }, editsOf(study));
});

export function renameLandmark({ result }: Finished, from: string, to: string): void {
  const renamed = <Named extends { label: string }>(one: Named): Named =>
    one.label === from ? { ...one, label: to } : one;
  amend({ result: { ...result, landmarks: result.landmarks?.map((own) => own.map(renamed)) ?? null } });
  changeEdits((edits) => edits.map(renamed));
}

export const deleteLandmark = (label: string): void =>
  changeEdits((edits) => edits.filter((edit) => edit.label !== label));
