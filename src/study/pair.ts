// Two specimens of a study, as the Pair view sees them.
import { produce } from 'immer';
import type { Vec3 } from '../numeric/vec3.ts';
import type { GivenLandmark, GivenLandmarks } from '../pair/pair.ts';
import { otherSide, type SideName } from '../pair/side.ts';
import type { Settings } from '../pair/settings.ts';
import { digest } from './digest.ts';
import { annotationOf } from './given.ts';
import { landmarksOf, memberOf, nameOf, pointOn, positionOf, type Member } from './members.ts';
import { tidy } from './scheme.ts';
import {
  emptyStudy,
  type Hash,
  type Painted,
  type LandmarkId,
  type PairChoice,
  type SchemeLandmark,
  type Study,
} from './study.ts';

export type PairMembers = Record<SideName, Member | null>;

/** Those of a study that is a pair. */
export function sidesOf({ specimens }: Study): PairMembers {
  const [a = null, b = null] = ['a', 'b'].map((side) =>
    specimens
      .filter((own) => own.side === side)
      .map(memberOf)
      .at(0),
  );
  return { a, b };
}

/** How a pair is to be compared. */
export type Recipe = Required<Omit<PairChoice, SideName>>;

const isOf = (choice: PairChoice, { a, b }: PairMembers): boolean =>
  choice.a === a?.mesh.hash && choice.b === b?.mesh.hash;

/** A collection's `size` is about its analysis, and its specimens are taken to be individuals. */
const usualSize = ({ kind }: Study): Recipe['sizeChosen'] => (kind === 'collection' ? 'ignore' : null);

export function recipeOf(study: Study, members: PairMembers): Recipe {
  const choice = study.choices.find((own) => isOf(own, members));
  const options = (members.a?.region && study.region?.options) || study.options;
  const {
    settings = options.settings,
    mirrorChosen = null,
    partialChosen = null,
    posePins = [],
    sizeChosen = usualSize(study),
    reference = [],
  } = choice ?? {};
  return { settings, mirrorChosen, partialChosen, posePins, sizeChosen, reference };
}

/** The settings of a pair that is opened from a collection are its own, and start no run. */
export function choose(study: Study, members: PairMembers, changes: Partial<Recipe>): Study {
  const before = recipeOf(study, members);
  const { settings, ...chosen } = { ...before, ...changes };
  if (digest({ settings, ...chosen }) === digest(before)) return study;
  const others = study.choices.filter((own) => !isOf(own, members));
  const base: Settings = recipeOf({ ...study, choices: [] }, members).settings;
  const own = study.kind === 'collection' && digest(settings) !== digest(base) && { settings };
  const { a, b } = members;
  const says =
    own ||
    chosen.mirrorChosen ||
    chosen.partialChosen ||
    chosen.sizeChosen !== usualSize(study) ||
    chosen.posePins.length + chosen.reference.length > 0;
  return {
    ...study,
    options: study.kind === 'pair' ? { ...study.options, settings } : study.options,
    choices: a && b && says ? [...others, { a: a.mesh.hash, b: b.mesh.hash, ...chosen, ...own }] : others,
  };
}

export const unpainted: Painted = { patch: [], reference: [] };

export const paintOn = (study: Study, mesh: Hash, changes: Partial<Painted>): Study => ({
  ...study,
  painted: { ...study.painted, [mesh]: { ...(study.painted?.[mesh] ?? unpainted), ...changes } },
});

/** Each side's own landmarks, with what is checked of them on the other. `ids` run beside the points. */
export interface PairLandmarks {
  sets: Record<SideName, GivenLandmarks>;
  ids: Record<SideName, LandmarkId[]>;
}

/** Where a collection has carried the landmarks, for those that neither side has. */
export type Suggested = Record<SideName, Map<LandmarkId, Vec3>>;

/** A landmark is listed on the side that knows it best, and on both where both have it from a file. */
export function landmarksInPair(study: Study, members: PairMembers, suggested?: Suggested): PairLandmarks {
  const FROM_FILE = 4;
  const claim = (side: SideName, landmark: SchemeLandmark): number => {
    const [member, partner] = [members[side], members[otherSide(side)]];
    if (!member) return -1;
    const { given, checked, beside } = study.points[member.scan]?.[landmark.id] ?? {};
    if (given !== undefined) return FROM_FILE;
    if (checked) return partner && beside === partner.scan && beside !== member.scan ? 1 : 3;
    return checked === undefined && suggested?.[side].has(landmark.id) ? 2 : 0;
  };
  const isOwn = (side: SideName, landmark: SchemeLandmark): boolean => {
    const [own, other] = [claim(side, landmark), claim(otherSide(side), landmark)];
    return own > other || own === FROM_FILE || (own === other && own >= 0 && side === 'a');
  };

  const [a, b] = (['a', 'b'] as const).map((side) => {
    const [member, partner] = [members[side], members[otherSide(side)]];
    const source = member && study.sources[member.scan];
    const listed = new Map(source?.list.map((entry, place) => [entry.id, { ...entry, place }]));
    const placeOf = ({ id }: SchemeLandmark): number => listed.get(id)?.place ?? listed.size;
    const landmarks = landmarksOf(study, member?.region)
      .filter((landmark) => isOwn(side, landmark))
      .sort((first, second) => placeOf(first) - placeOf(second));
    const points = landmarks.map((landmark): GivenLandmark => {
      const own = member ? positionOf(pointOn(study, member, landmark)) : null;
      const checked = partner ? pointOn(study, partner, landmark).checked : undefined;
      return {
        label: landmark.label,
        position: own === undefined ? (suggested?.[side].get(landmark.id) ?? null) : own,
        ...annotationOf(listed.get(landmark.id) ?? landmark),
        ...(checked !== undefined && { checked }),
      };
    });
    const set: GivenLandmarks = { points, format: source?.format ?? 'csv', space: source?.space ?? null };
    return { set, ids: landmarks.map(({ id }) => id) };
  });
  return { sets: { a: a.set, b: b.set }, ids: { a: a.ids, b: b.ids } };
}

/** A study of its own for members of a collection, with a copy of their points. `suggested` places count as given. */
export function pairStudyOf(study: Study, members: PairMembers, suggested?: Partial<Suggested>): Study {
  const { settings, ...chosen } = recipeOf(study, members);
  const pair = produce(emptyStudy('pair', { ...study.options, settings }), (draft) => {
    const landmarks = landmarksOf(study, members.a?.region);
    draft.scheme = landmarks.map(({ id, label, fileLabel, ...rest }) => ({
      ...{ id, label, ...annotationOf(rest) },
      ...(fileLabel !== undefined && { fileLabel }),
    }));
    for (const side of ['a', 'b'] as const) {
      const member = members[side];
      const specimen = study.specimens.find((own) => nameOf(own) === member?.name);
      if (!member || !specimen) continue;
      const { scan } = member.region ? { scan: member.mesh } : specimen;
      draft.specimens.push({ ...specimen, scan, side, ...(member.region && { cut: undefined }) });
      const points = landmarks.map(({ id }) => {
        const given = suggested?.[side]?.get(id);
        return [id, { ...(study.points[member.scan]?.[id] ?? (given && { given })) }];
      });
      const painted = study.painted?.[member.mesh.hash];
      if (painted) (draft.painted ??= {})[member.mesh.hash] = painted;
      draft.points[scan.hash] = Object.fromEntries(points);
      const source = study.sources[member.scan];
      if (source)
        draft.sources[scan.hash] = {
          ...source,
          list: landmarks.map((own) => ({ ...annotationOf(own), id: own.id })),
        };
    }
    tidy(draft);
  });
  return choose(pair, sidesOf(pair), chosen);
}
