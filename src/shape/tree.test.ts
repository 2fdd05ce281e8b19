import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../numeric/random.ts';
import { distanceAt, distanceMatrix } from './distance-matrix.ts';
import { indices } from '../numeric/arrays.ts';
import { neighbourJoiningTree } from './tree.ts';

/** The path lengths between the leaves of a random tree. */
function additiveDistances(size, random) {
  const d = indices(size).map(() => new Array(size).fill(0));
  const clades = indices(size).map((leaf) => new Map([[leaf, 0]]));
  const take = () => {
    const [clade] = clades.splice(Math.floor(random() * clades.length), 1);
    const length = 0.05 + random();
    return [...clade].map(([leaf, depth]) => [leaf, depth + length]);
  };
  while (clades.length > 1) {
    const [left, right] = [take(), take()];
    for (const [i, p] of left) for (const [j, q] of right) d[i][j] = d[j][i] = p + q;
    clades.push(new Map([...left, ...right]));
  }
  return distanceMatrix(size, (i, j) => d[i][j]);
}

function pathLength({ children, lengths }, a, b) {
  const ancestry = (node) =>
    node < 0 ? [] : [node, ...ancestry(children.findIndex((list) => list.includes(node)))];
  const [up, down] = [ancestry(a), ancestry(b)];
  return [...up, ...down]
    .filter((node) => up.includes(node) !== down.includes(node))
    .reduce((sum, node) => sum + lengths[node], 0);
}

describe('neighbourJoiningTree', () => {
  it('recovers any tree from its path lengths, rooted at the midpoint', () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 25 }), fc.integer(), (size, seed) => {
        const matrix = additiveDistances(size, seededRandom(seed));
        const tree = neighbourJoiningTree(matrix);
        for (const i of indices(size))
          for (const j of indices(i)) expect(pathLength(tree, i, j)).toBeCloseTo(distanceAt(matrix, i, j), 9);
        expect(Math.max(...tree.depths)).toBeCloseTo(Math.max(...matrix.values) / 2, 9);
        expect(tree.leafOrder.toSorted((a, b) => a - b)).toEqual(indices(size));
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it.each([
    ['random', seededRandom(2)],
    ['zero', () => 0],
  ])('has every leaf and no negative branch on %s distances', (_, distance) => {
    const tree = neighbourJoiningTree(distanceMatrix(30, distance));
    expect(new Set(tree.leafOrder).size).toBe(30);
    expect(Math.min(...tree.lengths)).toBeGreaterThanOrEqual(0);
  });
});

it('the last bits of the distances do not change how the tree is drawn', () => {
  const random = seededRandom(9);
  for (const size of [3, 4, 5, 12]) {
    const exact = distanceMatrix(size, () => 1 + random());
    const orders = Array.from({ length: 20 }, () => {
      const values = exact.values.map((value) => value + 1e-14 * random());
      return neighbourJoiningTree({ size, values }).leafOrder.join();
    });
    expect(new Set(orders).size).toBe(1);
  }
});
