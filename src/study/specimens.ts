// Specimens come, go and are cut.
import { produce } from 'immer';
import type { Vec3 } from '../numeric/vec3.ts';
import { landmarksOf, nameOf, placeOf, positionsOn, samePlace } from './members.ts';
import { isTaken, labelApart, labelKey, noteOnCuts, pointAt, tidy } from './scheme.ts';
import type { Cut, Hash, Specimen, Study } from './study.ts';

/** The specimen that a new one would take the place of. */
export const rivalOf = ({ specimens }: Study, specimen: Specimen): Specimen | undefined =>
  specimens.find((held) => placeOf(held) === placeOf(specimen));

const sortKey = (specimen: Specimen): string => specimen.side ?? nameOf(specimen);

/** Each takes the place of its rival. A scan that is there already stays as it is, with its cut and its unit. */
export function addSpecimens(study: Study, added: Specimen[]): Study {
  const held = new Map(study.specimens.map((specimen) => [placeOf(specimen), specimen]));
  const fresh = added.filter((specimen) => {
    const rival = held.get(placeOf(specimen));
    return rival?.scan.hash !== specimen.scan.hash || nameOf(rival) !== nameOf(specimen) || specimen.cut;
  });
  if (fresh.length === 0) return study;
  for (const specimen of fresh) held.set(placeOf(specimen), specimen);
  const specimens = [...held.values()].sort((first, second) => (sortKey(first) < sortKey(second) ? -1 : 1));
  return withSpecimens(study, specimens);
}

export function removeSpecimen(study: Study, specimen: Specimen): Study {
  const held = rivalOf(study, specimen);
  const others = study.specimens.filter((other) => other !== held);
  return held ? withSpecimens(study, others) : study;
}

/** A collection keeps the points of a scan that leaves. A pair that loses one is another work, and leaves them in the last. */
function withSpecimens(study: Study, specimens: Specimen[]): Study {
  if (study.kind === 'collection') return { ...study, specimens };
  const scans = new Set(specimens.map(({ scan }) => scan.hash));
  return produce({ ...study, specimens }, (draft) => {
    for (const scan of Object.keys(study.points).filter((own) => !scans.has(own))) {
      delete draft.points[scan];
      delete draft.sources[scan];
    }
    tidy(draft);
  });
}

/** `tested` are the places that `cut.beyond` was chosen from. Any other counts as cut away. */
export function cutSpecimen(study: Study, specimen: Specimen, cut: Cut, tested: Vec3[]): Study {
  const held = rivalOf(study, specimen);
  if (held?.scan.hash !== specimen.scan.hash) return study;
  const untested = positionsOn(study, held.scan.hash).filter((p) => !tested.some((q) => samePlace(p, q)));
  return addSpecimens(study, [{ ...held, cut: { ...cut, beyond: [...cut.beyond, ...untested] } }]);
}

export const setUnit = (study: Study, scans: Hash[], unit: string | null): Study =>
  produce(study, ({ specimens }) => {
    for (const specimen of specimens.filter(({ scan }) => scans.includes(scan.hash))) {
      if (unit) specimen.unit = unit;
      else delete specimen.unit;
    }
  });

/** For a scan that is known to lie where another does: it gets that one's checks, where it has none of its own. */
export const copyChecks = (study: Study, from: Hash, to: Hash): Study =>
  produce(study, (draft) => {
    for (const [id, { checked }] of Object.entries(study.points[from] ?? {})) {
      if (checked === undefined || study.points[to]?.[id]?.checked !== undefined) continue;
      pointAt(draft, to, id).checked = checked;
      if (checked) noteOnCuts(draft, to, checked, () => false);
    }
  });

/** Gives a scan that has no points those that it has in another study. */
export function recallPoints(study: Study, scan: Hash, from: Study): Study {
  const landmarks = landmarksOf(from).filter(({ id }) => from.points[scan]?.[id]);
  if (study.points[scan] || landmarks.length === 0) return study;
  return produce(study, (draft) => {
    for (const landmark of landmarks.filter(({ id }) => !study.scheme.some((own) => own.id === id))) {
      const { label, fileLabel } = landmark;
      const namesake = draft.scheme.find((own) => labelKey(own.label) === labelKey(label));
      if (namesake && namesake.fileLabel === undefined) namesake.label = labelApart(draft, label);
      const isApart = fileLabel === undefined && isTaken(draft, label);
      draft.scheme.push({ ...landmark, label: isApart ? labelApart(draft, label) : label });
    }
    draft.points[scan] = Object.fromEntries(landmarks.map(({ id }) => [id, from.points[scan][id]]));
    if (from.sources[scan]) draft.sources[scan] = from.sources[scan];
    for (const position of positionsOn(from, scan)) noteOnCuts(draft, scan, position, () => false);
  });
}

/** The specimens and options of an earlier state, under the present points. */
export function withSpecimensOf(study: Study, earlier: Study): Study {
  const { specimens, options, region } = earlier;
  const isSameRegion = region?.outline.patch.hash === study.region?.outline.patch.hash;
  return produce({ ...study, specimens, options, ...(isSameRegion && { region }) }, (draft) => {
    for (const { scan, cut } of draft.specimens) {
      const tested = positionsOn(earlier, scan.hash);
      cut?.beyond.push(...positionsOn(study, scan.hash).filter((p) => !tested.some((q) => samePlace(p, q))));
    }
  });
}

export const uncutSpecimen = (study: Study, specimen: Specimen): Study =>
  produce(study, (draft) => {
    delete rivalOf(draft, specimen)?.cut;
  });
