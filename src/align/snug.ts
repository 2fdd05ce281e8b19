import { withScratch } from '../numeric/arena.ts';
import { gather } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { NeighbourIndex } from '../numeric/neighbour-index.ts';
import type { Cells } from '../surface/cells.ts';
import { FEATURE_COUNT } from '../surface/features.ts';
import { featureGradients } from '../surface/gradients.ts';
import { spreadVertices } from '../surface/spread.ts';
import type { Surface } from '../surface/surface.ts';
import { describe, featureWeights, posed, WIDTH } from './descriptors.ts';
import { QuadricFit } from './quadric-fit.ts';
import type { Spline } from './spline.ts';
import type { BatchWarp } from './warps.ts';

export const SNUG = {
  samples: 3000,
  stiffness: [1e-4, 3e-5, 3e-5, 3e-5],
  stiffer: 1,
  stiffPower: 0,
  wall: 0.03,
  along: 0.05,
  reach: 3,
  backward: 1,
  weights: { normal: 0, tilt: 0.03, meanCurvature: 0.01, gaussianCurvature: 0.012 },
  emphasisPower: 0.5,
  featureReach: 3,
};

const NEAR = 6;

/** Position and a little of the normal: a point is drawn to the face of a thin wall that looks its way. */
function withNormals(
  points: Float64Array,
  descriptors: ArrayLike<number>,
  width: number,
  at: number,
): Float64Array {
  const rows = new Float64Array(2 * points.length);
  for (let point = 0; 3 * point < points.length; point++) {
    for (let axis = 0; axis < 3; axis++) {
      rows[NEAR * point + axis] = points[3 * point + axis];
      rows[NEAR * point + 3 + axis] = SNUG.wall * descriptors[width * point + at + axis];
    }
  }
  return rows;
}

const vertexIndex = memoize(({ points, features }: Surface) => {
  const rows = withNormals(points, features, FEATURE_COUNT, 0);
  return { rows, index: new NeighbourIndex(rows, NEAR) };
});

const UNIT = { normal: 1, tilt: 1, meanCurvature: 1, gaussianCurvature: 1 };

export interface SnugSide {
  surface: Surface;
  cells: Cells;
  areas: Float64Array;
}
export function snug(source: SnugSide, target: SnugSide, rough: BatchWarp, unlikeness: number): Spline {
  const { surface: from, cells } = source,
    to = target.surface;
  const count = SNUG.samples;
  const [own, others] = [source, target].map((surface) => spreadVertices(surface.areas, count));
  const points = gather(from.points, 3, own);
  const looks = describe({ points, features: gather(from.features, FEATURE_COUNT, own) }, UNIT);
  posed(looks, rough.pose, looks);
  const start = rough.atAll(points);
  const weights = featureWeights(SNUG.weights).map(
    (weight) => (weight * unlikeness ** SNUG.emphasisPower) ** 2,
  );
  const { rows, index } = vertexIndex(to);
  const gradients = featureGradients(to);
  const total = SNUG.backward ? 2 * count : count;
  const [sources, targets, gaps, unlike] = [
    new Int32Array(total),
    new Int32Array(total),
    new Float64Array(total),
    new Float64Array(total),
  ];
  const query = new Float64Array(NEAR);
  const { features } = to;
  return withScratch((arena) => {
    const fit = new QuadricFit(arena, cells);
    let moved = start;
    SNUG.stiffness.forEach((stiffness, round) => {
      if (round > 0)
        moved = fit
          .result()
          .atAll(points)
          .map((move, k) => move + start[k]);
      const queries = withNormals(moved, looks, WIDTH, 3);
      for (let k = 0; k < count; k++) {
        for (let axis = 0; axis < NEAR; axis++) query[axis] = queries[NEAR * k + axis];
        sources[k] = k;
        targets[k] = index.search(query).nearest;
      }
      if (SNUG.backward) {
        const back = new NeighbourIndex(queries, NEAR);
        for (let k = 0; k < count; k++) {
          for (let axis = 0; axis < NEAR; axis++) query[axis] = rows[NEAR * others[k] + axis];
          sources[count + k] = back.search(query).nearest;
          targets[count + k] = others[k];
        }
      }
      for (let k = 0; k < total; k++) {
        gaps[k] = unlike[k] = 0;
        for (let axis = 0; axis < NEAR; axis++)
          gaps[k] += (queries[NEAR * sources[k] + axis] - rows[NEAR * targets[k] + axis]) ** 2;
        for (let f = 0; f < FEATURE_COUNT; f++)
          unlike[k] +=
            weights[f] * (looks[WIDTH * sources[k] + 3 + f] - features[FEATURE_COUNT * targets[k] + f]) ** 2;
      }
      const reach = SNUG.reach ** 2 * gaps.slice().sort()[total >> 1] + 1e-18;
      const featureReach = SNUG.featureReach ** 2 * unlike.slice().sort()[total >> 1] + 1e-18;
      fit.clear();
      for (let k = 0; k < total; k++) {
        const i = sources[k], j = targets[k], cell = cells.cellOf[own[i]]; // prettier-ignore
        const weight = 1 / (1 + gaps[k] / reach) / total;
        const x = to.points[3 * j] - moved[3 * i], y = to.points[3 * j + 1] - moved[3 * i + 1], z = to.points[3 * j + 2] - moved[3 * i + 2]; // prettier-ignore
        const a = WIDTH * i + 3, b = FEATURE_COUNT * j; // prettier-ignore
        const nx = looks[a] + features[b], ny = looks[a + 1] + features[b + 1], nz = looks[a + 2] + features[b + 2]; // prettier-ignore
        fit.addPlane(
          cell,
          weight / (nx * nx + ny * ny + nz * nz + 1e-9),
          nx,
          ny,
          nz,
          nx * x + ny * y + nz * z,
        );
        fit.addPoint(cell, SNUG.along * weight, x, y, z);
        const trust = weight / (1 + unlike[k] / featureReach);
        for (let f = 0, g = 3 * b; f < FEATURE_COUNT; f++, g += 3) {
          if (weights[f] === 0) continue;
          const gx = gradients[g], gy = gradients[g + 1], gz = gradients[g + 2]; // prettier-ignore
          fit.addPlane(
            cell,
            trust * weights[f],
            gx,
            gy,
            gz,
            gx * x + gy * y + gz * z + looks[a + f] - features[b + f],
          );
        }
      }
      fit.solve((stiffness * SNUG.stiffer) / unlikeness ** SNUG.stiffPower);
    });
    return fit.result();
  });
}
