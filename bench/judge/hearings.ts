// Everything that the judge would see of each generated case, with the truth beside it.
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { isSymmetric } from '../../src/align/pose/symmetry.ts';
import { add, distance, scale, subtract, type Vec3 } from '../../src/numeric/vec3.ts';
import { HOPELESS, wholeReadings } from '../../src/pair/align.ts';
import { evidenceFor, type Evidence } from '../../src/pair/cues.ts';
import { judge, LIMITS, scoreOf, WEIGHTS } from '../../src/pair/judge.ts';
import { laidPair } from '../../src/pair/laid-pair.ts';
import { isSwapped } from '../../src/pair/order.ts';
import { judgeInTurn } from '../../src/pair/in-turn.ts';
import { leastBy } from '../../src/numeric/arrays.ts';
import { eitherAsPart } from '../../src/pair/part-fit.ts';
import type { Reading } from '../../src/pair/reading.ts';
import { rootArea } from '../../src/surface/surface.ts';
import { mean } from '../../test/support/accuracy.ts';
import { generatedCases, type Case, type Half } from './cases.ts';

/** `part` is 'a' or 'b'. The error is that of the coarse warp, and null for unrelated surfaces. */
export type Marked = Evidence & { error: number | null };

export interface Hearing extends Pick<Case, 'set' | 'kind' | 'mirrored'> {
  /** The wholes, and all that the searches found. */
  readings: Marked[];
  inPlace?: Marked[];
  /** How many of the parts each search gave, in turn. */
  counts: number[];
  symmetric: { a: boolean; b: boolean };
}

const SIDES = [false, true].map((mirrored) => ({ mirrored, turnedOver: false }));

function errorOf({ a, b, partners }: Case, reading: Reading): number | null {
  const { first, second, warps } = laidPair(a, b, reading);
  if (!warps || partners.length === 0) return null;
  const [from, to, warp] =
    first.key === a.key ? [first, second, warps.forward] : [second, first, warps.backward];
  const carry = (point: Vec3) =>
    add(scale(warp.at(scale(subtract(point, from.centre), 1 / from.scale)), to.scale), to.centre);
  return mean(partners.map(([point, partner]) => distance(carry(point), partner))) / rootArea(b);
}

/** A score that no new weights would bring under the limit for a plain fit. */
const BEYOND_DOUBT = LIMITS.plain + 3;

/** The fit needs the false parts of plain wholes too, to learn from. */
export function hear(given: Case, half: Half): Hearing {
  const { set, kind, mirrored } = given;
  const [a, b] = isSwapped(given.a, given.b) ? [given.b, given.a] : [given.a, given.b];
  const wholes = wholeReadings(a, b, SIDES, 'refined', []);
  const hint = leastBy(wholes, ({ behind }) => behind);
  const marked = (some: Reading[]) =>
    some
      .filter(({ behind }) => behind < HOPELESS)
      .map((reading) => ({
        ...evidenceFor(a, b, reading),
        part: reading.part && (reading.part.key === given.a.key ? 'a' : 'b'),
        error: errorOf(given, reading),
      }));
  const readings = marked(wholes);
  const [only] = readings;
  const isSettled = readings.length === 1 && scoreOf(only.cues) > BEYOND_DOUBT && only.cues.edge > -0.02;
  const parts = half === 'fitted' || !isSettled ? eitherAsPart(a, b, SIDES, [], hint) : null;
  const found = parts?.searches.map((search) => marked(search())) ?? [];
  return {
    ...{ set, kind, mirrored, readings: [...readings, ...found.flat()] },
    inPlace: parts?.inPlace && marked(parts.inPlace()),
    counts: found.map(({ length }) => length),
    symmetric: { a: isSymmetric(given.a), b: isSymmetric(given.b) },
  };
}

/** The first `count` cases of one half. Those that the `cache` file lacks are added to it. */
export async function hearings(half: Half, count: number, cache?: string): Promise<Hearing[]> {
  const lines = cache && existsSync(cache) ? readFileSync(cache, 'utf8').trim().split('\n') : [];
  const heard = lines.slice(0, count).map((line) => JSON.parse(line) as Hearing);
  if (heard.length === count) return heard;
  if (cache) mkdirSync(dirname(cache), { recursive: true });
  let index = 0;
  for await (const given of generatedCases(half)) {
    if (index++ < heard.length) continue;
    heard.push(hear(given, half));
    if (cache) appendFileSync(cache, `${JSON.stringify(heard.at(-1))}\n`);
    if (heard.length === count) break;
  }
  return heard;
}

/** What `align` would make of a case. */
export function judged({ readings, inPlace, counts, symmetric }: Hearing, weights = WEIGHTS) {
  const circumstances = {
    isSymmetric: ({ part }: Marked) => (part !== 'a' && symmetric.a) || (part !== 'b' && symmetric.b),
    missesPins: null,
  };
  const parts = readings.filter(({ part }) => part);
  const searches = counts.map((count) => parts.splice(0, count)).map((found) => () => found);
  return judgeInTurn(
    readings.filter(({ part }) => !part),
    { inPlace: inPlace && (() => inPlace), searches },
    (some) => judge(some, circumstances, weights),
  );
}
