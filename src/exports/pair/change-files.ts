import { rgb } from 'd3-color';
import { interpolateRdBu } from 'd3-scale-chromatic';
import type { Deviation } from '../../change/deviation.ts';
import type { ChangeFigures } from '../../change/figures.ts';
import { ROUNDING, scanOf } from '../../change/scan.ts';
import { writeCsv } from '../../formats/table.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { locatorOf } from '../../mesh/locator.ts';
import { positionOf, vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { argMax } from '../../numeric/arrays.ts';
import { distance, scale, vec3At } from '../../numeric/vec3.ts';
import type { KeptSize } from '../../pair/kept-size.ts';
import type { Pair } from '../../pair/pair.ts';
import type { SideName } from '../../pair/side.ts';
import type { NamedFile } from '../named-file.ts';
import { changeReach } from '../../change/reach.ts';
import { lostColour } from './colours.ts';

/** As a share of the size. Welding moves a vertex by less. */
const WELDED = 1000 * ROUNDING;

/** What was measured at each vertex of the file, in its order. A speck, or a vertex of no face, has NaN. */
export function onFile(
  file: Mesh,
  { mesh, distances, kinds }: Deviation,
): Pick<Deviation, 'distances' | 'kinds'> {
  const count = vertexCount(file);
  const own = { distances: new Float32Array(count).fill(NaN), kinds: new Int8Array(count) };
  const [given, kept] = [file.positions, mesh.positions];
  // Repair drops vertices and keeps the order of the rest.
  for (let vertex = 0, next = 0; vertex < count; vertex++) {
    let found = next;
    if ([0, 1, 2].every((axis) => given[3 * vertex + axis] === kept[3 * next + axis])) next++;
    else {
      const position = vec3At(given, vertex);
      const point = locatorOf(mesh).nearest(position);
      if (distance(position, positionOf(mesh, point)) > WELDED * scanOf(mesh).size) continue;
      found = mesh.faces[3 * point.face + argMax(point.weights)];
    }
    own.distances[vertex] = distances[found];
    own.kinds[vertex] = kinds[found];
  }
  return own;
}

/** A row for the whole, and for any patch. */
export function changeTable(regions: Record<string, ChangeFigures>, unit: string | null = null): string {
  const amounts = (['lost', 'gained'] as const).flatMap((kind) =>
    (['area', 'volume', 'depth'] as const).map((measure) => [kind, measure] as const),
  );
  const plain = ['noise', 'unchanged', 'mean', 'rms', 'p95'] as const;
  return writeCsv([
    ['region', ...plain, ...amounts.map((names) => names.join('_')), ...(unit ? ['unit'] : [])],
    ...Object.entries(regions).map(([region, figures]) => [
      region,
      ...plain.map((name) => figures[name]),
      ...amounts.map(([kind, measure]) => figures[kind][measure]),
      ...(unit ? [unit] : []),
    ]),
  ]);
}

export function changeFiles(pair: Pair, kept: KeptSize): NamedFile[] {
  const mesh = (side: SideName): NamedFile => ({
    name: `${side}-change.ply`,
    description: `${side.toUpperCase()} with the distance at each vertex, red where lost and blue where gained`,
    make() {
      const { mesh, space } = pair[side];
      const { distances, kinds } = onFile(mesh, kept.change[side]);
      const reach = changeReach(kept.figures);
      const colours = new Uint8Array(3 * distances.length);
      distances.forEach((value, vertex) => {
        const { r, g, b } = rgb(interpolateRdBu(0.5 - (0.45 * Math.abs(kinds[vertex]) * value) / reach));
        colours.set(Number.isNaN(value) ? scale(lostColour, 255) : [r, g, b], 3 * vertex);
      });
      return writePly(mesh, { space, colours, fields: { distance: distances } });
    },
  });
  const description = 'The mean and spread of the distances, and the area, volume and depth lost and gained';
  return [
    { name: 'change.csv', description, make: () => changeTable({ whole: kept.figures }) },
    mesh('a'),
    mesh('b'),
  ];
}
