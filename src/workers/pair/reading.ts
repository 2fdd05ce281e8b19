import { syntheticBone } from '../../examples/bones.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { wornMolar } from '../../examples/worn-molar.ts';
import { fileKind } from '../../formats/sniff.ts';
import { writeLandmarks } from '../../formats/write-landmarks.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { attach } from '../../study/attach.ts';
import { bytesOf } from '../../study/bytes-of.ts';
import type { GivenSet } from '../../study/given.ts';
import { positionsBeyond, readSet } from '../../study/read-points.ts';
import type { Specimen } from '../../study/study.ts';

export const reading = {
  holdsLandmarks: async (file: File): Promise<boolean> =>
    fileKind(await bytesOf(file), file.name) === 'landmarks',

  landmarks: async (file: File, specimen: Specimen, all: Specimen[]): Promise<GivenSet> =>
    readSet(await attach(file), specimen, all),

  positionsBeyond,

  /** Its mesh, and its true landmarks. */
  example(kind: 'molar' | 'bone', index: number): { mesh: File; landmarks: File } {
    const specimen = kind === 'bone' ? syntheticBone(index) : syntheticMolar(index);
    return {
      mesh: new File([writePly(specimen.mesh) as BlobPart], `${specimen.name}.ply`),
      landmarks: new File([writeLandmarks('csv', [specimen], 'LPS')], `${specimen.name}.csv`),
    };
  },

  wornExample(): File[] {
    return Object.values(wornMolar()).map(
      ({ name, mesh }) => new File([writePly(mesh) as BlobPart], `${name}.ply`),
    );
  },
};
