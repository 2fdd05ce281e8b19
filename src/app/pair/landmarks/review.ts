import type { Vec3 } from '../../../numeric/vec3.ts';
import { landmarkStatus } from '../../../pair/pair.ts';
import { accept, check, uncheck, type Check } from '../../../study/points.ts';
import { amend } from '../../document/store.ts';
import { useExploring } from '../exploring.ts';
import { letter, opposite, sideNames, type SideName } from '../sides.ts';
import { tellError, usePair } from '../store.ts';
import { pairKind } from '../subject.ts';
import { inspector } from '../workers.ts';
import {
  change,
  idOf,
  labelOf,
  landmarksNow,
  mark,
  pointsOf,
  shownMember,
  type LandmarkState,
  type Listed,
} from './store.ts';

/** A landmark on the other surface. It has no position if it is missing, has no counterpart, or is still to come. */
export interface Counterpart {
  position: Vec3 | null;
  status: ReturnType<typeof landmarkStatus> | 'uncertain';
}

/** What the user has decided shows at once, without waiting for the worker. */
export function counterpartOf(
  { sets, carried }: Pick<LandmarkState, 'sets' | 'carried'>,
  { side, index }: Listed,
): Counterpart {
  const given = sets[side].points[index];
  if (given.checked !== undefined)
    return { position: given.checked, status: given.checked ? 'checked' : 'missing' };
  const image = carried[side].at(index);
  if (image?.label !== given.label) return { position: null, status: given.position ? 'carried' : 'missing' };
  return { position: image.position, status: image.uncertain ? 'uncertain' : landmarkStatus(given, image) };
}

export function chooseAndShow(listed: Listed): void {
  mark('chosen', listed);
  useExploring.setState({ sought: { ...listed } });
}

/** The side whose landmarks are under review. */
export const reviewedSide = ({ chosen, sets }: LandmarkState): SideName | undefined =>
  chosen?.side ?? sideNames.find((side) => sets[side].points.length > 0);

export function step(by: 1 | -1): void {
  const state = landmarksNow();
  const side = reviewedSide(state);
  if (!side) return;
  const count = pointsOf(side).length;
  const from = state.chosen?.index ?? (by > 0 ? -1 : 0);
  chooseAndShow({ side, index: (from + by + count) % count });
}

/** A landmark's place on either surface: on its own, or on the other as its counterpart. */
function checkOf(listed: Listed, side: SideName, position: Vec3 | null): Check[] {
  const on = shownMember(side);
  const beside = side === listed.side ? undefined : shownMember(listed.side)?.scan;
  return on ? [{ on, id: idOf(listed), position, beside }] : [];
}

/** To accept that a landmark has no place is to mark it as missing. One that is still to come, or that a poor fit does not carry, must wait. */
function suggestionOf(listed: Listed): Check[] {
  const { position, status } = counterpartOf(landmarksNow(), listed);
  const hasNoPlace = status === 'no-counterpart' || !pointsOf(listed.side)[listed.index].position;
  return position || hasNoPlace ? checkOf(listed, opposite[listed.side], position) : [];
}

/** Settles the chosen landmark, and goes on to the next that is unchecked. */
function settle(verb: string, action: typeof check, checksOf: (chosen: Listed) => Check[]): void {
  const { chosen } = landmarksNow();
  const checks = chosen ? checksOf(chosen) : [];
  if (!chosen || checks.length === 0) return;
  change(`${labelOf(chosen)} was ${verb}.`, (study) => action(study, checks));
  const open = pointsOf(chosen.side).flatMap((point, index) => (point.checked === undefined ? index : []));
  const next = open.find((index) => index > chosen.index) ?? open.at(0);
  if (next === undefined) mark('chosen', null);
  else chooseAndShow({ side: chosen.side, index: next });
}

export const acceptChosen = (): void => settle('accepted', accept, suggestionOf);

export const markChosenMissing = (): void =>
  settle('marked as missing', check, (chosen) => checkOf(chosen, opposite[chosen.side], null));

export function uncheckChosen(): void {
  const { chosen } = landmarksNow();
  const on = chosen && shownMember(opposite[chosen.side]);
  if (on) change(`${labelOf(chosen)} is left to the map.`, (study) => uncheck(study, on, idOf(chosen)));
}

export function acceptAll(): void {
  const side = reviewedSide(landmarksNow());
  if (!side) return;
  const suggestions = pointsOf(side).flatMap((_, index) => suggestionOf({ side, index }));
  change(`All landmarks on ${letter[opposite[side]]} were accepted.`, (study) => accept(study, suggestions));
}

/** With `joins` it is part of the last step, as the moves of one drag are. */
export function place(listed: Listed, on: SideName, position: Vec3, joins = false): void {
  const checks = checkOf(listed, on, position);
  if (joins) amend(pairKind(), (study) => check(study, checks));
  else change(`${labelOf(listed)} was moved on ${letter[on]}.`, (study) => check(study, checks));
}

/** The views show a decimated mesh, so a point that was put there then goes to the nearest place on the scan itself. */
export function snapToScan(listed: Listed, on: SideName): void {
  const { sides, result } = usePair.getState();
  const { sets } = landmarksNow();
  const { position, checked } = sets[listed.side].points.at(listed.index) ?? {};
  const placed = on === listed.side ? position : checked;
  if (!sides[on]?.surface.decimated || !placed || !result) return;
  inspector
    .call((api) => api.onScan(on, placed))
    .then((snapped) => landmarksNow().sets === sets && place(listed, on, snapped, true), tellError);
}
