import { rimDepth } from '../align/map/rims.ts';
import { withoutFractureFace } from '../mesh/fracture.ts';
import { holesOf, openingsOf } from '../mesh/openings.ts';
import { sum } from '../numeric/arrays.ts';
import { rootArea, type Surface } from '../surface/surface.ts';
import type { Layout } from './alignment.ts';
import { laidPair } from './laid-pair.ts';
import { usesDisks } from './whole-fit.ts';

/** What one surface of a pair shows of a break, before any search for it as a part. */
export interface Break {
  /** The surface's. */
  key: string;
  /** A fracture face, a hole in a closed surface, or a notch in the rim of a disk. */
  sign: 'face' | 'hole' | 'notch';
}

/**
 * A hole may be a break from this `length`, as a share of √area; a femur's shaft has 0.45. It stands out if the other
 * surface's rims are shorter by the `factor`.
 */
const HOLE = { length: 0.3, factor: 2 };

/** A rim has a notch if it lands so much deeper in the other disk than that one's does in it. No pair of 116 whole molars reaches 0.1. */
const NOTCH = 0.115;

const longRims = (surface: Surface, openings: { length: number }[]): number =>
  sum(openings.map(({ length }) => length / rootArea(surface)).filter((length) => length > HOLE.length));

/** The break that only one of two wholes shows. Two that both show one may have been cut from their mounts alike. */
export function loneBreak(a: Surface, b: Surface, asWholes: Layout): Break | null {
  const closed = [a, b].filter(({ mesh }) => withoutFractureFace(mesh));
  if (closed.length > 0) return closed.length === 1 ? { key: closed[0].key, sign: 'face' } : null;
  if (hasLoneHole(a, b)) return { key: a.key, sign: 'hole' };
  if (hasLoneHole(b, a)) return { key: b.key, sign: 'hole' };
  if (asWholes.start.kind !== 'warp' || !usesDisks(a, b)) return null;
  const { first, second, coarse } = laidPair(a, b, asWholes);
  const deeper = rimDepth(first, second, coarse().forward) - rimDepth(second, first, coarse().backward);
  return Math.abs(deeper) > NOTCH ? { key: (deeper > 0 ? first : second).key, sign: 'notch' } : null;
}

const hasLoneHole = (one: Surface, other: Surface): boolean =>
  longRims(one, holesOf(one.mesh)) > HOLE.factor * longRims(other, openingsOf(other.mesh));
