import { Feature, FEATURE_COUNT } from '../disk/features.ts';
import { applyMobius, inverse } from '../disk/mobius.ts';
import type { Surface } from '../disk/surface.ts';
import { vertexCorners } from '../mesh/adjacency.ts';
import { interpolate, vertexPoint } from '../mesh/mesh.ts';
import { complexAt, conjugate, type Complex } from '../numeric/complex.ts';
import { memoize } from '../numeric/memo.ts';
import { NeighbourIndex } from '../numeric/neighbour-index.ts';
import { reversesDisk, type DenseMap, type Fit, type PointMap, type Side } from './fit.ts';
import { diskProjector } from './landing.ts';
import { findSeeds } from './seeds.ts';
import { leastStretching, turnSeeds } from './stretch.ts';

/** Mean curvatures that correlate below this say that one surface is inside out. */
const OPPOSED = -0.2;
/** The stretch, and the shortfall of a correlation from 1, that mean nothing. */
const NOISE = { stretch: 1e-4, correlation: 0.05 };

const diskIndex = memoize((surface: Surface) => new NeighbourIndex(surface.disk, 2));

/** The Möbius maps that stretch area least, scored by that and by Gaussian curvature: what bending leaves unchanged. */
export function conformalFits(a: Surface, b: Surface, sides: Side[]): Fit[] {
  return [false, true].flatMap((reversed) => {
    const [side, turned] = sides.filter((candidate) => reversesDisk(candidate) === reversed);
    if (!side) return [];
    return [...findSeeds(a, b, reversed), ...turnSeeds(a, b, reversed)].map((seed) => {
      const { map, stretch } = leastStretching(a, b, seed);
      const start = [map.alpha.re, map.alpha.im, map.beta.re, map.beta.im];
      const { forward } = conformalMap(a, b, { ...side, start });
      const unlike = 1 - correlation(a, b, forward, Feature.gaussianCurvature);
      const score = Math.sqrt((stretch + NOISE.stretch) * (unlike + NOISE.correlation));
      // The disks cannot tell a mirror image from a surface seen from behind, but bumps and dents can.
      const isTurned = turned && correlation(a, b, forward, Feature.meanCurvature) < OPPOSED;
      return { ...(isTurned ? turned : side), score, start };
    });
  });
}

export function conformalMap(a: Surface, b: Surface, { start, ...side }: Omit<Fit, 'score'>): DenseMap {
  const map = { alpha: complexAt(start, 0), beta: complexAt(start, 1) };
  const mirror = (z: Complex): Complex => (reversesDisk(side) ? conjugate(z) : z);
  return {
    forward: throughDisks(a, b, (z) => mirror(applyMobius(map, z))),
    backward: throughDisks(b, a, (w) => applyMobius(inverse(map), mirror(w))),
  };
}

function throughDisks(from: Surface, to: Surface, map: (z: Complex) => Complex): PointMap {
  return (point) => {
    const { re, im } = map(complexAt(interpolate(from.mesh.faces, from.disk, 2, point), 0));
    const image = Float64Array.of(re, im);
    return diskProjector(to).project(image, diskIndex(to).search(image).nearest).point;
  };
}

/** Of a curvature at A's nodes with that at their images. It is 0 where either surface has none to speak of. */
function correlation(a: Surface, b: Surface, map: PointMap, feature: number): number {
  let [product, squares] = [0, 0.01];
  a.nodes.vertices.forEach((vertex, node) => {
    const image = map(vertexPoint(vertexCorners(a.mesh)[vertex]));
    const own = a.features[FEATURE_COUNT * vertex + feature];
    const other = interpolate(b.mesh.faces, b.features, FEATURE_COUNT, image)[feature];
    product += a.nodes.masses[node] * own * other;
    squares += (a.nodes.masses[node] * (own * own + other * other)) / 2;
  });
  return product / squares;
}
