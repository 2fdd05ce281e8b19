import type { CollectionResult } from '../../collection/result.ts';
import { writeCsv } from '../../formats/table.ts';
import { pairAt } from '../../shape/distance-matrix.ts';
import type { MaybeEstimated } from '../restored/summary.ts';
import type { CollectionFile } from './file.ts';

/** Always written, so that a file with no row says that nothing was found. */
export function checksFile({ specimens, checks }: CollectionResult): CollectionFile {
  return {
    name: 'checks.csv',
    description:
      'What is worth a look: misfits, duplicates, other units, fragments, doubtful sides and odd landmarks',
    make: () =>
      writeCsv([
        ['specimen', 'check', 'message'],
        ...checks.map(({ specimen, kind, message }) => [specimens[specimen].name, kind, message]),
      ]),
  };
}

/** None if every pair has a sound map. */
export function doubtfulDistancesFile({ specimens, analyses }: CollectionResult): CollectionFile[] {
  const rows = analyses.flatMap(({ kind, estimated = [], poor = [] }) =>
    Object.entries({ estimated, 'poor fit': poor }).flatMap(([status, places]) =>
      Array.from(places, (at) => [...pairAt(at).map((i) => specimens[i].name), kind, status]),
    ),
  );
  if (rows.length === 0) return [];
  const description =
    'The pairs with no sound map, whose distance is estimated by way of a neighbour, or says only that they are unlike';
  return [
    {
      name: 'doubtful-distances.csv',
      description,
      make: () => writeCsv([['a', 'b', 'distance', 'status'], ...rows]),
    },
  ];
}

export function landmarkStatusFile(
  { specimens }: CollectionResult,
  landmarks: MaybeEstimated[][],
): CollectionFile {
  const rows = (): (string | number)[][] =>
    specimens.flatMap(({ name }, i) =>
      landmarks[i].map(({ label, state, estimated, position, doubt }) => [
        name,
        label,
        estimated ? 'estimated' : state,
        ...(position ?? ['NA', 'NA', 'NA']),
        doubt ?? '',
      ]),
    );
  return {
    name: 'landmark-status.csv',
    description: 'Whether each landmark was given, carried, checked or missing, with its place and its doubt',
    make: () => writeCsv([['name', 'label', 'status', 'x', 'y', 'z', 'doubt'], ...rows()]),
  };
}
