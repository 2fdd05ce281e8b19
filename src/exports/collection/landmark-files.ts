import type { CollectionResult, PlacedLandmark } from '../../collection/result.ts';
import type { LandmarkFormat } from '../../formats/landmark-file.ts';
import { writeCsv } from '../../formats/table.ts';
import { landmarkExtension, writeLandmarks } from '../../formats/write-landmarks.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import { applyMatrix4 } from '../../numeric/rigid.ts';
import { pathPart, type CollectionFile } from './file.ts';

/** The landmarks of specimen i, made when a file needs them. */
type PointsOf = (i: number) => Landmark[];

/** The placed landmarks, with their uncertainty. */
export function landmarkFiles(result: CollectionResult, landmarks: PlacedLandmark[][]): CollectionFile[] {
  const rows = (): (string | number)[][] =>
    result.specimens.flatMap(({ name }, i) =>
      landmarks[i].map(({ label, given, templates, spread, error }) => [
        name,
        label,
        given ? 'given' : 'placed',
        templates,
        spread ?? '',
        error ?? '',
      ]),
    );
  const incomplete = (_: CollectionFile, i: number): boolean => landmarks[i].some(({ given }) => !given);
  return [
    ...eachSpecimen(result, 'landmarks', 'csv', 'The landmarks placed on', (i) => landmarks[i]).filter(
      incomplete,
    ),
    {
      name: 'landmark-spread.csv',
      description:
        "Each landmark's uncertainty, and how far each given one lies from where the others put it",
      make: () => writeCsv([['name', 'label', 'source', 'templates', 'spread', 'error'], ...rows()]),
    },
    ...studyFiles(result, 'landmarks', (i) => landmarks[i]),
  ];
}

/** One set of points for other programs: on each specimen's own mesh, and all in the common pose. */
export function studyFiles(result: CollectionResult, what: string, pointsOf: PointsOf): CollectionFile[] {
  const onOwnMesh = eachSpecimen(
    result,
    `slicer/${what}`,
    'mrk.json',
    `For Slicer, the ${what} on the mesh of`,
    pointsOf,
  );
  const { shape } = result;
  if (!shape)
    return [
      ...onOwnMesh,
      ...allSpecimens(result, what, `All ${what}, each in its mesh's coordinates`, pointsOf),
    ];
  const posed: PointsOf = (i) =>
    pointsOf(i).map(({ label, position }) => ({
      label,
      position: position && applyMatrix4(shape.poses[i], position),
    }));
  return [
    ...onOwnMesh,
    ...allSpecimens(result, `aligned/${what}`, `All ${what}, in one pose and on one side`, posed),
    ...eachSpecimen(
      result,
      `aligned/${what}`,
      'mrk.json',
      `For SlicerMorph, the aligned ${what} of`,
      posed,
      'LPS',
    ),
  ];
}

/** `space` is that of each specimen's mesh, unless it is given. */
function eachSpecimen(
  { specimens }: CollectionResult,
  folder: string,
  format: LandmarkFormat,
  description: string,
  pointsOf: PointsOf,
  space?: 'LPS',
): CollectionFile[] {
  return specimens.map(({ name, space: own }, i) => ({
    name: `${folder}/${pathPart(name)}.${landmarkExtension(format)}`,
    description: `${description} ${name}`,
    make: () => writeLandmarks(format, [{ name, landmarks: pointsOf(i) }], space ?? own),
  }));
}

function allSpecimens(
  { specimens }: CollectionResult,
  stem: string,
  description: string,
  pointsOf: PointsOf,
): CollectionFile[] {
  const all = (): { name: string; landmarks: Landmark[] }[] =>
    specimens.map(({ name }, i) => ({ name, landmarks: pointsOf(i) }));
  const wideTable = (): string =>
    writeCsv([
      ['name', ...pointsOf(0).flatMap(({ label }) => ['x', 'y', 'z'].map((axis) => `${label}.${axis}`))],
      ...all().map(({ name, landmarks }) => [
        name,
        ...landmarks.flatMap(({ position }): (number | string)[] => position ?? ['NA', 'NA', 'NA']),
      ]),
    ]);
  return [
    { name: `${stem}.csv`, description: `${description}: a row for each specimen`, make: wideTable },
    {
      name: `${stem}.tps`,
      description: `${description}: TPS`,
      make: () => writeLandmarks('tps', all(), 'LPS'),
    },
    {
      name: `${stem}-morphologika.txt`,
      description: `${description}: Morphologika`,
      make: () => writeLandmarks('morphologika', all(), 'LPS'),
    },
  ];
}
