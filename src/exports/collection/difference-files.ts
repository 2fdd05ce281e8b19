import { cross } from 'd3-array';
import type { Labelling } from '../../collection/intake/labelling.ts';
import { meanVertices, type Difference } from '../../collection/statistics/difference.ts';
import { byLabel, contrast } from '../../collection/statistics/effects.ts';
import type { Finding } from '../../collection/statistics/findings.ts';
import { individualColumn, sampleOf } from '../../collection/statistics/sample.ts';
import { holm } from '../../collection/statistics/shape-test.ts';
import { usualSize, type Shapes } from '../../collection/statistics/shapes.ts';
import { writeCsv } from '../../formats/table.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { indices } from '../../numeric/arrays.ts';
import { lazy } from '../../numeric/memo.ts';
import { vec3At } from '../../numeric/vec3.ts';
import { distinctParts, type CollectionFile } from './file.ts';
import { heatColours } from './heat-colours.ts';
import { TEST_TITLES, testCells } from './test-cells.ts';

/** The pairs of more groups than this are too many to test and to write. The app shows any one of them. */
const MOST_CONTRASTED = 8;
const GREY = 'grey where that is not significant';

/** With `pairs`, each has two more columns. */
export function verticesFile(
  shapes: Shapes,
  finding: Finding,
  folder: string,
  pairs: string[][] = [],
): CollectionFile {
  const make = (): string => {
    const maps = [finding.map(), ...pairs.map((pair) => finding.difference(pair))];
    const suffixes = ['', ...pairs.map(([from, to]) => `_${from}_to_${to}`)];
    const positions = shapes.shape.meanMesh.positions.map((x) => x * usualSize(shapes));
    return writeCsv([
      ['vertex', 'x', 'y', 'z', ...suffixes.flatMap((suffix) => [`difference${suffix}`, `p${suffix}`])],
      ...indices(positions.length / 3).map((vertex) => [
        vertex,
        ...vec3At(positions, vertex),
        ...maps.flatMap((map) => [map?.outwards[vertex] ?? null, map?.p?.[vertex] ?? null]),
      ]),
    ]);
  };
  return {
    name: `${folder}/vertices.csv`,
    description: `At each vertex, the difference by ${finding.name} in the files' units, and its p, corrected over the surface`,
    make,
  };
}

export function heatMapFile(shapes: Shapes, finding: Finding, folder: string): CollectionFile {
  const outwards =
    finding.kind === 'asymmetry'
      ? 'the right side lies outside the left, or a specimen outside its mirror image'
      : `the surface moves outwards as ${finding.name} rises`;
  return {
    name: `${folder}/heat-map.ply`,
    description: `Red where ${outwards}, blue for inwards, and ${GREY}`,
    make: () => heatMapPly(shapes, finding.difference()),
  };
}

export function groupFiles(
  shapes: Shapes,
  labelling: Labelling,
  finding: Finding & { kind: 'groups' },
  folder: string,
): CollectionFile[] {
  const { column, labels } = finding;
  const members = lazy(() => byLabel(sampleOf(shapes, column.values, individualColumn(labelling)).units));
  const [partOf, pairPartOf] = [distinctParts(), distinctParts()];
  const pairs = labels.length > MOST_CONTRASTED ? [] : cross(labels, labels).filter(([a, b]) => a < b);
  const contrasts = (): string => {
    const found = pairs.map((pair) => contrast(shapes, labelling, column, pair));
    const adjusted = holm(found.map(({ test }) => test.significance?.p ?? null));
    return writeCsv([
      ['from', 'to', 'distance', ...TEST_TITLES, 'p_holm', 'colours_reach', 'notes'],
      ...found.map(({ distance, test }, k) => [
        ...[...pairs[k], distance, ...testCells(test)],
        ...[adjusted[k], finding.difference(pairs[k])?.reach ?? null, test.refusal],
      ]),
    ]);
  };
  const pairsFile = {
    name: `${folder}/pairs.csv`,
    description: `The distance and the test for each two groups by ${column.name}`,
    make: contrasts,
  };
  return [
    ...labels.map((label, k) => ({
      name: `${folder}/mean-${partOf(label)}.ply`,
      description: `The mean shape of ${label}, in the common pose and the files' units`,
      make: () => meanPly(shapes, meanVertices(shapes, members()[k][1])),
    })),
    ...pairs.map(([a, b]) => ({
      name: `${folder}/from-${pairPartOf(`${a.slice(0, 28)}-to-${b}`)}.ply`,
      description: `The mean of ${a}: red where that of ${b} lies outside it, blue where inside, and ${GREY}`,
      make: () => heatMapPly(shapes, finding.difference([a, b])),
    })),
    ...(pairs.length > 0 ? [pairsFile] : []),
    verticesFile(shapes, finding, folder, pairs.length > 1 ? pairs : []),
  ];
}

function meanPly(shapes: Shapes, positions: Float64Array, colours?: Uint8Array): Uint8Array {
  const size = usualSize(shapes);
  const mesh = { positions: positions.map((x) => x * size), faces: shapes.shape.meanMesh.faces };
  return writePly(mesh, { ascii: true, colours });
}

export const heatMapPly = (
  shapes: Shapes,
  difference: Difference | null,
  onlySignificant = true,
): Uint8Array =>
  difference
    ? meanPly(shapes, difference.from, heatColours(difference, onlySignificant))
    : meanPly(shapes, shapes.shape.meanMesh.positions);
