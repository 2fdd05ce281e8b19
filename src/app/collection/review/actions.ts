import type { CollectionResult, PlacedLandmark } from '../../../collection/result.ts';
import { indices, leastBy } from '../../../numeric/arrays.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import type { Member } from '../../../study/members.ts';
import * as points from '../../../study/points.ts';
import type { LandmarkId } from '../../../study/study.ts';
import { act, studyOf } from '../../document/store.ts';
import { landmarkName } from '../wording.ts';
import { seek, useWalk } from './walk.ts';

/** The specimen under review. */
export interface Subject {
  result: CollectionResult;
  index: number;
  member: Member;
  /** As they are on screen, which is where they are accepted. */
  landmarks: PlacedLandmark[];
  ids: LandmarkId[];
  slot: number | null;
}

const checkAt = ({ member, ids }: Subject, slot: number, position: Vec3 | null): points.Check => ({
  on: member,
  id: ids[slot],
  position,
});

const nameAt = ({ landmarks, member }: Subject, slot: number): string =>
  `${landmarkName(landmarks[slot], slot)} of ${member.name}`;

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
  const { slot } = subject;
  if (slot === null) return chooseMostDoubtful(subject);
  acceptSlots(subject, [slot], `${nameAt(subject, slot)} was accepted.`);
  goOn(subject);
}

export function acceptAll(subject: Subject): void {
  acceptSlots(
    subject,
    indices(subject.landmarks.length),
    `All landmarks of ${subject.member.name} were accepted.`,
  );
  useWalk.setState({ slot: null });
}

function acceptSlots(subject: Subject, slots: number[], words: string): void {
  const suggestions = slots
    .filter((slot) => subject.landmarks[slot].state === 'carried')
    .map((slot) => checkAt(subject, slot, subject.landmarks[slot].position));
  act('collection', words, (study) => points.accept(study, suggestions));
}

export function markMissing(subject: Subject): void {
  const { slot } = subject;
  if (slot === null) return;
  act('collection', `${nameAt(subject, slot)} was marked as missing.`, (study) =>
    points.check(study, [checkAt(subject, slot, null)]),
  );
  goOn(subject);
}

export const place = (subject: Subject, slot: number, position: Vec3): void =>
  act('collection', `${nameAt(subject, slot)} was moved.`, (study) =>
    points.check(study, [checkAt(subject, slot, position)]),
  );

export function addLandmark({ member, landmarks }: Subject, position: Vec3): void {
  act('collection', `A landmark was added on ${member.name}.`, (study) =>
    points.addLandmark(study, member, position),
  );
  useWalk.setState({ slot: landmarks.length });
}

/** Takes back what was said of the chosen landmark, if anything was. */
export function resetting(subject: Subject): (() => void) | undefined {
  const { member, ids, slot } = subject;
  if (slot === null || studyOf('collection')?.points[member.scan]?.[ids[slot]]?.checked === undefined)
    return undefined;
  return () =>
    act('collection', `The edit of ${nameAt(subject, slot)} was taken back.`, (study) =>
      points.uncheck(study, member, ids[slot]),
    );
}

export function mayRename(id: LandmarkId, label: string): boolean {
  const study = studyOf('collection');
  return !!study && points.mayRename(study, id, label);
}

export const renameLandmark = (id: LandmarkId, label: string): void =>
  act('collection', `A landmark was named ${label}.`, (study) => points.renameLandmark(study, id, label));

export const deleteLandmark = (id: LandmarkId, label: string): void =>
  act(
    'collection',
    `${label} was deleted from every specimen.`,
    (study) => points.deleteLandmark(study, id),
    { aloud: true },
  );
