// Steps on a draft of the document, which several actions share.
import type { Vec3 } from '../numeric/vec3.ts';
import { digest } from './digest.ts';
import { landmarksOf } from './members.ts';
import type { Hash, LandmarkId, Point, Study } from './study.ts';

/** It follows from what the landmark is, so that it means the same in every study. */
export function newId({ scheme }: Study, origin: unknown): LandmarkId {
  const taken = new Set(scheme.map(({ id }) => id));
  for (let attempt = 0; ; attempt++) {
    const id = `L${digest([origin, attempt])}`;
    if (!taken.has(id)) return id;
  }
}

/** Files pair their labels without regard to case or outer blanks. */
export const labelKey = (label: string): string => label.trim().toLowerCase();

export const isTaken = (study: Study, label: string, region?: Hash): boolean =>
  landmarksOf(study, region).some((landmark) => labelKey(landmark.label) === labelKey(label));

/** The first of a row of labels that no landmark has. */
export function freeLabel(study: Study, labelAt: (attempt: number) => string, region?: Hash): string {
  for (let attempt = 0; ; attempt++) if (!isTaken(study, labelAt(attempt), region)) return labelAt(attempt);
}

/** For a landmark that was made by hand, when another comes with its label. */
export const labelApart = (study: Study, label: string): string =>
  freeLabel(study, (attempt) => `${label} by hand${attempt > 0 ? ` ${attempt + 1}` : ''}`);

/** The point to write to. */
export function pointAt(draft: Study, scan: Hash, id: LandmarkId): Point {
  draft.points[scan] ??= {};
  draft.points[scan][id] ??= {};
  return draft.points[scan][id];
}

/** A place is new on a scan. Each cut of that scan counts it as cut away, unless it `isKnownOn` the kept mesh. */
export function noteOnCuts(
  draft: Study,
  scan: Hash,
  position: Vec3,
  isKnownOn: (mesh: Hash) => boolean,
): void {
  for (const { scan: own, cut } of draft.specimens)
    if (cut && own.hash === scan && !isKnownOn(cut.kept.hash)) cut.beyond.push(position);
}

/** Drops the points that say nothing, and the landmarks that have no point. */
export function tidy(draft: Study): void {
  const used = new Set<LandmarkId>();
  for (const [scan, points] of Object.entries(draft.points)) {
    for (const [id, { given, checked }] of Object.entries(points)) {
      if (given === undefined && checked === undefined) delete points[id];
      else used.add(id);
    }
    if (Object.keys(points).length === 0) delete draft.points[scan];
    if (!Object.values(points).some(({ given }) => given !== undefined)) delete draft.sources[scan];
  }
  const hasFiles = draft.kind === 'collection' && Object.keys(draft.sources).length > 0;
  const kept = draft.scheme.filter(({ id, deleted }) => (deleted ? hasFiles : used.has(id)));
  if (kept.length < draft.scheme.length) draft.scheme = kept;
}
