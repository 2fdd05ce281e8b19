import { syntheticBone } from '../../examples/bones.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import type { GivenLandmarks } from '../../pair/pair.ts';
import { readOnMesh } from '../../formats/landmark-space.ts';
import { fileKind } from '../../formats/sniff.ts';
import type { Space } from '../../formats/space.ts';
import { writePly } from '../../formats/write-mesh.ts';
import type { Landmark, Mesh } from '../../mesh/mesh.ts';
import { bytesOf } from './bytes-of.ts';

export interface OpenedLandmarks {
  set: GivenLandmarks;
  warnings: string[];
}

export const reading = {
  holdsLandmarks: async (file: File): Promise<boolean> =>
    fileKind(await bytesOf(file), file.name) === 'landmarks',

  async landmarks(file: File, target: { name: string; space: Space; mesh: Mesh }): Promise<OpenedLandmarks> {
    const { warnings, ...set } = readOnMesh(await bytesOf(file), file.name, target);
    return { set, warnings };
  },

  example(kind: 'molar' | 'bone', index: number): { file: File; landmarks: Landmark[] } {
    const { name, mesh, landmarks } = kind === 'bone' ? syntheticBone(index) : syntheticMolar(index);
    return { file: new File([writePly(mesh) as BlobPart], `${name}.ply`), landmarks };
  },
};
