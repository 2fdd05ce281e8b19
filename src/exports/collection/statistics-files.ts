import type { LabelColumn, Labelling } from '../../collection/intake/labelling.ts';
import type { Asymmetry } from '../../collection/statistics/asymmetry.ts';
import { componentsWithoutSize } from '../../collection/statistics/effects.ts';
import { findingsOf, sizeFinding, type Finding } from '../../collection/statistics/findings.ts';
import type { ShapeTest } from '../../collection/statistics/shape-test.ts';
import type { Shapes } from '../../collection/statistics/shapes.ts';
import { testInWords } from '../../collection/statistics/wording.ts';
import { writeCsv } from '../../formats/table.ts';
import { sum } from '../../numeric/arrays.ts';
import { groupFiles, heatMapFile, verticesFile } from './difference-files.ts';
import { axisTables, plotsByLabel } from './distance-files.ts';
import { distinctParts, subjectOf, type CollectionFile } from './file.ts';
import { planeOf, trendAxes } from './scatter-layout.ts';
import { scatterPlot } from './scatter-plot.ts';
import { TEST_TITLES, testCells } from './test-cells.ts';

/** A column with more groups than this gets only its row of tests.csv. */
const MOST_GROUPS = 70;

/** The tests of shape against size, each column of labels and the sides, with where on the surface it differs. */
export function statisticsFiles(
  shapes: Shapes,
  labelling: Labelling | null,
  region?: string,
): CollectionFile[] {
  const [size, ...others] = findingsOf(shapes, labelling);
  // The columns of labels come first, and so keep their own names.
  const partOf = distinctParts();
  const folderOf = ({ kind, name }: Finding): string =>
    kind === 'asymmetry' ? 'statistics/asymmetry' : `statistics/by-${partOf(kind === 'size' ? kind : name)}`;
  return [
    {
      name: 'statistics/tests.csv',
      description: 'Procrustes ANOVA of shape against each size, each column of labels, and the sides',
      make: () => testTable([size, ...others]),
    },
    ...sizeFiles(shapes, labelling, region),
    ...[...others, size].flatMap((finding) => findingFiles(shapes, labelling, finding, folderOf(finding))),
  ];
}

function findingFiles(
  shapes: Shapes,
  labelling: Labelling | null,
  finding: Finding,
  folder: string,
): CollectionFile[] {
  if (finding.kind === 'groups') {
    return labelling && finding.labels.length <= MOST_GROUPS
      ? [...groupFiles(shapes, labelling, finding, folder), sizeTestsFile(finding, folder)]
      : [];
  }
  const files = [verticesFile(shapes, finding, folder), heatMapFile(shapes, finding, folder)];
  if (finding.kind === 'asymmetry') return [...files, ...asymmetryFiles(finding.effect, folder)];
  return finding.kind === 'measure' ? [...files, sizeTestsFile(finding, folder)] : files;
}

function testTable(findings: Finding[]): string {
  const rows = findings.flatMap(({ name, kind, effect }) => {
    const { test, afterSize, notes, caution } = effect();
    const row = (own: ShapeTest, after: string): (string | number | null)[] => [
      ...[name, kind, after, ...testCells(own)],
      [own.refusal ?? [], caution ?? [], notes].flat().join(' '),
    ];
    return [row(test, ''), ...(afterSize ? [row(afterSize, 'size')] : [])];
  });
  return writeCsv([['term', 'kind', 'after', ...TEST_TITLES, 'notes'], ...rows]);
}

function sizeFiles(shapes: Shapes, labelling: Labelling | null, region?: string): CollectionFile[] {
  const { members, components } = componentsWithoutSize(shapes, labelling);
  if (components.length === 0) return [];
  const trend = sizeFinding(shapes, labelling).effect;
  const names = members.map((i) => shapes.specimens[i].name);
  const ofMembers = (column: LabelColumn | null): LabelColumn | null =>
    column && { ...column, values: members.map((i) => column.values[i]) };
  const heading = {
    title: 'Principal components of shape, without size',
    subtitle: `${subjectOf(names.length, region)} after regression on log centroid size`,
  };
  return [
    {
      name: 'statistics/size.csv',
      description: "Each specimen's centroid size, and its shape's score along the regression on size",
      make: () =>
        writeCsv([
          ['name', 'centroid_size', 'regression_score'],
          ...members.map((i, k) => [names[k], shapes.shape.sizes[i], trend().scores[k]]),
        ]),
    },
    ...plotsByLabel('size', 'Shape against centroid size', labelling, (column) =>
      scatterPlot(
        {
          title: `${region ? 'The region’s shape' : 'Shape'} against size`,
          subtitle: testInWords(trend().test),
        },
        trendAxes('Log of centroid size', trend()),
        names,
        ofMembers(column),
      ),
    ),
    ...axisTables('statistics/pca-without-size', 'PC', components, names, 'PCA of shape without size'),
    ...plotsByLabel('pca-without-size', 'The PCA of shape without size', labelling, (column) =>
      scatterPlot(heading, planeOf('PC', components), names, ofMembers(column)),
    ),
  ];
}

function sizeTestsFile(finding: Finding, folder: string): CollectionFile {
  const labels = finding.kind === 'groups' ? finding.labels : [];
  const titles = ['individuals', 'paired', 'df', 'residual_df', 'R2', 'F', 'p'];
  return {
    name: `${folder}/sizes.csv`,
    description: `Whether centroid size and each measurement go with ${finding.name}`,
    make: () =>
      writeCsv([
        ['size', ...titles, ...labels.map((label) => `mean_${label}`), 'notes'],
        ...finding
          .sizes()
          .map(({ name, test, means }) => [
            name,
            ...testCells(test).filter((_, k) => titles.includes(TEST_TITLES[k])),
            ...labels.map((label) => means.find(([own]) => own === label)?.[1] ?? null),
            test.refusal,
          ]),
      ]),
  };
}

function asymmetryFiles(asymmetry: () => Asymmetry, folder: string): CollectionFile[] {
  const anova = (): string => {
    const { sumsOfSquares: squares, individuals, test } = asymmetry();
    const [total, df] = [sum(Object.values(squares)), individuals.length - 1];
    const cells = (own: number, ownDf: number): number[] => [ownDf, own, own / ownDf, own / total];
    const { anova, significance } = test;
    return writeCsv([
      ['source', 'df', 'SS', 'MS', 'R2', 'F', 'Z', 'p'],
      ['individual', ...cells(squares.individuals, df), null, null, null],
      [
        'side',
        ...cells(squares.sides, 1),
        anova?.f ?? null,
        significance?.z ?? null,
        significance?.p ?? null,
      ],
      ['individual:side', ...cells(squares.fluctuating, df), null, null, null],
    ]);
  };
  return [
    {
      name: `${folder}/anova.csv`,
      description:
        'The variation between individuals, between the sides (directional), and the rest (fluctuating)',
      make: anova,
    },
    {
      name: `${folder}/individuals.csv`,
      description:
        "Each individual's asymmetry: in all, without the directional part, and in the files' units",
      make: () =>
        writeCsv([
          ['individual', 'total', 'fluctuating', 'gap'],
          ...asymmetry().individuals.map(({ name, total, fluctuating, gap }) => [
            name,
            total,
            fluctuating,
            gap,
          ]),
        ]),
    },
  ];
}
