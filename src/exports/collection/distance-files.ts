import type { ComparedPairs } from '../../collection/pairs/compared-pairs.ts';
import { distanceAt, type DistanceKind, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import type { LabelColumn, Labelling } from '../../collection/intake/labelling.ts';
import type { Axis } from '../../shape/ordination.ts';
import type { Analysis } from '../../collection/result.ts';
import { writeCsv } from '../../formats/table.ts';
import { joined } from '../../numeric/joined.ts';
import { distinctParts, subjectOf, type CollectionFile, type Presentation } from './file.ts';
import { isMarkable } from './markers.ts';
import { matrixPlot } from './matrix-plot.ts';
import { writeNewick } from './newick.ts';
import { planeOf } from './scatter-layout.ts';
import { scatterPlot } from './scatter-plot.ts';
import { treePlot } from './tree-plot.ts';

export const distanceNames: Record<DistanceKind, string> = {
  procrustes: 'Procrustes distance',
  transport: 'transport distance',
};

/** Beyond so many specimens the pseudolandmark distances, of 9 bytes each, are not written: they follow from the points. */
const LARGEST_SQUARE = 3000;

/** The matrix of one distance and what follows from it. `suffix` sets a second distance's files apart. */
export function distanceFiles(
  { kind, matrix, mds, tree, compared }: Analysis,
  suffix: string,
  names: string[],
  labelling: Labelling | null,
  { region, planes }: Presentation,
): CollectionFile[] {
  const distance = compared ? 'pseudolandmark distance' : distanceNames[kind];
  const basis = `${subjectOf(tree.leafOrder.length, region)} by ${distance}`;
  const square = {
    name: compared ? 'pseudolandmark-distances.csv' : `${kind}.csv`,
    description: `The ${distance} of every pair`,
    make: () => matrixCsv(matrix, names, compared ? (value) => Math.round(1e6 * value) / 1e6 : undefined),
  };
  return [
    ...(compared ? [pairsFile(compared, names)] : []),
    ...(compared && names.length > LARGEST_SQUARE ? [] : [square]),
    ...axisTables(`mds${suffix}`, 'MDS', mds, names, `classical MDS of the ${distance}`),
    {
      name: `tree${suffix}.nwk`,
      description: `The neighbour-joining tree of the ${distance}, in Newick`,
      make: () => writeNewick(tree, names),
    },
    ...plotsByLabel(`mds${suffix}`, `The MDS of the ${distance}`, labelling, (column) =>
      scatterPlot(
        { title: 'Multidimensional scaling', subtitle: basis },
        planeOf('MDS', mds, planes?.MDS),
        names,
        column,
      ),
    ),
    ...plotsByLabel(`tree${suffix}`, `The tree of the ${distance}`, labelling, (column) =>
      treePlot(
        { title: 'Neighbour-joining tree', subtitle: `${basis}, rooted at the midpoint` },
        tree,
        names,
        column,
      ),
    ),
    {
      name: `plots/matrix${suffix}.svg`,
      description: `The ${distance} as a heat map`,
      make: () =>
        matrixPlot(
          { title: 'Distance matrix', subtitle: `${basis}, in the order of the tree` },
          matrix,
          tree.leafOrder,
          names,
        ),
    },
  ];
}

/** The scores on each axis, and the variance that each explains. Two axes are always there to plot. */
export function axisTables(
  stem: string,
  prefix: string,
  axes: Axis[],
  names: string[],
  method: string,
): CollectionFile[] {
  const empty = { scores: new Float64Array(names.length), variance: 0, explained: 0 };
  const shown = [axes[0] ?? empty, axes[1] ?? empty, ...axes.slice(2)];
  const titles = shown.map((_, k) => `${prefix}${k + 1}`);
  return [
    {
      name: `${stem}.csv`,
      description: `Each specimen's coordinates in the ${method}`,
      make: () =>
        writeCsv([
          ['name', ...titles],
          ...names.map((name, i) => [name, ...shown.map(({ scores }) => orNA(scores[i]))]),
        ]),
    },
    {
      name: `${stem}-variance.csv`,
      description: `The variance along each axis of the ${method}`,
      make: () =>
        writeCsv([
          ['axis', 'variance', 'explained'],
          ...shown.map(({ variance, explained }, k) => [titles[k], variance, explained]),
        ]),
    },
  ];
}

/** One plain plot, and one for each column of labels that has few enough groups to tell apart. */
export function plotsByLabel(
  stem: string,
  description: string,
  labelling: Pick<Labelling, 'columns'> | null,
  draw: (column: LabelColumn | null) => string,
): CollectionFile[] {
  const columns = (labelling?.columns ?? []).filter(({ values }) => isMarkable(values));
  const distinctPart = distinctParts();
  return [
    { name: `plots/${stem}.svg`, description, make: () => draw(null) },
    ...columns.map((column) => ({
      name: `plots/${stem}-by-${distinctPart(column.name)}.svg`,
      description: `${description}, marked by ${column.name}`,
      make: () => draw(column),
    })),
  ];
}

function pairsFile({ a, b, procrustes, transport }: ComparedPairs, names: string[]): CollectionFile {
  const row = (distance: number, k: number): (string | number)[] => [
    ...[names[a[k]], names[b[k]], distance],
    ...(transport ? [Number.isNaN(transport[k]) ? '' : transport[k]] : []),
  ];
  return {
    name: 'pairs.csv',
    description: 'The distances of the pairs that were compared, each pair once',
    make: () =>
      writeCsv([
        ['a', 'b', 'procrustes', ...(transport ? ['transport'] : [])],
        ...Array.from(procrustes, row),
      ]),
  };
}

/** As R, pandas and MorphoJ read a missing number. */
const orNA = (value: number): number | string => (Number.isNaN(value) ? 'NA' : value);

/** Joined as bytes, since the matrix of some thousands of specimens is longer than a string can be. */
function matrixCsv(
  matrix: DistanceMatrix,
  names: string[],
  rounded = (value: number): number => value,
): Uint8Array {
  const encode = (row: (string | number)[]): Uint8Array => new TextEncoder().encode(writeCsv([row]));
  return joined(Uint8Array, [
    encode(['name', ...names]),
    ...names.map((name, i) =>
      encode([name, ...names.map((_, j) => orNA(rounded(distanceAt(matrix, i, j))))]),
    ),
  ]);
}
