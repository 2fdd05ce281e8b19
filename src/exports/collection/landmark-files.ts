import type { CollectionResult } from '../../collection/result.ts';
import type { LandmarkFormat } from '../../formats/landmark-file.ts';
import { asOneList } from '../../formats/markups.ts';
import { movedLandmarks } from '../../formats/space.ts';
import { writeCsv } from '../../formats/table.ts';
import { landmarkExtension, writeLandmarks, writingWarnings } from '../../formats/write-landmarks.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import { applyMatrix4 } from '../../numeric/rigid.ts';
import type { MaybeEstimated } from '../restored/summary.ts';
import { pathPart, type CollectionFile } from './file.ts';

/** The landmarks of specimen i, made when a file needs them. */
type PointsOf = (i: number) => Landmark[];

/** The placed landmarks, with their uncertainty. */
export function landmarkFiles(result: CollectionResult, landmarks: MaybeEstimated[][]): CollectionFile[] {
  const rows = (): (string | number)[][] =>
    result.specimens.flatMap(({ name }, i) =>
      landmarks[i].map(({ label, state, estimated, templates, spread, error }) => [
        name,
        label,
        state === 'given' || state === 'checked' ? state : estimated ? 'estimated' : 'placed',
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

/**
 * One set of points for other programs: on each specimen's own mesh, and all on one side, since a Procrustes
 * analysis reflects nothing. With a shape analysis, that is the common pose.
 */
export function studyFiles(result: CollectionResult, what: string, pointsOf: PointsOf): CollectionFile[] {
  const { shape, mirrored } = result;
  const oneSided: PointsOf = (i) =>
    movedLandmarks(pointsOf(i), ([x, y, z]) =>
      shape ? applyMatrix4(shape.poses[i], [x, y, z]) : [mirrored[i] ? 0 - x : x, y, z],
    );
  return [
    ...eachSpecimen(result, `slicer/${what}`, 'mrk.json', `For Slicer, the ${what} on the mesh of`, pointsOf),
    ...(shape
      ? allSpecimens(result, `aligned/${what}`, `All ${what}, in one pose and on one side`, oneSided)
      : allSpecimens(result, what, `All ${what}, each in its mesh's coordinates`, pointsOf)),
    ...eachSpecimen(
      result,
      `${shape ? 'aligned' : 'for-slicermorph'}/${what}`,
      'mrk.json',
      `For SlicerMorph, the ${shape ? `aligned ${what}` : `${what} on the common side`} of`,
      (i) => asOneList(oneSided(i)),
      'LPS',
    ),
    {
      name: `for-r/${what}.csv`,
      description: `For R, all ${what} on one side`,
      make: () => wideTable(result, oneSided),
    },
    oneFile(result, `for-morphoj/${what}.txt`, 'morphoj', `For MorphoJ, all ${what} on one side`, oneSided),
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
  result: CollectionResult,
  stem: string,
  description: string,
  pointsOf: PointsOf,
): CollectionFile[] {
  // geomorph reads the curves of a TPS file, but not its outlines.
  const withOpenCurves: PointsOf = (i) =>
    pointsOf(i).map((point) =>
      point.markup?.type === 'ClosedCurve' ? { ...point, markup: { ...point.markup, type: 'Curve' } } : point,
    );
  return [
    {
      name: `${stem}.csv`,
      description: `${description}: a row for each specimen`,
      make: () => wideTable(result, pointsOf),
    },
    oneFile(result, `${stem}.tps`, 'tps', `${description}: TPS`, withOpenCurves),
    oneFile(result, `${stem}.nts`, 'nts', `${description}: NTS`, pointsOf),
    oneFile(result, `${stem}-morphologika.txt`, 'morphologika', `${description}: Morphologika`, pointsOf),
  ];
}

function oneFile(
  { specimens }: CollectionResult,
  name: string,
  format: LandmarkFormat,
  description: string,
  pointsOf: PointsOf,
): CollectionFile {
  const names = specimens.map((specimen) => specimen.name);
  const warnings = writingWarnings(format, names);
  return {
    name,
    description: [description, ...warnings].join('. '),
    warnings,
    make: () =>
      writeLandmarks(
        format,
        names.map((own, i) => ({ name: own, landmarks: pointsOf(i) })),
        'LPS',
      ),
  };
}

function wideTable({ specimens }: CollectionResult, pointsOf: PointsOf): string {
  return writeCsv([
    ['name', ...pointsOf(0).flatMap(({ label }) => ['x', 'y', 'z'].map((axis) => `${label}.${axis}`))],
    ...specimens.map(({ name }, i) => [
      name,
      ...pointsOf(i).flatMap(({ position }): (number | string)[] => position ?? ['NA', 'NA', 'NA']),
    ]),
  ]);
}
