import type { CollectionResult, PlacedLandmark } from '../../collection/result.ts';
import { writeCsv } from '../../formats/table.ts';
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

export function landmarkStatusFile(
  { specimens }: CollectionResult,
  landmarks: PlacedLandmark[][],
): CollectionFile {
  const rows = (): (string | number)[][] =>
    specimens.flatMap(({ name }, i) =>
      landmarks[i].map(({ label, state, position, doubt }) => [
        name,
        label,
        state,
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
