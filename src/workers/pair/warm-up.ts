import { syntheticBone } from '../../examples/bones.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { writeOff, writePly } from '../../formats/write-mesh.ts';
import { decimateCanonically } from '../../mesh/repair/decimate.ts';
import { compare } from '../../pair/compare.ts';
import { prepare } from '../../pair/prepare.ts';
import { innerWallWarnings } from '../../pair/warnings.ts';
import { hashOf } from '../../study/attach.ts';
import { previewOf } from './preview.ts';

/** Short steps, after any of which real work can take over. Code is compiled well only once it has run a few times. */
export async function* warmUpSteps(alsoComparing: boolean): AsyncGenerator<void> {
  const cases = [
    [syntheticMolar, 2000, writeOff],
    [syntheticMolar, 5000, writeOff],
    [syntheticBone, 5000, writePly],
  ] as const;
  for (const [make, faces, write] of cases) {
    const surfaces = [];
    for (const index of [0, 1]) {
      const bytes = write(make(index, { faces }).mesh);
      hashOf(bytes);
      const { mesh } = await readMesh(bytes, 'synthetic');
      previewOf(mesh);
      yield;
      surfaces.push(await prepare(mesh));
      if (make === syntheticBone) await decimateCanonically(mesh, faces / 2, () => new Uint32Array());
      yield;
    }
    if (!alsoComparing) continue;
    await compare(surfaces[0], surfaces[1], { partial: 'never' });
    innerWallWarnings(surfaces[0], surfaces[1]);
    yield;
  }
}
