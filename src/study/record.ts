import type { Comparison } from '../pair/compare.ts';
import { findings, type Findings } from '../exports/pair/findings.ts';
import { VERSION } from '../exports/version.ts';
import type { PairRecord } from './work.ts';

/** Browsers round sines and logarithms differently, which moves a distance by far less than the last digit shown. */
const SAME_WITHIN = 5e-6;

export function recordOf(
  meshes: PairRecord['meshes'],
  comparison: Comparison,
  carried: PairRecord['carried'],
  maps: PairRecord['maps'] = null,
): PairRecord {
  return { meshes, version: VERSION, settings: comparison.settings, ...findings(comparison), carried, maps };
}

type Verdict = Pick<Findings, 'mirrored' | 'procrustesDistance' | 'transportDistance'>;

/** Whether two computations of one pair came to the same answer. */
export function sameFindings(first: Verdict, second: Verdict): boolean {
  const agree = (p: number | null, q: number | null): boolean =>
    p === null || q === null ? p === q : Math.abs(p - q) < SAME_WITHIN;
  return (
    first.mirrored === second.mirrored &&
    agree(first.procrustesDistance, second.procrustesDistance) &&
    agree(first.transportDistance, second.transportDistance)
  );
}
