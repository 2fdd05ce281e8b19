import { comparedDistance } from '../../collection/pairs/compared-pairs.ts';
import type { Labelling } from '../../collection/intake/labelling.ts';
import type { CollectionResult } from '../../collection/result.ts';
import type { SourceFile } from '../../collection/intake/source-file.ts';
import { writeCsv } from '../../formats/table.ts';
import { atlasFiles } from './atlas-files.ts';
import { distanceFiles } from './distance-files.ts';
import type { CollectionFile, Presentation } from './file.ts';
import { landmarkFiles } from './landmark-files.ts';
import { programFiles } from './program-files.ts';
import { checksFile, doubtfulDistancesFile, landmarkStatusFile } from './review-files.ts';
import { shapeFiles } from './shape-files.ts';

/** Every result of a collection as a named file. `meshes` are read again for the aligned copies. */
export function collectionFiles(
  result: CollectionResult,
  labelling: Labelling | null,
  meshes: SourceFile[],
  presentation: Presentation = {},
): CollectionFile[] {
  const { specimens, analyses, landmarks, shape } = result;
  const names = specimens.map(({ name }) => name);
  return [
    ...analyses.flatMap((analysis, k) =>
      distanceFiles(analysis, k === 0 ? '' : `-${analysis.kind}`, names, labelling, presentation),
    ),
    {
      name: 'specimens.csv',
      description:
        "Each specimen's side, size, nearest neighbour and repairs, and what keeps it out of the mean",
      make: () => specimenTable(result),
    },
    ...measurementsFile(result),
    checksFile(result),
    ...doubtfulDistancesFile(result),
    ...(result.leftOut.length > 0 ? [leftOutFile(result)] : []),
    ...(labelling ? classificationFiles(labelling, names) : []),
    ...(landmarks ? [...landmarkFiles(result, landmarks), landmarkStatusFile(result, landmarks)] : []),
    ...(shape ? shapeFiles(result, shape, labelling, meshes, presentation) : []),
    ...(shape ? atlasFiles(result, shape) : []),
    ...programFiles(result, labelling, presentation),
  ];
}

function specimenTable({ specimens, mirrored, shape, analyses: [analysis] }: CollectionResult): string {
  return writeCsv([
    ['name', 'file', 'mirrored', 'centroid_size', 'nearest', 'distance', 'repairs', 'set_aside'],
    ...specimens.map(({ name, fileName, repairs, fragment, setAside }, i) => [
      name,
      fileName,
      String(mirrored[i]),
      shape && fragment === null ? shape.sizes[i] : '',
      ...(analysis.nearest[i] === i
        ? ['', '']
        : [specimens[analysis.nearest[i]].name, comparedDistance(analysis, i, analysis.nearest[i])]),
      repairs.join('; '),
      setAside ?? (fragment === null ? '' : 'fragment'),
    ]),
  ]);
}

function measurementsFile({ specimens }: CollectionResult): CollectionFile[] {
  const rows = specimens.flatMap(({ name, measurements: own }) =>
    own ? [[name, own.area, own.volume, own.length]] : [],
  );
  const file = {
    name: 'measurements.csv',
    description: "Each scan's area, its volume if it is closed, and its length, in its file's units",
    make: () => writeCsv([['specimen', 'area', 'volume', 'length'], ...rows]),
  };
  return rows.length > 0 ? [file] : [];
}

function leftOutFile({ leftOut }: CollectionResult): CollectionFile {
  return {
    name: 'left-out.csv',
    description: 'The specimens that could not be used, and why',
    make: () =>
      writeCsv([
        ['name', 'file', 'problem'],
        ...leftOut.map(({ name, fileName, problem }) => [name, fileName, problem]),
      ]),
  };
}

function classificationFiles({ columns }: Labelling, names: string[]): CollectionFile[] {
  const results = columns.flatMap((column) =>
    column.classifications.map((classification) => ({ ...column, ...classification })),
  );
  const misplacedRows = results.flatMap(({ name, values, kind, misplaced }) =>
    misplaced.map(({ specimen, nearest }) => [
      name,
      kind,
      names[specimen],
      values[specimen] ?? '',
      names[nearest],
      values[nearest] ?? '',
    ]),
  );
  return [
    {
      name: 'classification.csv',
      description:
        'How many specimens share the label of their nearest in another individual, and how many would by chance',
      make: () =>
        writeCsv([
          ['column', 'distance', 'correct', 'total', 'by_chance', 'alone'],
          ...results.map(({ name, kind, correct, total, chance, alone }) => [
            name,
            kind,
            correct,
            total,
            chance * total,
            alone.length,
          ]),
        ]),
    },
    {
      name: 'confusion.csv',
      description: 'How many specimens of each label were classified as each',
      make: () =>
        writeCsv([
          ['column', 'distance', 'label', 'classified_as', 'count'],
          ...results.flatMap(({ name, kind, confusion }) =>
            confusion.map(({ label, takenFor, count }) => [name, kind, label, takenFor, count]),
          ),
        ]),
    },
    {
      name: 'misplaced.csv',
      description: 'The specimens whose nearest neighbour has another label',
      make: () =>
        writeCsv([['column', 'distance', 'name', 'label', 'nearest', 'nearest_label'], ...misplacedRows]),
    },
  ];
}
