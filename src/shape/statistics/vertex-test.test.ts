import { mean, range, sum } from 'd3-array';
import { expect, it } from 'vitest';
import { seededRandom } from '../../numeric/random.ts';
import { vertexTest } from './vertex-test.ts';

const orders = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item) => orders(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
const squares = (values) => sum(values, (value) => (value - mean(values)) ** 2);
const within = (values, labels) =>
  sum(new Set(labels), (label) => squares(values.filter((_, row) => labels[row] === label)));
const distinct = (lists) => [...new Set(lists.map((list) => list.join('')))].map((word) => [...word]);

const groups = [...'aabbbcc'];
const measure = [1, 2, 4, 5, 9, 11];
const blocks = [0, 0, 1, 1, 2, 2, 3, 3];
const sides = [...'LRLRLRLR'];
const withinBlocks = (values) => values.map((value, row) => (value - values[row ^ 1]) / 2);

it.each([
  {
    name: 'groups',
    design: { term: { groups } },
    all: distinct(orders(range(7)).map((order) => order.map((row) => groups[row]))),
    explained: (values, labels) => squares(values) - within(values, labels),
  },
  {
    name: 'a measure',
    design: { term: { measure } },
    all: orders(measure),
    explained: (values, xs) => sum(values, (value, row) => value * (xs[row] - mean(xs))) ** 2 / squares(xs),
  },
  {
    name: 'sides within individuals',
    design: { term: { groups: sides }, blocks },
    all: range(16).map((flips) => sides.map((_, row) => sides[row ^ ((flips >> (row >> 1)) & 1)])),
    explained: (values, labels) => squares(values) - within(values, labels),
    centre: withinBlocks,
  },
])(
  'gives the p of every possible order of $name',
  ({ design, all, explained, centre = (values) => values }) => {
    const random = seededRandom(5);
    // 40 vertices fill one tile of the kernel and a part of the next. Every fourth goes with the true labels.
    const signal = all[0].map((label) =>
      typeof label === 'number' ? label / 5 : [...new Set(all[0])].indexOf(label),
    );
    const rows = signal.map((own) =>
      range(40).map((vertex) => Math.fround(random() + (vertex % 4 === 3 ? (own * vertex) / 20 : 0))),
    );
    const columns = range(40).map((vertex) => centre(rows.map((row) => row[vertex])));
    const floor = 1e-3 * Math.max(...columns.map(squares));
    const shares = (labels) => columns.map((values) => explained(values, labels) / (squares(values) + floor));
    const greatest = all.map((labels) => Math.max(...shares(labels)));
    const exact = shares(all[0]).map((share) => mean(greatest, (most) => Number(most >= share - 1e-9)));
    const found = vertexTest(
      rows.map((row) => Float32Array.from(row)),
      design,
      { permutations: 20_000 },
    );
    expect(Math.min(...exact)).toBeLessThan(0.15);
    exact.forEach((p, vertex) => expect(Math.abs(found[vertex] - p)).toBeLessThan(0.012));
  },
);

it('finds nothing where nothing varies', () => {
  const rows = groups.map(() => Float32Array.of(1, 2, 3));
  expect([...vertexTest(rows, { term: { groups } }, { permutations: 99 })]).toEqual([1, 1, 1]);
});
