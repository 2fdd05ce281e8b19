// The landmarks of the pair on screen. They are read from its study, and changed there.
import { useSyncExternalStore } from 'react';
import type { LandmarkFormat } from '../../../formats/landmark-file.ts';
import type { CarriedLandmark } from '../../../mesh/mesh.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import type { GivenLandmark, GivenLandmarks } from '../../../pair/pair.ts';
import type { Member } from '../../../study/members.ts';
import { landmarksInPair, type PairLandmarks, type Recipe } from '../../../study/pair.ts';
import * as points from '../../../study/points.ts';
import type { Action, LandmarkId } from '../../../study/study.ts';
import { remember } from '../../ui/remember.ts';
import { act, useWork } from '../../document/store.ts';
import { useExploring } from '../exploring.ts';
import { bySide, letter, sideNames, type SideName } from '../sides.ts';
import { tell, usePair } from '../store.ts';
import { pairKind, pairMembers, pairStudy, suggestedIn } from '../subject.ts';

export type Sets = Record<SideName, GivenLandmarks>;

/** A landmark, by the side that lists it and its place in that list. */
export interface Listed {
  side: SideName;
  index: number;
}

export interface LandmarkState extends PairLandmarks {
  /** Each side's landmarks as they lie on the other. They follow `sets` a moment later. */
  carried: Record<SideName, CarriedLandmark[]>;
  /** The landmark under review. A pick on the other surface puts it there. */
  chosen: Listed | null;
  /** The landmark that the next pick on its own surface moves. */
  moving: Listed | null;
}

/** What is on screen, as the study now has it. */
export function shownMember(side: SideName): Member | null {
  const [shown, held] = [usePair.getState().sides[side]?.member ?? null, pairMembers()[side]];
  return shown && shown.mesh.hash === held?.mesh.hash ? held : shown;
}

const none: PairLandmarks = {
  sets: bySide(() => ({ points: [], format: 'csv', space: null })),
  ids: bySide(() => []),
};

const chosenFormat = (): LandmarkFormat | undefined => useWork.getState()[pairKind()]?.view.landmarkFormat;

const listsNow = remember(
  () => {
    const study = pairStudy();
    return [
      study?.scheme,
      study?.points,
      study?.sources,
      useWork.getState().link,
      chosenFormat(),
      ...sideNames.map(shownMember),
    ];
  },
  (): PairLandmarks => {
    const [study, { link }, format] = [pairStudy(), useWork.getState(), chosenFormat()];
    if (!study) return none;
    const { sets, ids } = landmarksInPair(study, bySide(shownMember), link ? suggestedIn(link) : undefined);
    // Only Slicer's formats record a space, so a chosen format is written in the mesh's own.
    return { ids, sets: format ? bySide((side) => ({ ...sets[side], format, space: null })) : sets };
  },
);

export const landmarksNow = remember(
  () => [
    listsNow(),
    usePair.getState().carried,
    useExploring.getState().chosen,
    useExploring.getState().moving,
  ],
  (): LandmarkState => {
    const [lists, exploring] = [listsNow(), useExploring.getState()];
    const [chosen, moving] = [exploring.chosen, exploring.moving].map((marked) => {
      const index = marked ? lists.ids[marked.side].indexOf(marked.id) : -1;
      return marked && index >= 0 ? { side: marked.side, index } : null;
    });
    return { ...lists, carried: usePair.getState().carried, chosen, moving };
  },
);

export function watchLandmarks(listener: () => void): () => void {
  const ends = [useWork, usePair, useExploring].map((store) => store.subscribe(listener));
  return () => ends.forEach((end) => end());
}

export const useLandmarks = <Part = LandmarkState>(select = (state: LandmarkState) => state as Part): Part =>
  useSyncExternalStore(watchLandmarks, () => select(landmarksNow()));

export const isSame = (listed: Listed | null, side: SideName, index: number): boolean =>
  listed?.side === side && listed.index === index;

export const pointsOf = (side: SideName): GivenLandmark[] => landmarksNow().sets[side].points;

export const idOf = ({ side, index }: Listed): LandmarkId => landmarksNow().ids[side][index];

export const labelOf = ({ side, index }: Listed): string => pointsOf(side)[index].label;

/** Sets the landmark under review, or the one that is to be moved. */
export const mark = (role: 'chosen' | 'moving', listed: Listed | null): void =>
  useExploring.setState({ [role]: listed && { side: listed.side, id: idOf(listed) } });

/** The checked landmarks of both sides. One that both list is one pin. */
export function pinsIn(sets: Sets): Recipe['posePins'] {
  const pins = sideNames.flatMap((side) =>
    sets[side].points.flatMap(({ label, position, checked }) => {
      if (!position || !checked) return [];
      return side === 'a' ? { label, a: position, b: checked } : { label, a: checked, b: position };
    }),
  );
  return [...new Map(pins.map((pin) => [JSON.stringify(pin), pin])).values()];
}

export function change(words: string, action: Action): void {
  useExploring.setState({ moving: null });
  act(pairKind(), words, action);
}

export function addLandmark(side: SideName, position: Vec3): void {
  const on = shownMember(side);
  if (on)
    change(`A landmark was added on ${letter[side]}.`, (study) => points.addLandmark(study, on, position));
}

export function renameLandmark(listed: Listed, label: string): void {
  const [id, study] = [idOf(listed), pairStudy()];
  if (study && !points.mayRename(study, id, label))
    return tell({ tone: 'error', text: `Another landmark is named ${label} already. Choose another name.` });
  change(`${labelOf(listed)} was renamed.`, (now) => points.renameLandmark(now, id, label));
}

/** One of a side's landmarks, or all. */
export function deleteLandmarks(side: SideName, index?: number): void {
  const on = shownMember(side);
  const ids = index === undefined ? landmarksNow().ids[side] : [idOf({ side, index })];
  const words =
    index === undefined
      ? `The landmarks of ${letter[side]} were deleted.`
      : `${labelOf({ side, index })} of ${letter[side]} was deleted.`;
  if (on) change(words, (study) => points.deletePoints(study, on, ids));
}

/** A side's landmarks where the map has carried them. A checked one is the other side's own, and so has no error. */
export const carriedByMap = ({ sets, carried }: LandmarkState, side: SideName): CarriedLandmark[] =>
  carried[side].map((landmark, index) =>
    sets[side].points.at(index)?.checked ? { ...landmark, position: null } : landmark,
  );
