// Brings a study of any released version up to today's. It reads the meshes, and so belongs in a worker.
import { setAside } from '../../collection/checks/set-aside.ts';
import type { LandmarkEdit } from '../../collection/landmarks/edits.ts';
import { previewEdits } from '../../collection/landmarks/preview.ts';
import { resolveOptions } from '../../collection/options.ts';
import type { CollectionResult } from '../../collection/result.ts';
import { keysOf } from '../../formats/pairing.ts';
import { InputError } from '../../mesh/input-error.ts';
import { otherSide } from '../../pair/side.ts';
import { attach } from '../attach.ts';
import {
  landmarkInputOf,
  landmarkKey,
  runInputOf,
  withScheme,
  type CollectionRecord,
} from '../collection.ts';
import { annotationOf, giveLandmarks } from '../given.ts';
import { landmarksOf, membersOf } from '../members.ts';
import { choose, sidesOf } from '../pair.ts';
import { check } from '../points.ts';
import { readSets } from '../read-points.ts';
import { addPatches, setOptions, setOutline } from '../region.ts';
import { newId } from '../scheme.ts';
import { addSpecimens } from '../specimens.ts';
import { emptyStudy, type Study } from '../study.ts';
import type { Work } from '../work.ts';
import { disagreeingPart } from './agreement.ts';
import { damagedStudy } from './faults.ts';
import { agreeing, deserialize, STUDY_VERSION, versionOf, type Parts } from './parts.ts';
import { readVersion2, type CollectionOfVersion2, type PairOfVersion2 } from './version-2.ts';

/** Throws an InputError if the parts are of a newer version, or make no whole study. */
export async function readAnyVersion(parts: Parts<File>): Promise<Work> {
  const version = versionOf(parts.document);
  if (version === STUDY_VERSION) return deserialize(parts);
  const old = readVersion2(parts, version);
  return agreeing(await (old.kind === 'pair' ? fromPair(old) : fromCollection(old)), disagreeingPart);
}

async function fromPair({
  sides,
  settings,
  results,
  view,
  mirrorChosen,
  partialChosen,
  posePins,
}: PairOfVersion2): Promise<Work> {
  const study = emptyStudy('pair', { ...resolveOptions(), settings });
  const unit = view?.display.unit;
  for (const side of ['a', 'b'] as const)
    if (sides[side])
      study.specimens.push({ side, scan: await attach(sides[side].mesh), ...(unit && { unit }) });
  const members = sidesOf(study);
  // Both lists count as given, since nothing tells which points were placed by hand. Namesakes are one landmark.
  const ids = new Map<string, string>();
  for (const side of ['a', 'b'] as const) {
    const [own, partner, old] = [members[side], members[otherSide(side)], sides[side]];
    if (!own || !old?.landmarks.points.length) continue;
    const { points, format, space } = old.landmarks;
    const list = keysOf(points).map((key, k) => {
      const { label, position, checked } = points[k];
      const id = ids.get(key) ?? newId(study, key);
      if (!ids.has(key)) study.scheme.push({ id, label, fileLabel: label });
      ids.set(key, id);
      ((study.points[own.scan] ??= {})[id] ??= {}).given = position;
      if (partner && checked !== undefined)
        Object.assign(((study.points[partner.scan] ??= {})[id] ??= {}), { checked, beside: own.scan });
      return { ...annotationOf(points[k]), id };
    });
    study.sources[own.scan] = { fileName: old.mesh.name, hash: own.scan, format, space, warnings: [], list };
  }
  const { a, b } = members;
  if (results.length > 0 && !(a && b)) throw damagedStudy('its surfaces do not fit the rest');
  const pairs = a && b ? results.map((result) => ({ ...result, meshes: { a: a.scan, b: b.scan } })) : [];
  return {
    study: choose(study, members, { mirrorChosen, partialChosen, posePins }),
    view: { pair: view },
    results: { pairs, collections: [] },
  };
}

async function fromCollection(old: CollectionOfVersion2): Promise<Work> {
  const { example, individualColumn, distance, labelColumn, region } = old;
  const inTurn = async (files: File[]): Promise<Study['landmarkFiles']> => {
    const attached = [];
    for (const file of files) attached.push(await attach(file));
    return attached;
  };
  const [landmarkFiles, labels] = [await inTurn(old.landmarks), old.labels && (await attach(old.labels))];
  let study = addSpecimens(
    { ...emptyStudy('collection', old.options), example, individualColumn, landmarkFiles, labels },
    (await inTurn(old.meshes)).map((scan) => ({ scan })),
  );
  // Files that clash had stopped the run. They stay, for the user to choose among.
  const sets = await readSets(
    landmarkFiles,
    study.specimens,
    () => true,
    () => {},
  ).catch((error) => {
    if (error instanceof InputError) return [];
    throw error;
  });
  study = withEdits(giveLandmarks(study, sets).study, old.edits, false);

  const outlined = membersOf(study).find(({ name }) => name === region?.outline.specimen);
  if (region && outlined) {
    study = setOutline(study, { scan: outlined.scan, patch: await attach(region.outline.file) });
    const patches = [];
    for (const patch of region.patches ?? [])
      patches.push({ ...patch, file: patch.file && (await attach(patch.file)) });
    if (region.patches) study = addPatches(study, study, patches);
    if (region.compared)
      study = withEdits(setOptions(study, region.compared.options, true), region.compared.edits, true);
  }
  const collections = [old.result, region?.compared?.result].flatMap((result, k) =>
    result ? recordOf(study, result, k > 0) : [],
  );
  return {
    study,
    view: { distance, labelColumn, byRegion: region?.compared?.shown },
    results: { pairs: [], collections },
  };
}

/** An edit named its specimen and its label, and a label that no file had made a landmark. */
function withEdits(study: Study, edits: LandmarkEdit[], byRegion: boolean): Study {
  const members = new Map(membersOf(study, byRegion).map((member) => [member.name, member]));
  const draft = { ...study, scheme: [...study.scheme] };
  const checks = edits.flatMap(({ specimen, label, nth = 0, position }) => {
    const on = members.get(specimen);
    if (!on) return [];
    const namesakes = (): Study['scheme'] =>
      landmarksOf(draft, on.region).filter((own) => own.label === label);
    if (namesakes().length === 0)
      draft.scheme.push({
        id: newId(draft, [on.scan, position]),
        label,
        ...(on.region && { region: on.region }),
      });
    return namesakes()
      .slice(nth, nth + 1)
      .map(({ id }) => ({ on, id, position }));
  });
  return check(draft, checks);
}

/** A result that was saved just after an edit gets no key, and so is brought up to date. */
function recordOf(study: Study, old: CollectionResult, byRegion: boolean): CollectionRecord {
  const result = { ...old, specimens: setAside(old.specimens, old.checks).specimens };
  const input = landmarkInputOf(study, byRegion);
  const idOf = new Map(keysOf(input.landmarks.scheme).map((key, slot) => [key, input.ids[slot]]));
  const ids = keysOf(result.landmarks?.[0] ?? []).map((key) => idOf.get(key) ?? newId(study, key));
  const record = { of: runInputOf(study, byRegion), landmarks: { ids, key: '' }, result };
  const isShown = (own: unknown, i: number): boolean => own === result.landmarks?.[i];
  const isCurrent =
    withScheme(record, input) === result &&
    (previewEdits(result, input.edits).landmarks ?? []).every(isShown);
  return isCurrent ? { ...record, landmarks: { ids, key: landmarkKey(input) } } : record;
}
