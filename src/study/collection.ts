// What a run takes from the document, and how a result that lags behind it is shown.
import { unplaced, type LandmarkEdit } from '../collection/landmarks/edits.ts';
import type { Templates } from '../collection/landmarks/templates.ts';
import type { CollectionResult } from '../collection/result.ts';
import type { CollectionInput, CollectionOptions } from '../collection/run/types.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import { digest } from './digest.ts';
import { annotationOf } from './given.ts';
import { landmarksOf, membersOf, pointOn } from './members.ts';
import type { Hash, LandmarkId, Study } from './study.ts';

/** All that a collection's distances and shapes depend on. */
export interface RunInput {
  meshes: { fileName: string; hash: Hash }[];
  options: CollectionOptions;
  /** The outline, if the meshes are its patches. */
  region: Hash | null;
}

export function runInputOf(study: Study, byRegion: boolean): RunInput {
  const region = byRegion ? study.region : null;
  return {
    meshes: membersOf(study, byRegion).map(({ mesh }) => ({ fileName: mesh.file.name, hash: mesh.hash })),
    options: region?.options ?? study.options,
    region: region?.outline.patch.hash ?? null,
  };
}

/** The landmarks and corrections as a run takes them. `ids` run beside the scheme. */
export interface LandmarkInput {
  ids: LandmarkId[];
  landmarks: Templates;
  edits: LandmarkEdit[];
  sides: NonNullable<CollectionInput['sides']>;
}

export function landmarkInputOf(study: Study, byRegion: boolean): LandmarkInput {
  const scheme = landmarksOf(study, byRegion ? study.region?.outline.patch.hash : undefined);
  const uses = new Map<string, number>();
  const names = scheme.map(({ label }) => {
    const nth = uses.get(label) ?? 0;
    uses.set(label, nth + 1);
    return { label, nth };
  });
  const given = new Map<string, Map<number, Vec3>>();
  const edits: LandmarkEdit[] = [];
  const members = membersOf(study, byRegion);
  for (const member of members.filter(({ scan }) => study.points[scan])) {
    const own = new Map<number, Vec3>();
    scheme.forEach((landmark, slot) => {
      const point = pointOn(study, member, landmark);
      if (point.given) own.set(slot, point.given);
      if (point.checked !== undefined)
        edits.push({ specimen: member.name, ...names[slot], position: point.checked });
    });
    if (own.size > 0) given.set(member.name, own);
  }
  const prototypes = scheme.map((own) => ({ label: own.label, position: null, ...annotationOf(own) }));
  const sides = study.choices.flatMap((choice) => {
    const [a, b] = [choice.a, choice.b].map((hash) => members.find(({ mesh }) => mesh.hash === hash)?.name);
    return a && b && choice.mirrorChosen ? { a, b, mirrored: choice.mirrorChosen === 'always' } : [];
  });
  return { ids: scheme.map(({ id }) => id), landmarks: { scheme: prototypes, given }, edits, sides };
}

export const landmarkKey = ({ ids, landmarks: { scheme, given }, edits, sides }: LandmarkInput): string =>
  digest([ids, scheme, [...given].map(([name, own]) => [name, [...own]]), edits, sides]);

/** A result, and what it is of. */
export interface CollectionRecord {
  of: RunInput;
  /** The landmarks in its lists, and the `landmarkKey` that they were placed by. */
  landmarks: { ids: LandmarkId[]; key: string };
  result: CollectionResult;
}

/** A result with the present scheme's landmarks, order and labels. One that is new has no place yet. */
export function withScheme(
  { landmarks: { ids: held }, result }: CollectionRecord,
  { ids, landmarks: { scheme } }: LandmarkInput,
): CollectionResult {
  const slots = ids.map((id) => held.indexOf(id));
  const [first = []] = result.landmarks ?? [];
  const isSame = (slot: number, k: number): boolean => slot === k && first[k]?.label === scheme[k].label;
  if (slots.length === first.length && slots.every(isSame)) return result;
  const landmarks = result.specimens.map((_, i) =>
    scheme.map(({ label }, k) => ({
      ...(result.landmarks?.[i][slots[k]] ?? { ...unplaced(label), ...scheme[k] }),
      label,
    })),
  );
  const checks = result.checks
    .map((check) => ({ ...check, landmarks: check.landmarks.map((slot) => slots.indexOf(slot)) }))
    .filter((check) => !check.landmarks.includes(-1));
  return { ...result, landmarks: ids.length > 0 ? landmarks : null, checks };
}
