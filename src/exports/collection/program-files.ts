import { optionsOf } from '../../collection/checks/set-aside.ts';
import type { Labelling } from '../../collection/intake/labelling.ts';
import type { CollectionResult } from '../../collection/result.ts';
import { morphoJCell } from '../../formats/landmarks/morphoj.ts';
import { slidersOf, surfaceSlidersOf } from '../../formats/markups.ts';
import { writeCsv } from '../../formats/table.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import { VERSION } from '../version.ts';
import type { CollectionFile, Presentation } from './file.ts';
import { R_SCRIPT } from './r-script.ts';

/** What R and MorphoJ need beside the points themselves, and what `--settings` needs to repeat the run. */
export function programFiles(
  result: CollectionResult,
  labelling: Labelling | null,
  { trim }: Presentation = {},
): CollectionFile[] {
  const { specimens, mirrored, landmarks, shape } = result;
  const columns = labelling?.columns ?? [];
  const labelsOf = (i: number): string[] => columns.map(({ values }) => values[i] ?? '');
  const headings = columns.map(({ name }) => name);
  const isTemplate = (i: number): boolean =>
    landmarks?.[i].some(({ given, state }) => given || state === 'checked') ?? false;
  const setAside = specimens.flatMap(({ name, setAside }) => (setAside ? [[name, setAside]] : []));
  const run = { version: VERSION, ...optionsOf(result), ...(trim && { trim }) };
  const classifiers: CollectionFile = {
    name: 'for-morphoj/classifiers.txt',
    description: 'For MorphoJ, the labels: File, Import Classifier Variables',
    make: () =>
      [['Id', ...headings], ...specimens.map(({ name }, i) => [name, ...labelsOf(i)])]
        .map((cells) => `${cells.map((cell) => morphoJCell(cell) || 'NA').join('\t')}\n`)
        .join(''),
  };
  return [
    {
      name: 'settings.json',
      description: 'The settings and the release, to repeat the run',
      make: () => `${JSON.stringify(run, null, 2)}\n`,
    },
    {
      name: 'for-r/analysis.R',
      description: 'For R, a script that loads everything, superimposes the points and plots a PCA',
      make: () => R_SCRIPT,
    },
    {
      name: 'for-r/specimens.csv',
      description: "For R, each specimen's labels, side and role",
      make: () =>
        writeCsv([
          ['name', 'mirrored', 'template', ...headings],
          ...specimens.map(({ name }, i) => [
            name,
            String(mirrored[i]),
            String(isTemplate(i)),
            ...labelsOf(i),
          ]),
        ]),
    },
    ...(setAside.length > 0
      ? [
          {
            name: 'for-r/set-aside.csv',
            description: 'For R, the specimens that stay out of the PCA',
            make: () => writeCsv([['name', 'check'], ...setAside]),
          },
        ]
      : []),
    ...sliderFiles(landmarks?.[0] ?? []),
    ...(columns.length > 0 && (landmarks || shape) ? [classifiers] : []),
  ];
}

function sliderFiles(landmarks: readonly Landmark[]): CollectionFile[] {
  const tables = [
    {
      stem: 'sliders',
      argument: 'curves',
      headings: ['before', 'slide', 'after'],
      rows: slidersOf(landmarks),
    },
    {
      stem: 'surface-sliders',
      argument: 'surfaces',
      headings: ['slide'],
      rows: surfaceSlidersOf(landmarks).map((k) => [k]),
    },
  ];
  return tables
    .filter(({ rows }) => rows.length > 0)
    .map(({ stem, argument, headings, rows }) => ({
      name: `for-r/${stem}.csv`,
      description: `For R, the semilandmarks that slide: "${argument}" of geomorph's gpagen`,
      make: () => writeCsv([headings, ...rows]),
    }));
}
