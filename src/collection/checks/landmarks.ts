import { greatest, mean, median, sort } from 'd3-array';
import { someOf } from '../../mesh/wording.ts';
import { applyRigid, fitSimilarity } from '../../numeric/rigid.ts';
import { distance, scale, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import type { PlacedLandmark } from '../result.ts';
import { check, type Check } from './check.ts';

/**
 * A given landmark is far when its error passes all three: a multiple of the usual error, a multiple of the
 * spread of the suggestions, and a share of the specimen's size. Chosen so that the molars raise a handful.
 */
const FAR = { usual: 5, spread: 3, size: 0.04 };
/**
 * A landmark lies in another's place when it is off by more than `usual` times the usual error, and the other's place
 * is nearer than `left` of that, and than `near` of the specimen's size.
 */
const ELSEWHERE = { usual: 2, left: 0.4, near: 0.08 };
/** A file is in another order when so many of its points, and such a share, lie in others' places. */
const MISORDERED = { points: 5, share: 1 / 3 };
/** With fewer errors of one landmark than this, its own usual error is not known. */
const ENOUGH = 5;
/** So many other files are asked about a landmark that is off. */
const WITNESSES = 9;

interface Given {
  slot: number;
  label: string;
  position: Vec3;
  suggested: Vec3;
  size: number;
  /** These two are shares of the specimen's size. */
  error: number;
  spread: number;
}

const givenOn = (own: PlacedLandmark[], size: number): Given[] =>
  own.flatMap(({ state, label, position, suggested, spread }, slot) =>
    state === 'given' && position && suggested
      ? {
          slot,
          label,
          position,
          suggested,
          size,
          error: distance(position, suggested) / size,
          spread: (spread ?? 0) / size,
        }
      : [],
  );

/**
 * The given landmarks, less those that are off only because a near template is wrong: their configuration, laid on
 * the other files' with no map at all, puts them where at least half of those do.
 */
function givenIn(landmarks: PlacedLandmark[][], sizes: number[]): Given[][] {
  const files = landmarks.map((own, i) => givenOn(own, sizes[i]));
  return files.map((own) => {
    if (own.every(({ error }) => error < FAR.size)) return own;
    const witnesses = files.filter((other) => other !== own && other.length >= ENOUGH).slice(0, WITNESSES);
    const gaps = witnesses.map((other) => gapsBetween(own, other));
    return own.filter((point) => {
      const agreeing = gaps.filter((gap) => (gap.get(point.slot) ?? Infinity) < ELSEWHERE.left * point.error);
      return point.error < FAR.size || 2 * agreeing.length < Math.max(1, gaps.length);
    });
  });
}

/** By slot, and as shares of the size: what the best similarity, on either side, leaves between two configurations. */
function gapsBetween(own: Given[], other: Given[]): Map<number, number> {
  const theirs = new Map(other.map(({ slot, position }) => [slot, position]));
  const shared = own.filter(({ slot }) => theirs.has(slot));
  if (shared.length < ENOUGH) return new Map();
  const target = Float64Array.from(shared.flatMap(({ position }) => position));
  const given = Float64Array.from(shared.flatMap(({ slot }) => theirs.get(slot) ?? []));
  const [gaps] = sort(
    [false, true].map((mirrored) => {
      const motion = fitSimilarity(given, target, { mirrored });
      return shared.map(
        ({ position, size }, k) =>
          distance(applyRigid(motion, scale(vec3At(given, k), motion.scale)), position) / size,
      );
    }),
    (some) => mean(some),
  );
  // Two orders agree somewhere by chance.
  if ((median(gaps) ?? 0) > ELSEWHERE.near) return new Map();
  return new Map(shared.map(({ slot }, k) => [slot, gaps[k]]));
}

const liesAt = ({ position, size, error }: Given, place: Given): boolean =>
  distance(position, place.suggested) / size < Math.min(ELSEWHERE.left * error, ELSEWHERE.near);

/**
 * The specimen whose file is most plainly in another order than the others'. It spoils what they are told, so
 * ask again without it. Of only two files, the later one is taken for the odd one. `sizes` are roots of areas.
 */
export function orderCheck(
  names: string[],
  landmarks: PlacedLandmark[][],
  sizes: number[],
): Check | undefined {
  const files = givenIn(landmarks, sizes);
  const suspects = files.flatMap((own, specimen) => {
    const moved = own.filter((point) => point.error > FAR.size && own.some((place) => liesAt(point, place)));
    const isOdd = moved.length >= Math.max(MISORDERED.points, MISORDERED.share * own.length);
    return isOdd ? { specimen, own, moved, error: mean(own, ({ error }) => error) ?? 0 } : [];
  });
  const areTwo = files.filter(({ length }) => length > 0).length === 2;
  const odd = areTwo ? suspects.at(-1) : greatest(suspects, ({ error }) => error);
  if (!odd) return undefined;
  const { specimen, own, moved } = odd;
  const place = own.find((other) => liesAt(moved[0], other));
  return check(
    specimen,
    'landmark-order',
    `The landmarks of ${names[specimen]} seem to be in another order than ${areTwo ? 'those of the other file' : "the other files'"}: ` +
      `${moved.length} of ${own.length} lie in another's place, as ${moved[0].label} does in that of ${place?.label}. ` +
      'They are not used, and it gets carried ones. Put the file in the same order, and give it again.',
  );
}

/** The given landmarks that disagree with where the other specimens put them. */
export function landmarkChecks(names: string[], landmarks: PlacedLandmark[][], sizes: number[]): Check[] {
  const given = givenIn(landmarks, sizes);
  const usual = usualErrors(given.flat(), landmarks[0].length);
  return given.flatMap((own, i) => {
    const swaps = swappedPairs(own.filter(({ slot, error }) => error > ELSEWHERE.usual * usual[slot]));
    const far = own.filter(
      (point) =>
        !swaps.flat().includes(point) &&
        point.error > Math.max(FAR.usual * usual[point.slot], FAR.spread * point.spread, FAR.size),
    );
    return [
      ...swaps.map((pair) => swapCheck(i, names[i], pair)),
      ...(far.length > 0 ? [farCheck(i, names[i], far)] : []),
    ];
  });
}

/** Some landmarks are harder to find than others. */
function usualErrors(given: Given[], slots: number): number[] {
  const overall = median(given, ({ error }) => error) ?? 0;
  const bySlot = Array.from({ length: slots }, (): number[] => []);
  for (const { slot, error } of given) bySlot[slot].push(error);
  return bySlot.map((errors) => Math.max(overall, errors.length >= ENOUGH ? (median(errors) ?? 0) : 0));
}

function swappedPairs(suspects: Given[]): Given[][] {
  const miss = (point: Given, place: Given): number => distance(point.position, place.suggested);
  const left = ([p, q]: Given[]): number =>
    Math.max(miss(p, q), miss(q, p)) / Math.min(miss(p, p), miss(q, q));
  const candidates = suspects
    .flatMap((p, k) => suspects.slice(k + 1).map((q) => [p, q]))
    .filter(([p, q]) => liesAt(p, q) && liesAt(q, p))
    .sort((p, q) => left(p) - left(q));
  const pairs: Given[][] = [];
  for (const pair of candidates) if (!pairs.flat().some((point) => pair.includes(point))) pairs.push(pair);
  return pairs;
}

function swapCheck(specimen: number, name: string, [p, q]: Given[]): Check {
  return check(
    specimen,
    'swapped-landmarks',
    `On ${name}, ${p.label} and ${q.label} seem to be swapped: each lies where the other specimens put the other one. They stay as given there until you correct them.`,
    { landmarks: [p.slot, q.slot] },
  );
}

function farCheck(specimen: number, name: string, far: Given[]): Check {
  const listed = someOf(far.map(({ label, error }) => `${label} (${Math.round(100 * error)}% of the size)`));
  const [lie, them] = far.length > 1 ? ['lie', 'them'] : ['lies', 'it'];
  return check(
    specimen,
    'far-landmark',
    `On ${name}, ${listed} ${lie} far from where the other specimens put ${them}. Look at ${them}: either the file or the map is wrong there.`,
    { landmarks: far.map(({ slot }) => slot) },
  );
}
