import { lab, rgb } from 'd3-color';
import { expect, it } from 'vitest';
import { matchedColour, matchedColours } from './colours.ts';

const rim = Array.from({ length: 360 }, (_, k) => [Math.cos(k), Math.sin(k)]);

it('stays inside sRGB, so that no colour is clipped', () => {
  const channels = [-1, -0.9, -0.6, -0.3, 0, 0.3, 0.6, 0.9, 1].flatMap((z) =>
    rim.flatMap(([x, y]) => matchedColour(x * Math.sqrt(1 - z * z), y * Math.sqrt(1 - z * z), z)),
  );
  expect(Math.min(...channels)).toBeGreaterThan(0);
  expect(Math.max(...channels)).toBeLessThan(1);
});

it('makes equal steps look about equal, in every direction', () => {
  const labAt = (re, im) => lab(rgb(...matchedColours(Float64Array.of(re, im, 0))));
  const steps = rim.map(([re, im]) => {
    const [p, q] = [labAt(re / 2, im / 2), labAt(re, im)];
    return Math.hypot(p.l - q.l, p.a - q.a, p.b - q.b);
  });
  expect(Math.min(...steps)).toBeGreaterThan(20);
  expect(Math.max(...steps) / Math.min(...steps)).toBeLessThan(1.4);
});
