import { cross } from 'd3-array';
import { rgb } from 'd3-color';
import { indices } from '../../numeric/arrays.ts';
import type { LabelColumn, Labelling } from '../../collection/intake/labelling.ts';
import {
  bentMeans,
  differenceOf,
  usualSize,
  type Difference,
} from '../../collection/statistics/difference.ts';
import { componentsWithoutSize, contrast } from '../../collection/statistics/effects.ts';
import { findingsOf, sizeFinding, type Finding } from '../../collection/statistics/findings.ts';
import { type Shapes } from '../../collection/statistics/sample.ts';
import { holm, type ShapeTest } from '../../collection/statistics/shape-test.ts';
import { testInWords } from '../../collection/statistics/wording.ts';
import { writeCsv } from '../../formats/table.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { lazy } from '../../numeric/memo.ts';
import { axisTables, plotsByLabel } from './distance-files.ts';
import { distinctParts, subjectOf, type CollectionFile } from './file.ts';
import { signedRamp } from './markers.ts';
import { planeOf, trendAxes } from './scatter-layout.ts';
import { scatterPlot } from './scatter-plot.ts';

/** The pairs of more groups than this are too many to test and to write. The app shows any one of them. */
const MOST_CONTRASTED = 8;
const MOST_MEANS = 70;
const TEST_TITLES = [
  'individuals',
  'paired',
  'df',
  'residual_df',
  'SS',
  'residual_SS',
  'R2',
  'F',
  'Z',
  'p',
  'permutations',
  'partial_R2',
];

/** The tests of shape against size and each column of labels, with the groups' means and their differences. */
export function statisticsFiles(
  shapes: Shapes,
  labelling: Labelling | null,
  region?: string,
): CollectionFile[] {
  const findings = findingsOf(shapes, labelling);
  const folderOf = distinctParts();
  return [
    {
      name: 'statistics/tests.csv',
      description: 'Procrustes ANOVA of shape against centroid size and each column of labels',
      make: () => testTable(findings),
    },
    ...sizeFiles(shapes, labelling, region),
    ...findings.flatMap((finding) =>
      finding.kind === 'groups' && labelling && finding.labels.length <= MOST_MEANS
        ? groupFiles(shapes, labelling, finding, `statistics/by-${folderOf(finding.name)}`)
        : [],
    ),
  ];
}

function testCells({ individuals, paired, anova, significance }: ShapeTest): (string | number | null)[] {
  const { df, residualDf, sumOfSquares, residualSumOfSquares, rSquared, partialRSquared, f } = anova ?? {};
  return [
    ...[individuals, String(paired), df, residualDf, sumOfSquares, residualSumOfSquares, rSquared, f],
    ...[significance?.z, significance?.p, significance?.shuffled.length, partialRSquared],
  ].map((cell) => cell ?? null);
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

function groupFiles(
  shapes: Shapes,
  labelling: Labelling,
  { column, labels, effect }: Finding & { kind: 'groups' },
  folder: string,
): CollectionFile[] {
  const means = lazy(() =>
    bentMeans(
      shapes.shape,
      effect().means.map(({ offset }) => offset),
    ),
  );
  const [partOf, pairPartOf] = [distinctParts(), distinctParts()];
  const all = indices(labels.length);
  const pairs = labels.length > MOST_CONTRASTED ? [] : cross(all, all).filter(([a, b]) => a < b);
  const differences = pairs.map(([a, b]) => lazy(() => differenceOf(shapes, means()[a], means()[b])));
  const contrasts = (): string => {
    const found = pairs.map((pair) =>
      contrast(
        shapes,
        labelling,
        column,
        pair.map((k) => labels[k]),
      ),
    );
    const adjusted = holm(found.map(({ test }) => test.significance?.p ?? null));
    return writeCsv([
      ['from', 'to', 'distance', ...TEST_TITLES, 'p_holm', 'colours_reach', 'notes'],
      ...found.map(({ distance, test }, k) => [
        ...[...pairs[k].map((group) => labels[group]), distance, ...testCells(test)],
        ...[adjusted[k], differences[k]().reach, test.refusal],
      ]),
    ]);
  };
  return [
    ...labels.map((label, k) => ({
      name: `${folder}/mean-${partOf(label)}.ply`,
      description: `The mean shape of ${label}, in the common pose and at the median size`,
      make: () => meanPly(shapes, means()[k]),
    })),
    ...pairs.map(([a, b], k) => ({
      name: `${folder}/from-${pairPartOf(`${labels[a].slice(0, 28)}-to-${labels[b]}`)}.ply`,
      description: `The mean of ${labels[a]}: red where that of ${labels[b]} lies outside it, and blue where inside`,
      make: () => heatMapPly(shapes, differences[k]()),
    })),
    ...(pairs.length > 0
      ? [
          {
            name: `${folder}/pairs.csv`,
            description: `The distance and the test for each two groups by ${column.name}`,
            make: contrasts,
          },
        ]
      : []),
  ];
}

function meanPly(shapes: Shapes, positions: Float64Array, colours?: number[]): Uint8Array {
  const size = usualSize(shapes);
  const mesh = { positions: positions.map((x) => x * size), faces: shapes.shape.meanMesh.faces };
  return writePly(mesh, { ascii: true, colours });
}

export function heatMapPly(shapes: Shapes, { from, outwards, reach }: Difference): Uint8Array {
  const colours = [...outwards].flatMap((value) => {
    const { r, g, b } = rgb(signedRamp(0.5 + 0.5 * Math.max(-1, Math.min(1, value / reach))));
    return [r, g, b];
  });
  return meanPly(shapes, from, colours);
}
