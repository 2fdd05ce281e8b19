import { syntheticBone } from '../../examples/bones.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { compare } from '../../pair/compare.ts';
import { denseMap } from '../../pair/dense-map.ts';
import { prepare } from '../../pair/prepare.ts';
import { mapFields } from './map-fields.ts';

/** Short steps through the fine map of synthetic surfaces, so that it is compiled before the user's files come. */
export async function* mapWarmUpSteps(): AsyncGenerator<void> {
  for (const make of [syntheticMolar, syntheticBone]) {
    const a = await prepare(make(0, { faces: 2000 }).mesh, { topology: 'any' });
    const b = await prepare(make(1, { faces: 2000 }).mesh, { topology: 'any' });
    yield;
    const comparison = await compare(a, b, { partial: 'never' });
    yield;
    await mapFields(a, b, comparison, denseMap(a, b, comparison, { detail: 'fine' }));
    yield;
  }
}
