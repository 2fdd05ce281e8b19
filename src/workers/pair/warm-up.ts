import { syntheticBone } from '../../examples/bones.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { compare } from '../../pair/compare.ts';
import { prepare } from '../../pair/prepare.ts';
import { previewOf } from './preview.ts';

/** Short steps, after any of which real work can take over. Code is compiled well only once it has run a few times. */
export async function* warmUpSteps(alsoComparing: boolean): AsyncGenerator<void> {
  const cases = [
    [syntheticMolar, 2000],
    [syntheticMolar, 5000],
    [syntheticBone, 3000],
  ] as const;
  for (const [make, faces] of cases) {
    const surfaces = [];
    for (const index of [0, 1]) {
      const { mesh } = await readMesh(writePly(make(index, { faces }).mesh), 'synthetic.ply');
      previewOf(mesh);
      yield;
      surfaces.push(await prepare(mesh));
      yield;
    }
    if (alsoComparing) await compare(surfaces[0], surfaces[1], { partial: 'never' });
    yield;
  }
}
