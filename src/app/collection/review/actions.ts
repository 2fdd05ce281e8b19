import type { CollectionResult, PlacedLandmark } from '../../../collection/result.ts';
import { editOf, type LandmarkEdit } from '../../../collection/landmarks/edits.ts';
import { indices, leastBy } from '../../../numeric/arrays.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import { newLabel } from '../../pair/landmarks/new-label.ts';
import { changeEdits, keyOf, record, redoEdit, undoEdit, useEditHistory } from './edits.ts';
import { seek, useWalk, visit } from './walk.ts';

/** The specimen under review. */
export interface Subject {
  result: CollectionResult;
  index: number;
  /** As they are on screen, which is where they are accepted. */
  landmarks: PlacedLandmark[];
  slot: number | null;
}

const editAt = ({ result, index }: Subject, slot: number, position: Vec3 | null): LandmarkEdit =>
  editOf(result, index, slot, position);

export function stepLandmark({ landmarks: { length }, slot }: Subject, by: 1 | -1): void {
  if (length > 0) seek(((slot ?? (by > 0 ? -1 : 0)) + by + length) % length);
}

/** To the next landmark that is unchecked, or to none. */
function goOn({ landmarks, slot }: Subject): void {
  const open = indices(landmarks.length).filter((k) => k !== slot && landmarks[k].state === 'carried');
  const next = open.find((k) => k > (slot ?? -1)) ?? open.at(0);
  if (next === undefined) useWalk.setState({ slot: null });
  else seek(next);
}

export function chooseMostDoubtful({ landmarks }: Subject): void {
  if (landmarks.length > 0) seek(leastBy(indices(landmarks.length), (k) => -(landmarks[k].doubt ?? -1)));
}

/** With no landmark chosen there is nothing to judge yet, so it chooses one. */
export function accept(subject: Subject): void {
  const { landmarks, slot } = subject;
  if (slot === null) return chooseMostDoubtful(subject);
  if (landmarks[slot].state === 'carried') record([editAt(subject, slot, landmarks[slot].position)]);
  goOn(subject);
}

export function acceptAll(subject: Subject): void {
  const edits = subject.landmarks.flatMap(({ state, position }, slot) =>
    state === 'carried' ? editAt(subject, slot, position) : [],
  );
  if (edits.length > 0) record(edits);
  useWalk.setState({ slot: null });
}

export function markMissing(subject: Subject): void {
  if (subject.slot === null) return;
  record([editAt(subject, subject.slot, null)]);
  goOn(subject);
}

export const place = (subject: Subject, slot: number, position: Vec3): void =>
  record([editAt(subject, slot, position)]);

export function addLandmark({ result, index, landmarks }: Subject, position: Vec3): void {
  record([{ specimen: result.specimens[index].name, label: newLabel(landmarks), position }]);
  useWalk.setState({ slot: landmarks.length });
}

/** Takes back what was said of the chosen landmark, if anything was. */
export function resetting(subject: Subject, edits: LandmarkEdit[]): (() => void) | undefined {
  if (subject.slot === null) return undefined;
  const key = keyOf(editAt(subject, subject.slot, null));
  const others = edits.filter((edit) => keyOf(edit) !== key);
  return others.length < edits.length ? () => changeEdits(() => others) : undefined;
}

/** A step is taken back in sight, on whichever specimen it was made. */
function inSight(travel: () => void): void {
  const before = useEditHistory.getState().present;
  travel();
  const after = useEditHistory.getState().present;
  const [had, has] = [new Set(before), new Set(after)];
  const changed = [...before.filter((edit) => !has.has(edit)), ...after.filter((edit) => !had.has(edit))];
  const { order, specimen } = useWalk.getState();
  if (changed.some((edit) => edit.specimen === specimen)) return;
  const elsewhere = changed.find((edit) => order.includes(edit.specimen));
  if (elsewhere) visit(elsewhere.specimen);
}

export const undo = (): void => inSight(undoEdit);
export const redo = (): void => inSight(redoEdit);
