import { expect, it } from 'vitest';
import { patch } from '../../test/support/formats-dialects.ts';
import { putOnSurface } from './on-surface.ts';

const { points, triangles } = patch();
const meshAt = (shift) => ({
  positions: Float64Array.from(points.flat(), (value) => value + shift),
  faces: Uint32Array.from(triangles.flat()),
});
const mesh = meshAt(10);
const truth = [0, 8, 14, 21].map((k) => points[k].map((value) => value + 10));
const named = (positions, more = {}) =>
  positions.map((position, k) => ({ label: `L${k}`, position, ...more }));
const rounded = ({ landmarks }) =>
  landmarks.map(({ position }) => position && position.map((x) => Number(x.toFixed(9))));

it('leaves alone what lies on the surface or is missing, whatever unit it claims', () => {
  const landmarks = named([...truth, null], { units: 'um' });
  expect(putOnSurface(landmarks, mesh)).toEqual({ landmarks, warnings: [] });
});

it.each([
  [-1, 1, /x and y were negated.*RAS/],
  [1, 1000, /divided by 1,000/],
  [1, 1 / 25.4, /multiplied by 25.4/],
  [-1, 0.1, /negated.*multiplied by 10/],
])('undoes a flip of %d and a factor of %d, and says so', (sign, factor, warning) => {
  const given = named(
    truth.map(([x, y, z]) => [sign * x, sign * y, z].map((value) => value * factor)),
    { description: 'Semi' },
  );
  const placed = putOnSurface(given, mesh);
  expect(rounded(placed)).toEqual(truth);
  expect(placed.landmarks[0].description).toBe('Semi');
  expect(placed.warnings).toEqual([expect.stringMatching(warning)]);
});

it('corrects landmarks that float a little above the surface', () => {
  const floating = truth.map(([x, y, z]) => [x, y, z + 0.05]);
  expect(putOnSurface(named(floating), mesh).warnings).toEqual([]);
  expect(rounded(putOnSurface(named(floating.map(([x, y, z]) => [-x, -y, z])), mesh))).toEqual(
    rounded({ landmarks: named(floating) }),
  );
});

it('applies a stated unit even to one point, which then no longer has it', () => {
  const placed = putOnSurface(named([truth[1].map((value) => 1000 * value)], { units: 'um' }), mesh);
  expect([rounded(placed), placed.landmarks[0].units]).toEqual([[truth[1]], undefined]);
  expect(placed.warnings[0]).toContain('(um)');
});

it('takes a code for missing, also among flipped points', () => {
  const placed = putOnSurface(named([[-999, -999, -999], ...truth.map(([x, y, z]) => [-x, -y, z])]), mesh);
  expect(rounded(placed)).toEqual([null, ...truth]);
  expect(placed.warnings[0]).toMatch(/-999.*missing: "L0"/);
});

it('leaves out by name what nothing puts on the surface', () => {
  const placed = putOnSurface(named([...truth, [10, 10, 13]]), mesh);
  expect(rounded(placed)).toEqual([...truth, null]);
  expect(placed.warnings).toEqual([expect.stringMatching(/^1 of 5 .* left out: "L4"/)]);
});

it('does not shrink another mesh’s landmarks onto an origin that lies on this one', () => {
  expect(rounded(putOnSurface(named(truth), meshAt(0)))).toEqual([null, null, null, null]);
});
