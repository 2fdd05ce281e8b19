import type { Landmark } from '../mesh/mesh.ts';
import { counted, someOf } from '../mesh/wording.ts';
import { leastBy } from '../numeric/arrays.ts';
import { quoted } from './faults.ts';
import { markupsOf } from './markups.ts';

/** Which landmark of a reference each landmark of another set is. */
export type Pairing =
  | {
      /** For each of the other set, its place in the reference, or null if the reference lacks it. */
      places: (number | null)[];
      /** Some were paired by their order, although their labels differ. */
      byOrder: boolean;
    }
  | {
      places: null;
      /** A sentence about the other set, such as "It has 7 landmarks against 8, …". */
      problem: string;
    };

export interface LandmarkSet {
  /** What messages call it: its file, or a specimen in a file. */
  title: string;
  landmarks: Landmark[];
}

/**
 * Pairs two sets by label, and by order if they share no label or if a program has only numbered them. Numbers
 * cannot say which landmark a shorter set lacks, so then the sets are not paired at all.
 */
export function pairLandmarks(reference: readonly Landmark[], other: readonly Landmark[]): Pairing {
  const [ours, theirs] = [reference, other].map((set) => markupsOf(set).map(({ points }) => points));
  if (ours.length !== theirs.length) return pairLists(reference, other);
  // Each curve has its own numbers, and its own count.
  const places: (number | null)[] = [];
  let byOrder = false;
  for (const [k, points] of theirs.entries()) {
    const part = pairLists(
      ours[k].map((at) => reference[at]),
      points.map((at) => other[at]),
    );
    if (!part.places)
      return ours.length === 1
        ? part
        : { places: null, problem: part.problem.replace('It ', `Its markup ${k + 1} `) };
    part.places.forEach((place, at) => (places[points[at]] = place === null ? null : ours[k][place]));
    byOrder ||= part.byOrder;
  }
  return { places, byOrder };
}

function pairLists(reference: readonly Landmark[], other: readonly Landmark[]): Pairing {
  const placeOf = new Map(keysOf(reference).map((key, place) => [key, place]));
  const byLabel = keysOf(other).map((key) => placeOf.get(key) ?? null);
  const sharesNone = byLabel.every((place) => place === null);
  if (!sharesNone && !(isOnlyNumbered(reference) && isOnlyNumbered(other)))
    return { places: byLabel, byOrder: false };
  if (reference.length === other.length) {
    // A spreadsheet may have sorted F-10 before F-2.
    const wasSorted = !byLabel.includes(null) && [reference, other].some(isSortedAsText);
    if (wasSorted) return { places: byLabel, byOrder: false };
    return { places: [...other.keys()], byOrder: byLabel.some((place, k) => place !== k) };
  }
  const labels = sharesNone ? 'they share no label' : 'their labels are only numbers';
  return {
    places: null,
    problem: `It has ${counted(other.length, 'landmark')} against ${reference.length}, and ${labels}.`,
  };
}

/** Labels without regard to case or outer blanks. The nth use of a label matches the nth in another set. */
export function keysOf(landmarks: readonly Landmark[]): string[] {
  const uses = new Map<string, number>();
  return landmarks.map(({ label }) => {
    const text = label.trim().toLowerCase();
    uses.set(text, (uses.get(text) ?? 0) + 1);
    return `${uses.get(text)} ${text}`;
  });
}

const stemOf = ({ label }: Landmark): string => label.replace(/\d+$/, '');
const numberOf = (landmark: Landmark): number => parseInt(landmark.label.slice(stemOf(landmark).length));
const countsUp = (list: readonly Landmark[]): boolean =>
  list.every(
    (landmark, k) => stemOf(landmark) === stemOf(list[0]) && numberOf(landmark) === numberOf(list[0]) + k,
  ) &&
  list.length > 0 &&
  numberOf(list[0]) <= 1;

/**
 * Slicer counts the clicks, F-1, F-2, F-4, so a deleted point leaves a gap. Files without labels, MeshLab and
 * Landmark Editor count the places: 1, 2, 3 or S0000, S0001. Plain numbers with a gap were given by a person.
 */
function isOnlyNumbered(landmarks: readonly Landmark[]): boolean {
  if (landmarks.every(({ label }) => /^(\d+|S\d{3,})$/.test(label))) return countsUp(landmarks);
  return markupsOf(landmarks).every(({ points }) =>
    points.every(
      (at) => /-\d+$/.test(landmarks[at].label) && stemOf(landmarks[at]) === stemOf(landmarks[points[0]]),
    ),
  );
}

const isSortedAsText = (list: readonly Landmark[]): boolean =>
  !countsUp(list) && list.every(({ label }, k) => k === 0 || list[k - 1].label < label);

/**
 * Gives one or more sets the labels of a reference, by default the commonest kind of set, so that from then on a label means one landmark.
 * A set that cannot be paired with that one is left out. The warnings say all that was not a plain match.
 */
export function withCommonLabels<Given extends LandmarkSet>(
  given: readonly Given[],
  reference: LandmarkSet = commonestSet(given),
): { reference: LandmarkSet; sets: Given[]; warnings: string[] } {
  const warnings: string[] = [];
  const byOrder: string[] = [];
  const sets = given.flatMap((set) => {
    const { title, landmarks } = set;
    const pairing = pairLandmarks(reference.landmarks, landmarks);
    if (!pairing.places) {
      warnings.push(
        `${title} is not used, since it cannot be paired with ${reference.title}. ${pairing.problem} Give both the same points, and mark any that is absent as missing.`,
      );
      return [];
    }
    const { places } = pairing;
    const extra = landmarks.filter((_, k) => places[k] === null);
    const lacking = reference.landmarks.slice(landmarks.length);
    if (pairing.byOrder) byOrder.push(title);
    if (extra.length > 0) {
      warnings.push(
        `${title} has labels that ${reference.title} lacks, which count as further landmarks: ${labelsOf(extra)}.`,
      );
    } else if (lacking.length > 0 && countsUp(landmarks)) {
      warnings.push(
        `${title} has ${counted(landmarks.length, 'landmark')} against ${reference.landmarks.length} in ${reference.title}, and is taken to lack ${labelsOf(lacking)}. If it lacks another, its numbers are out of step.`,
      );
    }
    const labelAt = (k: number): string => (reference.landmarks[places[k] ?? -1] ?? landmarks[k]).label;
    return [{ ...set, landmarks: landmarks.map((landmark, k) => ({ ...landmark, label: labelAt(k) })) }];
  });
  if (byOrder.length > 0) {
    warnings.push(
      `Landmarks are matched by order, since their labels are not those of ${reference.title}, in: ${someOf(byOrder, 20)}.`,
    );
  }
  return { reference, sets, warnings };
}

const labelsOf = (landmarks: readonly Landmark[]): string =>
  someOf(
    landmarks.map(({ label }) => quoted(label)),
    20,
  );

/** Sets that are only numbered are of one kind if they are as long. In a tie the longest wins, then one without gaps. */
function commonestSet<Given extends LandmarkSet>(sets: readonly Given[]): Given {
  const kinds = sets.map(({ landmarks }) =>
    JSON.stringify(isOnlyNumbered(landmarks) ? landmarks.length : keysOf(landmarks)),
  );
  const counts = new Map<string, number>();
  for (const kind of kinds) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const rank = (k: number): number => {
    const { landmarks } = sets[k];
    return 1 / (landmarks.length + (countsUp(landmarks) ? 2.5 : 2)) - (counts.get(kinds[k]) ?? 0);
  };
  return sets[leastBy([...sets.keys()], rank)];
}
