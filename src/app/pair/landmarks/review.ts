import { create } from 'zustand';
import { landmarkStatus } from '../../../pair/pair.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import { opposite, sideNames, type SideName } from '../sides.ts';
import { tellError, usePair } from '../store.ts';
import { inspector } from '../workers.ts';
import {
  changeLandmark,
  pointsOf,
  setLandmarks,
  useLandmarks,
  type LandmarkId,
  type LandmarkState,
} from './store.ts';

/** A landmark on the other surface. It has no position if it is missing, has no counterpart, or is still to come. */
export interface Counterpart {
  position: Vec3 | null;
  status: ReturnType<typeof landmarkStatus>;
}

/** What the user has decided shows at once, without waiting for the worker. */
export function counterpartOf(
  { sets, carried }: Pick<LandmarkState, 'sets' | 'carried'>,
  { side, index }: LandmarkId,
): Counterpart {
  const given = sets[side].points[index];
  if (given.checked !== undefined)
    return { position: given.checked, status: given.checked ? 'checked' : 'missing' };
  const image = carried[side].at(index);
  if (image?.label !== given.label) return { position: null, status: given.position ? 'carried' : 'missing' };
  return { position: image.position, status: landmarkStatus(given, image) };
}

/** The last landmark that the views were asked to bring into sight. */
export const useSought = create<{ sought: LandmarkId | null }>(() => ({ sought: null }));

export function chooseAndShow(id: LandmarkId): void {
  useLandmarks.setState({ chosen: id });
  useSought.setState({ sought: { ...id } });
}

/** The side whose landmarks are under review. */
export const reviewedSide = ({ chosen, sets }: LandmarkState): SideName | undefined =>
  chosen?.side ?? sideNames.find((side) => sets[side].points.length > 0);

export function step(by: 1 | -1): void {
  const state = useLandmarks.getState();
  const side = reviewedSide(state);
  if (!side) return;
  const count = pointsOf(side).length;
  const from = state.chosen?.index ?? (by > 0 ? -1 : 0);
  chooseAndShow({ side, index: (from + by + count) % count });
}

/** Settles the chosen landmark, and goes on to the next that is unchecked. */
function settle(verdict: (counterpart: Counterpart) => Vec3 | null | undefined): void {
  const state = useLandmarks.getState();
  const { chosen } = state;
  if (!chosen) return;
  const checked = verdict(counterpartOf(state, chosen));
  if (checked === undefined) return;
  if (checked !== pointsOf(chosen.side)[chosen.index].checked) changeLandmark(chosen, { checked });
  const open = pointsOf(chosen.side).flatMap((point, index) => (point.checked === undefined ? index : []));
  const next = open.find((index) => index > chosen.index) ?? open.at(0);
  if (next === undefined) useLandmarks.setState({ chosen: null });
  else chooseAndShow({ side: chosen.side, index: next });
}

/** To accept that a landmark has no place is to mark it as missing. One that is still to come must wait. */
const accepted = ({ position, status }: Counterpart): Vec3 | null | undefined =>
  position ?? (status === 'carried' ? undefined : null);

export const acceptChosen = (): void => settle(accepted);

export const markChosenMissing = (): void => settle(() => null);

export function uncheckChosen(): void {
  const { chosen } = useLandmarks.getState();
  if (chosen) changeLandmark(chosen, { checked: undefined });
}

export function acceptAll(): void {
  const state = useLandmarks.getState();
  const side = reviewedSide(state);
  if (!side) return;
  const before = pointsOf(side);
  const points = before.map((point, index) => ({
    ...point,
    checked: accepted(counterpartOf(state, { side, index })),
  }));
  if (points.some(({ checked }, index) => checked !== before[index].checked)) setLandmarks(side, { points });
}

/** Puts a landmark on either surface: on its own, or, as checked, on the other. */
export function place(id: LandmarkId, on: SideName, position: Vec3, amend = false): void {
  changeLandmark(id, on === id.side ? { position } : { checked: position }, amend);
}

/** The views show a decimated mesh, so a point that was put there then goes to the nearest place on the scan itself. */
export function snapToScan(id: LandmarkId, on: SideName): void {
  const shown = usePair.getState().sides[on];
  const { sets } = useLandmarks.getState();
  const { position, checked } = sets[id.side].points[id.index];
  const placed = on === opposite[id.side] ? checked : position;
  if (!shown?.surface.decimated || !placed || !usePair.getState().result) return;
  inspector
    .call((api) => api.onScan(on, placed))
    .then((snapped) => useLandmarks.getState().sets === sets && place(id, on, snapped, true), tellError);
}
