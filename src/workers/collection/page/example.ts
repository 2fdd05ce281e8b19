import { syntheticBone, syntheticBones } from '../../../examples/bones.ts';
import { brokenOff } from '../../../examples/broken.ts';
import { syntheticMolar, syntheticMolars } from '../../../examples/molars.ts';
import { writeCsv } from '../../../formats/table.ts';
import { writeLandmarks } from '../../../formats/write-landmarks.ts';
import { writePly } from '../../../formats/write-mesh.ts';
import { attachBytes } from '../../../study/attach.ts';
import type { Attachment } from '../../../study/study.ts';

const examples = {
  molars: () => syntheticMolars.map((spec) => syntheticMolar(spec)),
  femora: () => syntheticBones.map((spec) => syntheticBone(spec)),
};

/** Groups of four, which are enough for a test. */
const BUILDS: Record<string, string> = {
  walker: 'slender',
  leaper: 'slender',
  climber: 'stout',
  digger: 'stout',
};

export type ExampleKind = keyof typeof examples;

/** Eight synthetic specimens and their species. One of each species has landmarks, to be carried to the other. */
export function exampleFiles(kind: ExampleKind): File[] {
  const specimens = examples[kind]();
  const species = writeCsv(
    kind === 'femora'
      ? [
          ['name', 'species', 'build'],
          ...specimens.map(({ name, species }) => [name, species, BUILDS[species]]),
        ]
      : [['name', 'species'], ...specimens.map(({ name, species }) => [name, species])],
  );
  return [
    ...specimens.map(({ name, mesh }) => new File([writePly(mesh)], `${name}.ply`)),
    ...specimens
      .filter((_, index) => index % 2 === 0)
      .map((one) => new File([writeLandmarks('csv', [one], 'LPS')], `${one.name}.csv`)),
    new File([species], 'synthetic-species.csv'),
  ];
}

/** A ninth individual that has lost one end, for the others to identify and restore. */
export function brokenExample(kind: ExampleKind): Attachment {
  const specimen =
    kind === 'femora' ? syntheticBone(syntheticBones.length) : syntheticMolar(syntheticMolars.length);
  return attachBytes(
    writePly(brokenOff(specimen, kind === 'femora' ? 0.5 : 0.08)),
    `synthetic-broken-${kind === 'femora' ? 'femur' : 'molar'}.ply`,
  );
}
