import { median } from 'd3-array';
import { withCommas } from '../../mesh/wording.ts';
import { byCost } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { nearestFirst, type Distances } from '../pairs/distances.ts';
import { check, type Check } from './check.ts';

/** Units differ by 10 or more. This leaves room for a small animal in a large unit. */
const OTHER_UNIT = 6;
/** Sizes that follow one another by smaller steps than this are one run, however far it reaches. */
const GAP = 3;
const NEIGHBOURS = 3;

/** The specimens that are far larger or smaller than the rest, or than all those most like them in shape. */
export function unitChecks(names: string[], sizes: number[], distances: Distances): Check[] {
  const all = indices(sizes.length);
  const usual = largestRun(sizes);
  const typical = (specimens: number[]): number => median(specimens, (i) => sizes[i]) ?? NaN;
  const usualSize = typical([...usual]);
  const apart = (size: number, other: number): boolean => Math.max(size / other, other / size) > OTHER_UNIT;
  return all.flatMap((i) => {
    if (!usual.has(i))
      return apart(sizes[i], usualSize) ? [unitCheck(i, names[i], sizes[i] / usualSize, 'the others')] : [];
    const alike = nearestFirst(distances, i)
      .filter((j) => usual.has(j))
      .slice(0, NEIGHBOURS);
    return alike.length === NEIGHBOURS && alike.every((j) => apart(sizes[i], sizes[j]))
      ? [unitCheck(i, names[i], sizes[i] / typical(alike), 'those most like it')]
      : [];
  });
}

function largestRun(sizes: number[]): Set<number> {
  const runs: number[][] = [];
  let last = -Infinity;
  for (const i of byCost(indices(sizes.length), (i) => sizes[i])) {
    if (sizes[i] > GAP * last) runs.push([]);
    runs[runs.length - 1].push(i);
    last = sizes[i];
  }
  return new Set(runs.reduce((best, run) => (run.length > best.length ? run : best)));
}

function unitCheck(specimen: number, name: string, ratio: number, others: string): Check {
  const factor = withCommas(Number(Math.max(ratio, 1 / ratio).toPrecision(2)));
  return check(
    specimen,
    'units',
    `${name} is about ${ratio > 1 ? `${factor} times` : `1/${factor} of`} the size of ${others}, so its file may be in other units. ` +
      'Its distances do not depend on that, but its size and its aligned coordinates do: rescale it.',
  );
}
