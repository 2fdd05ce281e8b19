import { create } from 'zustand';
import type { GivenLandmark, GivenLandmarks } from '../../../pair/pair.ts';
import type { Landmark } from '../../../mesh/mesh.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import { redone, stepped, undone, type History } from '../../ui/history.ts';
import { bySide, sideNames, type SideName } from '../sides.ts';
import { usePair, type PairState, type Recipe, type Side } from '../store.ts';
import { newLabel } from './new-label.ts';

export type Sets = Record<SideName, GivenLandmarks>;

/** A landmark, by the side that it belongs to and its place in that side's list. */
export interface LandmarkId {
  side: SideName;
  index: number;
}

export interface LandmarkState {
  /** Each in its own mesh's coordinates. */
  sets: Sets;
  /** Each side's landmarks as they lie on the other. They follow `sets` a moment later. */
  carried: Record<SideName, Landmark[]>;
  /** Sentences on checked landmarks that contradict each other. */
  pinWarnings: string[];
  past: Sets[];
  future: Sets[];
  /** The landmark under review. A pick on the other surface puts it there. */
  chosen: LandmarkId | null;
  /** The landmark that the next pick on its own surface moves. */
  moving: LandmarkId | null;
}

const noLandmarks: GivenLandmarks = { points: [], format: 'csv', space: null };

export const useLandmarks = create<LandmarkState>(() => ({
  sets: bySide(() => noLandmarks),
  carried: bySide(() => []),
  pinWarnings: [],
  past: [],
  future: [],
  chosen: null,
  moving: null,
}));

export const isSame = (id: LandmarkId | null, side: SideName, index: number): boolean =>
  id?.side === side && id.index === index;

export const pointsOf = (side: SideName): GivenLandmark[] => useLandmarks.getState().sets[side].points;

/** The checked landmarks of both sides. */
export function pinsIn(sets: Sets): Recipe['posePins'] {
  return sideNames.flatMap((side) =>
    sets[side].points.flatMap(({ label, position, checked }) => {
      if (!position || !checked) return [];
      return side === 'a' ? { label, a: position, b: checked } : { label, a: checked, b: position };
    }),
  );
}

function travel(step: (history: History<Sets>) => History<Sets>): void {
  useLandmarks.setState(({ past, sets, future, chosen }) => {
    const { present, ...rest } = step({ past, present: sets, future });
    const sameList = chosen && present[chosen.side].points.length === sets[chosen.side].points.length;
    return { ...rest, sets: present, chosen: sameList ? chosen : null, moving: null };
  });
}

export const undo = (): void => travel(undone);
export const redo = (): void => travel(redone);

/** One step that can be undone. With `amend` it joins the step before, as the moves of one drag do. */
export function setLandmarks(side: SideName, changes: Partial<GivenLandmarks>, amend = false): void {
  const { sets } = useLandmarks.getState();
  travel((history) => stepped(history, { ...sets, [side]: { ...sets[side], ...changes } }, amend));
}

/** Its label is new to both sides, since a shared label says that two landmarks are the same. */
export function addLandmark(side: SideName, position: Vec3): void {
  const points = pointsOf(side);
  setLandmarks(side, {
    points: [...points, { label: newLabel(points, sideNames.flatMap(pointsOf)), position }],
  });
}

export function changeLandmark(
  { side, index }: LandmarkId,
  changes: Partial<GivenLandmark>,
  amend = false,
): void {
  const points = pointsOf(side);
  setLandmarks(side, { points: points.with(index, { ...points[index], ...changes }) }, amend);
}

export function deleteLandmark({ side, index }: LandmarkId): void {
  setLandmarks(side, { points: pointsOf(side).toSpliced(index, 1) });
}

/** The landmarks of surfaces that were replaced, which come back when their file is opened again. */
const replacedSets = new Map<string, GivenLandmarks>();
/** Checks hold for one pair of surfaces only, and come back with that pair. */
const replacedChecks = new Map<string, GivenLandmark['checked']>();

const keyOf = (side: Side | null): string => (side ? `${side.file.name}/${side.surface.key}` : '');

function checkKey({ sides }: PairState, side: SideName, { label, position }: Landmark): string {
  const owners = side === 'a' ? [sides.a, sides.b] : [sides.b, sides.a];
  return JSON.stringify([owners.map(keyOf), label, position]);
}

usePair.subscribe((now, before) => {
  const isReplaced = (side: SideName): boolean => now.sides[side]?.file !== before.sides[side]?.file;
  if (!sideNames.some(isReplaced)) return;
  const old = useLandmarks.getState().sets;
  for (const side of sideNames) {
    replacedSets.set(keyOf(before.sides[side]), old[side]);
    for (const point of old[side].points) replacedChecks.set(checkKey(before, side, point), point.checked);
  }
  const sets = bySide((side) => {
    const set = isReplaced(side) ? (replacedSets.get(keyOf(now.sides[side])) ?? noLandmarks) : old[side];
    const points = set.points.map((point) => ({
      ...point,
      checked: replacedChecks.get(checkKey(now, side, point)),
    }));
    return { ...set, points };
  });
  useLandmarks.setState({ ...useLandmarks.getInitialState(), sets });
});
