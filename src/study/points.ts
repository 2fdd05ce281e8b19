// What the user does to landmarks by hand.
import { produce } from 'immer';
import type { Vec3 } from '../numeric/vec3.ts';
import { landmarksOf, pointOn, samePlace, type Member } from './members.ts';
import { freeLabel, isTaken, labelKey, newId, noteOnCuts, pointAt, tidy } from './scheme.ts';
import type { Hash, LandmarkId, Point, Study } from './study.ts';

/** What the user says of one landmark on one member. */
export interface Check {
  on: Member;
  id: LandmarkId;
  /** On the member's mesh. Null if it is missing. */
  position: Vec3 | null;
  /** See `Point`. */
  beside?: Hash;
}

/** A view may lag behind the document, and show what is no longer in it. */
const has = ({ specimens }: Study, { scan }: Member): boolean =>
  specimens.some((own) => own.scan.hash === scan);

export const check = (study: Study, checks: Check[]): Study =>
  produce(study, (draft) => {
    const ids = new Set(study.scheme.flatMap(({ id, deleted }) => (deleted ? [] : id)));
    for (const { on, id, position, beside } of checks.filter(({ on, id }) => ids.has(id) && has(study, on))) {
      const point = pointAt(draft, on.scan, id);
      if (samePlace(point.checked, position)) continue;
      point.checked = position;
      if (beside) point.beside = beside;
      else delete point.beside;
      if (position) noteOnCuts(draft, on.scan, position, (mesh) => mesh === on.mesh.hash);
    }
  });

/** Takes suggested places. A suggestion never overrules the user, and gives way to a file's place. */
export function accept(study: Study, suggestions: Check[]): Study {
  const open = suggestions.flatMap((suggestion) => {
    const { given, checked } = pointOn(study, suggestion.on, suggestion);
    return checked === undefined ? { ...suggestion, position: given ?? suggestion.position } : [];
  });
  return check(study, open);
}

function takeBack(point: Point | undefined): void {
  delete point?.checked;
  delete point?.beside;
}

export const uncheck = (study: Study, on: Member, id: LandmarkId): Study =>
  produce(study, (draft) => {
    takeBack(draft.points[on.scan]?.[id]);
    tidy(draft);
  });

/** All that was done by hand to the landmarks of the whole specimens, or to those of an outline's patches. */
export const uncheckAll = (study: Study, region?: Hash): Study =>
  produce(study, (draft) => {
    const landmarks = landmarksOf(study, region);
    for (const points of Object.values(draft.points)) for (const { id } of landmarks) takeBack(points[id]);
    tidy(draft);
  });

/** It comes last in the scheme, as L07 or the like. */
export function addLandmark(study: Study, on: Member, position: Vec3): Study {
  if (!has(study, on)) return study;
  const { region } = on;
  const first = landmarksOf(study, region).length + 1;
  const label = freeLabel(study, (attempt) => `L${String(first + attempt).padStart(2, '0')}`, region);
  const id = newId(study, [on.scan, position]);
  const scheme = [...study.scheme, { id, label, ...(region && { region }) }];
  return check({ ...study, scheme }, [{ on, id, position }]);
}

export function mayRename(study: Study, id: LandmarkId, label: string): boolean {
  const own = study.scheme.find((landmark) => landmark.id === id);
  if (!own || label.trim() === '') return false;
  return labelKey(own.label) === labelKey(label) || !isTaken(study, label, own.region);
}

export const renameLandmark = (study: Study, id: LandmarkId, label: string): Study =>
  produce(study, ({ scheme }) => {
    for (const landmark of scheme)
      if (landmark.id === id && mayRename(study, id, label)) landmark.label = label.trim();
  });

/** From every specimen. */
export const deleteLandmark = (study: Study, id: LandmarkId): Study =>
  produce(study, (draft) => {
    for (const points of Object.values(draft.points)) delete points[id];
    for (const landmark of draft.scheme)
      if (landmark.id === id && 'fileLabel' in landmark) landmark.deleted = true;
    tidy(draft);
  });

/** From one member. In a lone pair, the checks of their counterparts go with them. */
export const deletePoints = (study: Study, on: Member, ids: LandmarkId[]): Study =>
  produce(study, (draft) => {
    for (const [scan, points] of Object.entries(draft.points)) {
      const goes = ({ given, beside }: Point = {}): boolean =>
        scan === on.scan || (study.kind === 'pair' && beside === on.scan && given === undefined);
      for (const id of ids) if (goes(points[id])) delete points[id];
    }
    tidy(draft);
  });
