import { create } from 'zustand';
import type { GivenLandmarks } from '../../../exports/pair/pair.ts';
import type { Landmark } from '../../../mesh/mesh.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import { latestOnly } from '../../ui/latest-only.ts';
import { bySide, sideNames, type SideName } from '../sides.ts';
import { tellError, usePair, type Side } from '../store.ts';
import { inspector } from '../workers.ts';

type Sets = Record<SideName, GivenLandmarks>;

export interface LandmarkState {
  /** Each in its own mesh's coordinates. */
  sets: Sets;
  /** Each side's landmarks as they lie on the other. */
  carried: Record<SideName, Landmark[]>;
  past: Sets[];
  future: Sets[];
  /** The landmark that the next pick on its surface moves. */
  moving: { side: SideName; index: number } | null;
}

const noLandmarks: GivenLandmarks = { points: [], format: 'csv', space: null };

export const useLandmarks = create<LandmarkState>(() => ({
  sets: bySide(() => noLandmarks),
  carried: bySide(() => []),
  past: [],
  future: [],
  moving: null,
}));

/** One step that can be undone. With `amend` it joins the step before, as the moves of one drag do. */
export function setLandmarks(side: SideName, changes: Partial<GivenLandmarks>, amend = false): void {
  useLandmarks.setState(({ sets, past }) => ({
    sets: { ...sets, [side]: { ...sets[side], ...changes } },
    past: amend ? past : [...past, sets],
    future: [],
    moving: null,
  }));
}

const pointsOf = (side: SideName): Landmark[] => useLandmarks.getState().sets[side].points;

export function addLandmark(side: SideName, position: Vec3): void {
  const points = pointsOf(side);
  const numbered = (count: number): string => `L${String(count).padStart(2, '0')}`;
  let count = points.length + 1;
  while (points.some(({ label }) => label === numbered(count))) count++;
  setLandmarks(side, { points: [...points, { label: numbered(count), position }] });
}

export function changeLandmark(
  side: SideName,
  index: number,
  changes: Partial<Landmark>,
  amend = false,
): void {
  const points = pointsOf(side);
  setLandmarks(side, { points: points.with(index, { ...points[index], ...changes }) }, amend);
}

export function deleteLandmark(side: SideName, index: number): void {
  setLandmarks(side, { points: pointsOf(side).toSpliced(index, 1) });
}

export function undo(): void {
  const { sets, past, future } = useLandmarks.getState();
  const last = past.at(-1);
  if (last)
    useLandmarks.setState({ sets: last, past: past.slice(0, -1), future: [sets, ...future], moving: null });
}

export function redo(): void {
  const { sets, past, future } = useLandmarks.getState();
  const next = future.at(0);
  if (next)
    useLandmarks.setState({ sets: next, past: [...past, sets], future: future.slice(1), moving: null });
}

const queue = latestOnly(tellError);

function carry(): void {
  queue(async () => {
    const { result } = usePair.getState();
    if (!result) return;
    const [a, b] = await inspector.call((api) =>
      Promise.all(sideNames.map((side) => api.carry(side, pointsOf(side)))),
    );
    if (usePair.getState().result === result) useLandmarks.setState({ carried: { a, b } });
  });
}

/** The landmarks of surfaces that were replaced, which come back when their file is opened again. */
const replacedSets = new Map<string, GivenLandmarks>();
const keyOf = (side: Side | null): string => (side ? `${side.file.name}/${side.surface.key}` : '');

usePair.subscribe((now, before) => {
  const replaced = sideNames.filter((side) => now.sides[side]?.file !== before.sides[side]?.file);
  if (replaced.length > 0) {
    const sets = { ...useLandmarks.getState().sets };
    for (const side of replaced) replacedSets.set(keyOf(before.sides[side]), sets[side]);
    for (const side of replaced) sets[side] = replacedSets.get(keyOf(now.sides[side])) ?? noLandmarks;
    useLandmarks.setState({ sets, carried: bySide(() => []), past: [], future: [], moving: null });
  }
  if (now.result !== before.result) carry();
});

useLandmarks.subscribe((now, before) => {
  if (now.sets !== before.sets) carry();
});
