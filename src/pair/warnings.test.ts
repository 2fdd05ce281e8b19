import { expect, test } from 'vitest';
import { ringMesh } from '../../test/support/shapes.ts';
import { syntheticMolar } from '../examples/molars.ts';
import { prepareDisk } from './prepare.ts';
import { surfaceWarnings } from './warnings.ts';

test('a deep pocket is warned of, and a tooth is not, however coarse the settings', async () => {
  const pocket = ringMesh(40, (x, y) => {
    const r = Math.hypot(x, y);
    return [x / Math.max(r, 0.125), y / Math.max(r, 0.125), -15 * r];
  });
  expect(surfaceWarnings(await prepareDisk(pocket))).toEqual([
    expect.stringContaining('transport distances mean little'),
  ]);
  expect(surfaceWarnings(await prepareDisk(syntheticMolar(0).mesh, { radius: 2.5, rings: 1 }))).toEqual([]);
});
