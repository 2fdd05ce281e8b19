import { expect, it } from 'vitest';
import { together } from '../../../test/support/example-files.ts';
import { ringMesh } from '../../../test/support/shapes.ts';
import { Locator } from '../../mesh/locator.ts';
import { positionOf } from '../../mesh/mesh.ts';
import { rotate } from '../../numeric/rigid.ts';
import { spreadPoints } from '../../shape/spread-points.ts';
import { upright } from '../../shape/upright.ts';
import { medianOnOneFace } from './thin-sheets.ts';

/** A dome with a thin wall, whose inner face looks inwards. */
const height = (x, y) => 0.3 * (1 - x * x - y * y);
const inner = ringMesh(20, (x, y) => [x, y, height(x, y) - 0.004]);
const wall = together(
  ringMesh(20, (x, y) => [x, y, height(x, y)]),
  { ...inner, faces: inner.faces.toReversed() },
);
const isOuter = ({ face }) => 6 * face < wall.faces.length;

it("keeps a median on the majority's face of a wall, though the other is nearer to it", () => {
  const locator = new Locator(wall);
  const at = (x, y, depth) => locator.nearest([x, y, height(x, y) - depth]);
  const point = medianOnOneFace(wall, [
    at(0.3, 0, 0),
    at(-0.15, 0.26, 0),
    at(-0.15, -0.26, 0),
    at(0, 0, 0.004),
    at(0, 0.02, 0.004),
  ]);
  expect(isOuter(point)).toBe(true);
  expect(Math.hypot(...positionOf(wall, point).slice(0, 2))).toBeLessThan(0.02);
});

it('spreads points over both faces of a wall', () => {
  expect(Math.abs(spreadPoints(wall, 200).filter(isOuter).length - 100)).toBeLessThan(15);
});

it('shows a surface without a mean normal across its thinnest extent', () => {
  const { rotation } = upright(
    wall,
    wall.positions.map((x, k) => [2 * x, x, x - 0.15][k % 3]),
  );
  expect(Math.abs(rotate(rotation, [0, 0, 1])[2])).toBeCloseTo(1, 3);
  expect(Math.abs(rotate(rotation, [1, 0, 0])[0])).toBeCloseTo(1, 3);
});
