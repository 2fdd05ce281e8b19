import { describe, expect, it } from 'vitest';
import { distanceMatrix } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { everyPair } from './distances.ts';
import { consensusFor, mostTypical, routesFromTemplates, routesThroughNeighbours } from './routes.ts';

/** Specimens along a line, all of one side, of which only `wrongPair` says otherwise. */
const graphOf = (size, wrongPair = []) => ({
  distances: everyPair(distanceMatrix(size, (i, j) => Math.abs(i - j))),
  sideOf: (i, j) => ({ mirrored: wrongPair.includes(i) && wrongPair.includes(j), ambiguous: false }),
  mirrored: indices(size).map(() => false),
  fragments: new Set(),
  consensus: consensusFor({ topology: 'disk', detail: 'fine' }),
});
const sorted = (list) => list.toSorted((a, b) => a - b);

describe('routesThroughNeighbours', () => {
  it('goes through the 25 specimens nearest the middle, ends included', () => {
    expect(sorted(routesThroughNeighbours(graphOf(100), 40, 60).map(({ via }) => via))).toEqual(
      indices(25).map((k) => 38 + k),
    );
  });

  it('avoids a map on the wrong side', () => {
    expect(sorted(routesThroughNeighbours(graphOf(5, [0, 4]), 0, 4).map(({ via }) => via))).toEqual([
      1, 2, 3,
    ]);
  });
});

describe('routesFromTemplates', () => {
  it('takes each landmark from the 5 nearest others that have it', () => {
    const templates = new Map(indices(10).map((i) => [i, new Set(i === 2 ? [0] : [0, 1])]));
    const routes = routesFromTemplates(graphOf(10), templates, 2, 0);
    const sources = (slot) =>
      sorted(routes.filter(({ slots }) => slots.includes(slot)).map(({ from }) => from));
    expect([sources(0), sources(1)]).toEqual([
      [1, 2, 3, 4, 5],
      [1, 3, 4, 5, 6],
    ]);
    expect(routes.every(({ from, via }) => from === via)).toBe(true);
  });

  it('lets scattered corrections vote, the nearest most, beside the consensus of a full template', () => {
    const templates = new Map([[9, new Set([0, 1, 2])], ...indices(6).map((k) => [k + 1, new Set([0])])]);
    const routes = routesFromTemplates(graphOf(10), templates, 3, 0);
    const corrections = routes.filter(({ from }) => from !== 9);
    expect(corrections.map(({ from, via }) => [from, via])).toEqual([1, 2, 3, 4, 5].map((i) => [i, i]));
    expect(corrections[0].weight / corrections[1].weight).toBeCloseTo(8, 0);
    expect(routes.filter(({ from, slots }) => from === 9 && slots.length === 3)).toHaveLength(10);
  });

  it('carries a lone template by consensus', () => {
    expect(
      sorted(routesFromTemplates(graphOf(6), new Map([[0, new Set([0])]]), 1, 3).map(({ via }) => via)),
    ).toEqual(indices(6));
  });
});

it('calls the middle specimen most typical', () => {
  expect(mostTypical(graphOf(9))).toBe(4);
});
