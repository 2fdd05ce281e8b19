import { median } from 'd3-array';
import { someOf } from '../../mesh/wording.ts';
import { distance, type Vec3 } from '../../numeric/vec3.ts';
import type { PlacedLandmark } from '../result.ts';
import { check, type Check } from './check.ts';

/**
 * A given landmark is far when its error passes all three: a multiple of the usual error, a multiple of the
 * spread of the suggestions, and a share of the specimen's size. Chosen so that the molars raise a handful.
 */
const FAR = { usual: 5, spread: 3, size: 0.04 };
/** Two are swapped when both are off by more than `usual` times the usual error, and a swap leaves under `left` of it. */
const SWAPPED = { usual: 2, left: 0.4 };
/** With fewer errors of one landmark than this, its own usual error is not known. */
const ENOUGH = 5;

interface Given {
  slot: number;
  label: string;
  position: Vec3;
  suggested: Vec3;
  /** These two are shares of the specimen's size. */
  error: number;
  spread: number;
}

/** The given landmarks that disagree with where the other specimens put them. `sizes` are roots of areas. */
export function landmarkChecks(names: string[], landmarks: PlacedLandmark[][], sizes: number[]): Check[] {
  const given = landmarks.map((own, i) =>
    own.flatMap(({ state, label, position, suggested, spread }, slot): Given[] =>
      state === 'given' && position && suggested
        ? [
            {
              slot,
              label,
              position,
              suggested,
              error: distance(position, suggested) / sizes[i],
              spread: (spread ?? 0) / sizes[i],
            },
          ]
        : [],
    ),
  );
  const usual = usualErrors(given.flat(), landmarks[0].length);
  return given.flatMap((own, i) => {
    const swaps = swappedPairs(own.filter(({ slot, error }) => error > SWAPPED.usual * usual[slot]));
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
    .filter((pair) => left(pair) < SWAPPED.left)
    .sort((p, q) => left(p) - left(q));
  const pairs: Given[][] = [];
  for (const pair of candidates) if (!pairs.flat().some((point) => pair.includes(point))) pairs.push(pair);
  return pairs;
}

function swapCheck(specimen: number, name: string, [p, q]: Given[]): Check {
  return check(
    specimen,
    'swapped-landmarks',
    `On ${name}, ${p.label} and ${q.label} seem to be swapped: each lies where the other specimens put the other one. They are used as given until you correct them.`,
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
