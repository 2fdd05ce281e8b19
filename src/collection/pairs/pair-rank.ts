import { count } from 'd3-array';
import { counted } from '../../mesh/wording.ts';
import { distanceAt } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import type { CollectionResult } from '../result.ts';

/** Where a pair lies among the others. */
export interface PairRank {
  /** The share of the other pairs that are nearer. */
  share: number;
  /** The place of j among i's neighbours, and of i among j's, from 1. */
  ranks: [number, number];
  sentence: string;
}

/** A share of fewer other pairs than this is told as a count. */
const FEW_PAIRS = 30;

/** By the first distance, which is Procrustes unless only transport was asked for. */
export function rankOfPair({ analyses }: CollectionResult, i: number, j: number): PairRank {
  const { matrix } = analyses[0];
  const own = distanceAt(matrix, i, j);
  const nearer = matrix.values.reduce((total, distance) => total + Number(distance < own), 0);
  const others = count(matrix.values) - 1;
  const rankFrom = (from: number): number =>
    1 + indices(matrix.size).filter((to) => to !== from && distanceAt(matrix, from, to) < own).length;
  const ranks: PairRank['ranks'] = [rankFrom(i), rankFrom(j)];
  const mutual = others > 0 && nearer > 0 && ranks.every((rank) => rank === 1);
  return {
    share: others > 0 ? nearer / others : 0,
    ranks,
    sentence: inWords(nearer, others) + (mutual ? " Each is the other's nearest." : ''),
  };
}

function inWords(nearer: number, others: number): string {
  if (others <= 0) return 'There is no other pair to set this one beside.';
  const all = counted(others + 1, 'pair');
  if (nearer === 0) return `The most alike of the ${all}.`;
  if (nearer === others) return `The least alike of the ${all}.`;
  if (others < FEW_PAIRS)
    return `More alike than ${others - nearer} of the other ${counted(others, 'pair')}.`;
  const [comparison, beyond] = 2 * nearer < others ? ['More', others - nearer] : ['Less', nearer];
  return `${comparison} alike than ${Math.floor((100 * beyond) / others)}% of the ${all}.`;
}
