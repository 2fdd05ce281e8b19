import { lab, rgb } from 'd3-color';
import { expect, it } from 'vitest';
import { diskColour, diskColours } from './colours.ts';

const rim = Array.from({ length: 360 }, (_, k) => [Math.cos(k), Math.sin(k)]);

it('stays inside sRGB, so that no colour is clipped', () => {
  const channels = [[0, 0], ...rim].flatMap(([re, im]) => diskColour(re, im));
  expect(Math.min(...channels)).toBeGreaterThan(0);
  expect(Math.max(...channels)).toBeLessThan(1);
});

it('makes equal steps look about equal, in every direction', () => {
  const labAt = (re, im) => lab(rgb(...diskColours(Float64Array.of(re, im))));
  const steps = rim.map(([re, im]) => {
    const [p, q] = [labAt(re / 2, im / 2), labAt(re, im)];
    return Math.hypot(p.l - q.l, p.a - q.a, p.b - q.b);
  });
  expect(Math.min(...steps)).toBeGreaterThan(20);
  expect(Math.max(...steps) / Math.min(...steps)).toBeLessThan(1.4);
});
