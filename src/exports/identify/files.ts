import { indices } from '../../numeric/arrays.ts';
import type { Identification } from '../../collection/identify/types.ts';
import { writeCsv } from '../../formats/table.ts';
import { writeLandmarks } from '../../formats/write-landmarks.ts';
import { pathPart } from '../collection/file.ts';
import type { NamedFile } from '../named-file.ts';
import { answerOf, type LabelValues } from './answers.ts';

/** What was found for some scans, as tables, and each one's landmarks in its own mesh's coordinates. */
export function identificationFiles(
  found: Identification[],
  specimens: { name: string }[],
  labels: LabelValues[],
): NamedFile[] {
  const answers = found.map((one) => answerOf(one, specimens, labels));
  const components = indices(Math.max(0, ...answers.map(({ pca }) => pca?.length ?? 0)));
  return [
    {
      name: 'identified.csv',
      description: "Each scan's likeness to the collection, its side, size and PCA scores",
      make: () =>
        writeCsv([
          [
            'name',
            'file',
            'likeness',
            'nearest',
            'fragment',
            'mirrored',
            'centroid_size',
            ...components.map((k) => `PC${k + 1}`),
          ],
          ...answers.map(({ name, file, likeness, nearest, fragment, mirrored, centroidSize, pca }) => [
            ...[
              name,
              file,
              likeness,
              likeness === 'none' ? null : nearest[0].name,
              fragment,
              String(mirrored),
              centroidSize,
            ],
            ...components.map((k) => pca?.[k] ?? null),
          ]),
        ]),
    },
    {
      name: 'nearest.csv',
      description: "Each scan's nearest specimens, with their fit and labels",
      make: () =>
        writeCsv([
          ['name', 'rank', 'specimen', 'procrustes', 'fit', 'verdict', ...labels.map(({ name }) => name)],
          ...found.flatMap(({ name, nearest }) =>
            nearest.map(({ specimen, procrustes, fit }, k) => [
              ...[name, k + 1, specimens[specimen].name, procrustes, fit.score, fit.verdict],
              ...labels.map(({ values }) => values[specimen]),
            ]),
          ),
        ]),
    },
    ...found.flatMap(landmarkFiles),
  ];
}

function landmarkFiles({ name, landmarks, space }: Identification): NamedFile[] {
  if (!landmarks) return [];
  return [
    {
      name: `landmarks/${pathPart(name)}.csv`,
      description: `The landmarks placed on ${name}`,
      make: () => writeLandmarks('csv', [{ name, landmarks }], space),
    },
    {
      name: `slicer/landmarks/${pathPart(name)}.mrk.json`,
      description: `For Slicer, the landmarks on the mesh of ${name}`,
      make: () => writeLandmarks('mrk.json', [{ name, landmarks }], space),
    },
  ];
}
