// Landmarks that come from files.
import { produce } from 'immer';
import { keysOf, pairLandmarks, withCommonLabels, type LandmarkSet } from '../formats/pairing.ts';
import type { Landmark } from '../mesh/mesh.ts';
import { someOf } from '../mesh/wording.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import { landmarksOf, samePlace } from './members.ts';
import { labelApart, labelKey, newId, noteOnCuts, pointAt, tidy } from './scheme.ts';
import type { Annotation, Hash, LandmarkId, SchemeLandmark, Source, Study } from './study.ts';

/** One scan's landmarks as a file has them. Each that has a position lies on the scan. */
export interface GivenSet extends LandmarkSet {
  scan: Hash;
  source: Omit<Source, 'list'>;
  /** For each cut of the scan, by its kept mesh, the places that are not on it. */
  beyond: Record<Hash, Vec3[]>;
}

/** Where the user has answered a question that the files leave open. */
export interface Wishes {
  /** Whether a landmark that was made by hand is the one of its label in the files. By default, if the user named it. */
  sameAsByHand?: boolean;
  /** By default a new place in a file overrules a check. */
  keepChecks?: boolean;
}

export interface Giving {
  study: Study;
  /** All that was not a plain match. */
  notes: string[];
  /** Whether landmarks that were made by hand were taken for the files' own. Null if none shares a label with them. */
  sameAsByHand: boolean | null;
}

/** Each set takes the place of its scan's given points. One that cannot be used changes nothing. */
export function giveLandmarks(study: Study, given: GivenSet[], wishes: Wishes = {}): Giving {
  const isUsable = ({ landmarks }: GivenSet): boolean => landmarks.some(({ position }) => position);
  const notes = given
    .filter((set) => !isUsable(set))
    .map(({ title }) => `${title} is not used, since none of its landmarks has a place on the surface.`);
  const usable = given.filter(isUsable).map((set) => underFileLabels(study, set));
  if (usable.length === 0) return { study, notes, sameAsByHand: null };

  const known = study.kind === 'pair' ? knownInPair(study, usable[0]) : knownInCollection(study, usable);
  const { reference, sets, warnings } = withCommonLabels(
    usable,
    known.length > 0 ? { title: 'the study’s list', landmarks: asInFiles(known) } : undefined,
  );
  // A pair's lists may differ, and each is answered as it is.
  if (study.kind === 'collection') notes.push(...warnings);
  const ids = new Map(keysOf(asInFiles(known)).map((key, k) => [key, known[k].id]));
  const fresh = newLandmarks([reference, ...sets], ids, study.kind === 'pair');

  const isRetired = ({ fileLabel }: SchemeLandmark): boolean =>
    fileLabel !== undefined && study.kind === 'collection' && known.length === 0;
  let sameAsByHand: boolean | null = null;
  const changed = produce(study, (draft) => {
    for (const { scan, landmarks } of sets) {
      const staying = new Set(keysOf(landmarks).map((key) => ids.get(key)));
      for (const [id, point] of Object.entries(draft.points[scan] ?? {}))
        if (!staying.has(id)) delete point.given;
    }
    if (known.length === 0) tidy(draft);
    for (const landmark of draft.scheme.filter(isRetired)) delete landmark.fileLabel;

    const namesakes = namesakesOf(draft, fresh);
    const labels = [...namesakes.values()].map(({ label }) => label);
    // Labels that end in a number were most likely given by a program, and say nothing.
    if (labels.length > 0) sameAsByHand = wishes.sameAsByHand ?? !labels.some((label) => /\d$/.test(label));
    for (const [key, landmark] of fresh) {
      const entry = { ...annotationOf(landmark), label: landmark.label, fileLabel: landmark.label };
      const namesake = namesakes.get(key);
      if (namesake && !sameAsByHand) namesake.label = labelApart(draft, namesake.label);
      const id = namesake && sameAsByHand ? Object.assign(namesake, entry).id : newId(draft, key);
      if (id !== namesake?.id) draft.scheme.push({ ...entry, id });
      ids.set(key, id);
    }
    if (labels.length > 0) notes.push(namesakeNote(labels, sameAsByHand));
    for (const set of sets) write(draft, set, ids, wishes);
    tidy(draft);
  });
  return { study: changed, notes, sameAsByHand };
}

/** Takes back the points that came from these files. What was checked by hand stays. */
export const removeLandmarkFiles = (study: Study, files: Hash[]): Study =>
  produce(study, (draft) => {
    draft.landmarkFiles = study.landmarkFiles.filter(({ hash }) => !files.includes(hash));
    for (const [scan, { hash }] of Object.entries(study.sources))
      if (files.includes(hash)) for (const point of Object.values(draft.points[scan])) delete point.given;
    tidy(draft);
  });

const asInFiles = (landmarks: SchemeLandmark[]): Landmark[] =>
  landmarks.map(({ label, fileLabel = label, markup }) => ({ label: fileLabel, position: null, markup }));

export const annotationOf = ({ description, units, markup }: Annotation): Annotation => ({
  ...(description !== undefined && { description }),
  ...(units !== undefined && { units }),
  ...(markup && { markup }),
});

/** An export that comes back has the names that the user gave. */
function underFileLabels({ scheme }: Study, set: GivenSet): GivenSet {
  const labels = new Map<string, string | undefined>();
  for (const { label, fileLabel } of scheme) labels.set(labelKey(label), fileLabel);
  for (const { fileLabel } of scheme) if (fileLabel !== undefined) labels.delete(labelKey(fileLabel));
  const landmarks = set.landmarks.map((own) => ({
    ...own,
    label: labels.get(labelKey(own.label)) ?? own.label,
  }));
  return { ...set, landmarks };
}

/** The landmarks of the earlier files, unless the new ones replace them all with another list. */
function knownInCollection({ scheme, specimens, sources }: Study, sets: GivenSet[]): SchemeLandmark[] {
  const known = scheme.filter(({ fileLabel }) => fileLabel !== undefined);
  const replaced = new Set(sets.map(({ scan }) => scan));
  const staysInUse = specimens.some(({ scan: { hash } }) => sources[hash] && !replaced.has(hash));
  const pairs = ({ landmarks }: GivenSet): boolean => !!pairLandmarks(asInFiles(known), landmarks).places;
  return staysInUse || sets.some(pairs) ? known : [];
}

/** The list of the scan's last file or else of its partner's, if the new one has the same labels. */
function knownInPair({ scheme, sources }: Study, { scan, landmarks }: GivenSet): SchemeLandmark[] {
  const lists = [sources[scan], ...Object.values(sources)].map((source) =>
    (source?.list ?? []).flatMap(({ id }) => scheme.filter((landmark) => landmark.id === id)),
  );
  const pairsByLabel = (list: SchemeLandmark[]): boolean => {
    const pairing = pairLandmarks(asInFiles(list), landmarks);
    return !!pairing.places && !pairing.byOrder;
  };
  return lists.find((list) => list.length > 0 && pairsByLabel(list)) ?? [];
}

/** By key, in order of first mention. A collection has no use for one that no file gives a place. */
function newLandmarks(
  sets: LandmarkSet[],
  known: Map<string, LandmarkId>,
  unplacedToo: boolean,
): Map<string, Landmark> {
  const [fresh, placed] = [new Map<string, Landmark>(), new Set<string>()];
  for (const { landmarks } of sets) {
    keysOf(landmarks).forEach((key, k) => {
      if (!known.has(key) && !fresh.has(key)) fresh.set(key, landmarks[k]);
      if (landmarks[k].position) placed.add(key);
    });
  }
  return new Map([...fresh].filter(([key]) => unplacedToo || placed.has(key)));
}

/** The landmarks made by hand that have a new one's label, by its key. */
function namesakesOf(study: Study, fresh: Map<string, Landmark>): Map<string, SchemeLandmark> {
  const byHand = landmarksOf(study).filter(({ fileLabel }) => fileLabel === undefined);
  const keys = keysOf(asInFiles(byHand));
  return new Map(byHand.flatMap((landmark, k) => (fresh.has(keys[k]) ? [[keys[k], landmark] as const] : [])));
}

const namesakeNote = (labels: string[], areSame: boolean | null): string =>
  areSame
    ? `The file’s landmarks are taken for those of the same names that you made: ${someOf(labels)}.`
    : `Landmarks that you made have names that the file uses too: ${someOf(labels)}. Yours are kept apart, and marked “by hand”.`;

function write(draft: Study, set: GivenSet, ids: Map<string, LandmarkId>, { keepChecks }: Wishes): void {
  const { scan, landmarks, source, beyond } = set;
  const live = new Set(landmarksOf(draft).map(({ id }) => id));
  const list = keysOf(landmarks).flatMap((key, k) => {
    const [id, { position }] = [ids.get(key), landmarks[k]];
    if (!id || !live.has(id)) return [];
    const point = pointAt(draft, scan, id);
    if (!samePlace(point.given, position)) {
      point.given = position;
      if (position && !keepChecks) delete point.checked;
      const isKnownOn = (mesh: Hash): boolean =>
        !!beyond[mesh]?.every((place) => !samePlace(place, position));
      if (position) noteOnCuts(draft, scan, position, isKnownOn);
    }
    return { ...annotationOf(landmarks[k]), id };
  });
  if (draft.sources[scan]?.hash !== source.hash)
    draft.sources[scan] = { ...source, list: draft.kind === 'pair' ? list : [] };
}
