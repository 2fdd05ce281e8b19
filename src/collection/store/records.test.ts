import { serialize } from 'node:v8';
import { expect, it } from 'vitest';
import { syntheticMolar } from '../../examples/molars.ts';
import { prepare } from '../../pair/prepare.ts';
import { decodeSurface, encodeSurface, type StoredSurface } from './records.ts';

const { mesh } = syntheticMolar(0, { faces: 3000 });

it.each([
  ['double', mesh.positions],
  ['single', mesh.positions.map(Math.fround)],
])('a surface in %s precision comes back exactly, from fewer bytes than it has', async (_, positions) => {
  const surface: StoredSurface = { ...(await prepare({ ...mesh, positions })), space: 'LPS', warnings: [] };
  const record = encodeSurface(surface);
  expect(decodeSurface(structuredClone(record))).toMatchObject(surface);
  expect(serialize(record).length).toBeLessThan(0.87 * serialize(surface).length);
});
