import { quantile } from 'd3-array';
import { leastBy } from '../../../numeric/arrays.ts';
import { fewLeast, type Distances } from '../distances.ts';

/** Every specimen is compared with so many. */
export const ANCHORS = 7;
/** The anchors are chosen from a sample, all of whose pairs are compared: a share of the collection, within limits. */
const SAMPLE = { share: 1 / 5, least: 12, most: 32 };
/** This share of a sample, those farthest from any other, may be fragments or strays, and are passed over. */
const LONELY = 0.2;

export const sampleSize = (specimens: number): number =>
  Math.max(SAMPLE.least, Math.min(SAMPLE.most, Math.round(SAMPLE.share * specimens)));

/**
 * The most typical specimen of the sample, and then each that brings the sample nearest to an anchor (greedy
 * k-medoids). Farthest points would choose the very fragments and strays that no other specimen can be placed by.
 */
export function chooseAnchors(sample: number[], between: Distances['at']): number[] {
  const gaps = sample.map((i) => Math.min(...sample.map((j) => (i === j ? Infinity : between(i, j)))));
  const limit = quantile(gaps, 1 - LONELY) ?? Infinity;
  const open = sample.filter((_, k) => sample.length <= ANCHORS || gaps[k] <= limit);
  const anchors: number[] = [];
  while (anchors.length < ANCHORS && open.length > 0) {
    const gapWith = (i: number, anchor: number): number =>
      Math.min(between(i, anchor), ...anchors.map((other) => between(i, other)));
    const best = leastBy(open, (anchor) => sample.reduce((sum, i) => sum + gapWith(i, anchor) ** 2, 0));
    anchors.push(...open.splice(open.indexOf(best), 1));
  }
  return anchors;
}

/** The anchors of a finished collection: those with the most pairs. */
export const anchorsIn = (distances: Distances, specimens: number[]): number[] =>
  fewLeast(specimens, ANCHORS, (i) => -distances.partners(i).length);
