import { syntheticBone } from '../../examples/bones.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import type { GivenLandmarks } from '../../exports/pair/pair.ts';
import { readOnMesh } from '../../formats/landmark-space.ts';
import { limits } from '../../formats/limits.ts';
import { readMesh, type MeshFile } from '../../formats/read-mesh.ts';
import { fileKind } from '../../formats/sniff.ts';
import type { Space } from '../../formats/space.ts';
import { writePly } from '../../formats/write-mesh.ts';
import type { Landmark, Mesh } from '../../mesh/mesh.ts';
import { bytesOf } from './bytes-of.ts';

export interface OpenedLandmarks {
  set: GivenLandmarks;
  warnings: string[];
}

const COPIED_UP_TO = limits.textBytes.most;

export const meshOf = async (file: File): Promise<MeshFile> => readMesh(await bytesOf(file), file.name);

export const reading = {
  /**
   * Copies a file into memory, so that exports still work after it is moved or saved over. One that is huge or cannot
   * be read is passed on as a mesh, whose reader says what is wrong.
   */
  async take(file: File): Promise<{ file: File; holdsLandmarks: boolean }> {
    const bytes = file.size > COPIED_UP_TO ? null : await bytesOf(file).catch(() => null);
    if (!bytes) return { file, holdsLandmarks: false };
    return {
      file: new File([bytes as BlobPart], file.name),
      holdsLandmarks: fileKind(bytes, file.name) === 'landmarks',
    };
  },

  async landmarks(file: File, target: { name: string; space: Space; mesh: Mesh }): Promise<OpenedLandmarks> {
    const { warnings, ...set } = readOnMesh(await bytesOf(file), file.name, target);
    return { set, warnings };
  },

  example(kind: 'molar' | 'bone', index: number): { file: File; landmarks: Landmark[] } {
    const { name, mesh, landmarks } = kind === 'bone' ? syntheticBone(index) : syntheticMolar(index);
    return { file: new File([writePly(mesh) as BlobPart], `${name}.ply`), landmarks };
  },
};
