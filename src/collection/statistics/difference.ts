import { extent, mean, quantile } from 'd3-array';
import { addScaled } from '../../numeric/eigen.ts';
import { Overlay } from '../../shape/statistics/overlay.ts';
import { vertexTest } from '../../shape/statistics/vertex-test.ts';
import { byLabel, slopeWeights } from './effects.ts';
import type { Unit } from './sample.ts';
import { comparable, LEVEL, planFor } from './shape-test.ts';
import { usualSize, type Shapes } from './shapes.ts';

/** Where on the surface shape goes with a label. Lists run over the mean mesh's vertices. */
export interface VertexMap {
  /** Along the normal, at the collection's usual size and in its files' units. */
  outwards: Float64Array;
  /** Corrected over the whole surface. Null if there are too few for a test. */
  p: Float64Array | null;
  /** The share of the area whose p is significant. */
  significant: number;
}

/** How one shape turns into another. Both have the mean mesh's faces, and its unit. */
export interface Difference extends VertexMap {
  labels: string[];
  from: Float64Array;
  to: Float64Array;
  /** Where a heat map's colours end, either way: a round number that few vertices exceed. */
  reach: number;
}

type Weights = [Pick<Unit<unknown>, 'vertices'>, number][];

function weightedSum({ shape }: Shapes, weights: Weights): Float64Array {
  const total = new Float64Array(shape.meanMesh.positions.length);
  for (const [unit, weight] of weights) addScaled(total, weight, unit.vertices());
  return total;
}

/** Each individual weighs the same. */
export const meanVertices = (shapes: Shapes, units: Unit<unknown>[]): Float64Array =>
  weightedSum(
    shapes,
    units.map((unit) => [unit, 1 / units.length]),
  );

export const overlayOn = ({ shape }: Shapes, positions = shape.meanMesh.positions): Overlay =>
  new Overlay({ positions, faces: shape.meanMesh.faces }, !!shape.keepsSize);

/** All groups at once. `outwards` is then the gap between the outermost group's mean and the innermost's. */
export function amongGroups(shapes: Shapes, units: Unit<string>[]): VertexMap {
  const overlay = overlayOn(shapes);
  const { positions } = overlay.mesh;
  const [low, high] = [Infinity, -Infinity].map((end) => overlay.areas.map(() => end));
  for (const [, own] of byLabel(comparable(units))) {
    overlay
      .withoutMisplacement(overlay.outwards(positions, meanVertices(shapes, own)))
      .forEach((x, vertex) => {
        [low[vertex], high[vertex]] = [Math.min(low[vertex], x), Math.max(high[vertex], x)];
      });
  }
  const outwards = high.map((x, vertex) => usualSize(shapes) * (x - low[vertex]));
  return mapOf(overlay, outwards, pValues(overlay, units));
}

/** From the mean of one group to that of another. Of many groups, two differ only where `among` finds that any do. */
export function betweenGroups(
  shapes: Shapes,
  units: Unit<string>[],
  labels: string[],
  among?: VertexMap,
): Difference {
  const own = units.filter(({ value }) => labels.includes(value));
  const tested = new Map(byLabel(comparable(own)));
  const compared = tested.size === 2 ? tested : new Map(byLabel(own));
  const ends = labels.map((label) => meanVertices(shapes, compared.get(label) ?? []));
  return differenceOf(shapes, own, labels, ends, among?.p);
}

/** Along the regression, from the least measure to the greatest. Null if it does not differ. */
export function alongMeasure(
  shapes: Shapes,
  units: Unit<number>[],
  inWords: (measure: number) => string,
): Difference | null {
  const weights = [...slopeWeights(units)];
  if (weights.length === 0) return null;
  const [slope, centre] = [weightedSum(shapes, weights), meanVertices(shapes, units)];
  const middle = mean(units, ({ value }) => value) ?? 0;
  const measures = extent(units, ({ value }) => value).map(Number);
  const ends = measures.map((measure) => centre.map((x, k) => x + (measure - middle) * slope[k]));
  return differenceOf(shapes, units, measures.map(inWords), ends);
}

function differenceOf(
  shapes: Shapes,
  units: Unit<string | number>[],
  labels: string[],
  [from, posed]: Float64Array[],
  leastP?: Float64Array | null,
): Difference {
  const overlay = overlayOn(
    shapes,
    from.map((x, k) => (x + posed[k]) / 2),
  );
  const misplacement = overlay.misplacement(overlay.outwards(from, posed));
  const [to, size] = [posed.map((x, k) => x - misplacement[k]), usualSize(shapes)];
  const outwards = overlay.outwards(from, to).map((x) => size * x);
  const p = pValues(overlay, units)?.map((own, vertex) => Math.max(own, leastP?.[vertex] ?? 0)) ?? null;
  // A small bump is among the few that exceed the quantile of all.
  const marked = outwards.filter((_, vertex) => p && p[vertex] <= LEVEL);
  const most = Math.max(...[outwards, marked].map((own) => quantile(own.map(Math.abs), 0.98) ?? 0));
  const reach = Math.max(Number(most.toPrecision(2)), 1e-9 * size);
  return { labels, from, to, reach, ...mapOf(overlay, outwards, p) };
}

function pValues(overlay: Overlay, all: Unit<string | number>[]): Float64Array | null {
  const { units, design, refusal, permutations } = planFor(all);
  if (refusal) return null;
  const rows = units.map(
    (unit) => new Float32Array(overlay.outwards(overlay.mesh.positions, unit.vertices())),
  );
  return vertexTest(rows, design, {
    permutations,
    secondView: (field) => overlay.withoutMisplacement(field),
  });
}

function mapOf({ areas }: Overlay, outwards: Float64Array, p: Float64Array | null): VertexMap {
  const significant = areas.reduce((total, area, vertex) => total + (p && p[vertex] <= LEVEL ? area : 0), 0);
  return { outwards, p, significant };
}
