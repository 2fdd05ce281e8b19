import { expect, test } from 'vitest';
import { together } from '../../test/support/example-files.ts';
import { ball, hollowBall } from '../../test/support/extra-surface.ts';
import { ringMesh } from '../../test/support/shapes.ts';
import { syntheticMolar } from '../examples/molars.ts';
import { prepare, prepareDisk } from './prepare.ts';
import { innerWallWarnings, surfaceWarnings } from './warnings.ts';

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

test('two separate pieces are warned of, and a dropped cavity is not', async () => {
  expect(surfaceWarnings(await prepare(together(ball(1), ball(0.7, { shift: 3 }))))).toEqual([
    expect.stringMatching(/2 separate pieces.*cut --piece/),
  ]);
  expect(surfaceWarnings(await prepare(together(ball(1), ball(0.7))))).toEqual([]);
});

test('an inner wall is warned of only where the other surface has none', async () => {
  const [hollow, solid] = [await prepare(hollowBall()), await prepare(ball(1))];
  expect(innerWallWarnings(hollow, solid)).toEqual([expect.stringMatching(/^4\d% .*cut --outside/)]);
  expect([...innerWallWarnings(solid, hollow), ...innerWallWarnings(hollow, hollow)]).toEqual([]);
});
