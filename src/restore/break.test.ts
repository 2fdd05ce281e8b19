import { expect, it } from 'vitest';
import { ball } from '../../test/support/extra-surface.ts';
import { endOff } from '../../test/support/restoring.ts';
import { surfaceArea } from '../mesh/mesh.ts';
import { withoutBreakFaces } from './break.ts';

const whole = ball(1);

it('takes away a face that lies inside the whole', () => {
  const [closed, open] = [true, false].map((isClosed) => endOff(whole, [1, 0, 0], 0.3, isClosed).fragment);
  const kept = surfaceArea(withoutBreakFaces(closed, whole)) / surfaceArea(open);
  expect(kept).toBeLessThanOrEqual(1);
  expect(kept).toBeGreaterThan(0.9);
});

it('keeps a process that stands out of the whole, beside the break', () => {
  const { fragment } = endOff(whole, [1, 0, 0], 0.5);
  const positions = fragment.positions.map((x, k) => {
    const [along, across] = [0, 1].map((axis) => fragment.positions[k - (k % 3) + axis]);
    return k % 3 === 1 ? x + 0.3 * Math.exp(-((along / 0.5) ** 2)) * Math.max(0, across) ** 8 : x;
  });
  const scan = { positions, faces: fragment.faces };
  expect(withoutBreakFaces(scan, whole).faces).toHaveLength(scan.faces.length);
});
