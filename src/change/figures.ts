import { vertexAreas } from '../mesh/mesh.ts';
import { sum } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { GAINED, LOST, type Change } from './deviation.ts';
import { evenVertices } from './scan.ts';

/** What was lost, or what was gained. */
export interface Amount {
  /** On A. */
  area: number;
  volume: number;
  /** The greatest distance from either scan to the other. */
  depth: number;
}

/** In the files' units, over the area of A that B has scanned too. */
export interface ChangeFigures {
  /** The spread of the distances where nothing has changed. */
  noise: number;
  /** The share of the area that is neither lost nor gained. */
  unchanged: number;
  /** Of the distances, which are positive where A stands outside B. */
  mean: number;
  rms: number;
  /** Of their sizes. */
  p95: number;
  lost: Amount;
  gained: Amount;
}

/** Quantiles and histograms rest on so many distances. */
const SAMPLES = 50_000;

const areasOf = memoize(vertexAreas);

/** The area at each vertex of A that counts. A `patch` is positive at the vertices that it has. */
export const countedAreas = ({ a }: Change, patch?: ArrayLike<number>): Float64Array =>
  areasOf(a.mesh).map((area, vertex) =>
    Number.isNaN(a.distances[vertex]) || (patch && !(patch[vertex] > 0)) ? 0 : area,
  );

/** Distances that each stand for the same area. None if no area counts. */
export function evenDistances({ a }: Change, areas: Float64Array): Float32Array {
  return Float32Array.from(
    evenVertices(areas, sum(areas) > 0 ? SAMPLES : 0),
    (vertex) => a.distances[vertex],
  );
}

/** Of the whole, or of a patch of A. All are 0 if B has scanned none of it. */
export function changeFigures(change: Change, patch?: ArrayLike<number>): ChangeFigures {
  const { a, b, noise } = change;
  const areas = countedAreas(change, patch);
  const total = sum(areas) || 1;
  const over = (value: (vertex: number) => number): number =>
    areas.reduce((whole, area, vertex) => (area > 0 ? whole + area * value(vertex) : whole), 0);
  const amount = (kind: number): Amount => {
    let [volume, depth] = [0, 0];
    for (const side of [a, b]) {
      side.kinds.forEach((own, vertex) => {
        if (own !== kind || (patch && !(patch[side === a ? vertex : b.partners[vertex]] > 0))) return;
        volume += side.volumes[vertex];
        depth = Math.max(depth, kind * side.distances[vertex]);
      });
    }
    return { area: over((vertex) => Number(a.kinds[vertex] === kind)), volume, depth };
  };
  return {
    noise,
    unchanged: over((vertex) => Number(a.kinds[vertex] === 0)) / total,
    mean: over((vertex) => a.distances[vertex]) / total,
    rms: Math.sqrt(over((vertex) => a.distances[vertex] ** 2) / total),
    p95: evenDistances(change, areas).map(Math.abs).sort()[0.95 * SAMPLES] ?? 0,
    lost: amount(LOST),
    gained: amount(GAINED),
  };
}
