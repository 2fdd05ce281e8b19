import { syntheticMolar, syntheticMolars } from '../../../examples/molars.ts';
import { writeCsv } from '../../../formats/table.ts';
import { writeLandmarks } from '../../../formats/write-landmarks.ts';
import { writePly } from '../../../formats/write-mesh.ts';

/** The eight synthetic molars and their species. One of each species has landmarks, to be carried to the other. */
export function exampleFiles(): File[] {
  const molars = syntheticMolars.map((spec) => syntheticMolar(spec));
  const species = writeCsv([['name', 'species'], ...molars.map(({ name, species }) => [name, species])]);
  return [
    ...molars.map(({ name, mesh }) => new File([writePly(mesh)], `${name}.ply`)),
    ...molars
      .filter((_, index) => index % 2 === 0)
      .map((molar) => new File([writeLandmarks('csv', [molar], 'LPS')], `${molar.name}.csv`)),
    new File([species], 'synthetic-species.csv'),
  ];
}
