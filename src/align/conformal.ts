import { logDensityAt } from '../disk/density.ts';
import { Feature, FEATURE_COUNT } from '../disk/features.ts';
import { applyMobius, compose, inverse, rotation, translation, type Mobius } from '../disk/mobius.ts';
import { NODES } from '../disk/nodes.ts';
import type { Surface } from '../disk/surface.ts';
import { vertexCorners } from '../mesh/adjacency.ts';
import { interpolate, vertexPoint } from '../mesh/mesh.ts';
import { gather, leastBy } from '../numeric/arrays.ts';
import {
  complex,
  complexAt,
  conjugate,
  plus,
  squaredModulus,
  times,
  type Complex,
} from '../numeric/complex.ts';
import { NeighbourIndex } from '../numeric/neighbour-index.ts';
import { memoize } from '../numeric/memo.ts';
import { reversesDisk, type DenseMap, type Fit, type PointMap, type Side } from './fit.ts';
import { diskProjector } from './landing.ts';
import { findSeeds, type Seed } from './seeds.ts';

const diskIndex = memoize((surface: Surface) => new NeighbourIndex(surface.disk, 2));

/** Mean curvatures that correlate below this say that one surface is inside out. */
const OPPOSED = -0.2;

/** The Möbius maps that stretch area least. They see only what bending leaves unchanged. */
export function conformalFits(a: Surface, b: Surface, sides: Side[]): Fit[] {
  return [false, true].flatMap((reversed) => {
    const [side, turned] = sides.filter((candidate) => reversesDisk(candidate) === reversed);
    if (!side) return [];
    const stretches = findSeeds(a, b, reversed).map((seed) => leastStretching(a, b, seed));
    const { map, score } = leastBy(stretches, (stretch) => stretch.score);
    const fit = { ...side, score, start: [map.alpha.re, map.alpha.im, map.beta.re, map.beta.im] };
    // The disks cannot tell a mirror image from a surface seen from behind, but bumps and dents can.
    return turned && curvatureCorrelation(a, b, conformalMap(a, b, fit).forward) < OPPOSED
      ? { ...fit, ...turned }
      : fit;
  });
}

function curvatureCorrelation(a: Surface, b: Surface, map: PointMap): number {
  const { vertices, masses } = a.nodes;
  return masses.reduce((total, mass, node) => {
    const image = map(vertexPoint(vertexCorners(a.mesh)[vertices[node]]));
    const own = a.features[FEATURE_COUNT * vertices[node] + Feature.meanCurvature];
    return (
      total + mass * own * interpolate(b.mesh.faces, b.features, FEATURE_COUNT, image)[Feature.meanCurvature]
    );
  }, 0);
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

/** A compass search over the three parameters of the Möbius group. */
function leastStretching(a: Surface, b: Surface, seed: Seed): { map: Mobius; score: number } {
  const centres = gather(a.disk, 2, a.nodes.vertices);
  const scored = (map: Mobius): { map: Mobius; score: number } => {
    let score = 0;
    for (let k = 0; k < NODES; k++) {
      const z = complexAt(centres, k);
      const w = applyMobius(map, z);
      const logJacobian =
        -2 * Math.log(squaredModulus(plus(times(conjugate(map.beta), z), conjugate(map.alpha))));
      const logStretch =
        logDensityAt(b.density, w.re, seed.reversed ? -w.im : w.im) +
        logJacobian -
        logDensityAt(a.density, z.re, z.im);
      score += a.nodes.masses[k] * logStretch ** 2;
    }
    return { map, score };
  };
  let best = scored(seed.map);
  for (let step = 0.1, moves = 0; step > 2e-4 && moves < 200; moves++) {
    const nudges = [step, -step].flatMap((size) => [
      rotation(size),
      translation(complex(size / 2)),
      translation(complex(0, size / 2)),
    ]);
    const next = leastBy(
      nudges.map((nudge) => scored(compose(nudge, best.map))),
      ({ score }) => score,
    );
    if (next.score < best.score) best = next;
    else step /= 2;
  }
  return best;
}
