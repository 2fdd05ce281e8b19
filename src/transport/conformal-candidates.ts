import type { Candidate, PointMap, Side } from '../align/candidate.ts';
import type { DiskSurface } from '../disk/chart.ts';
import { conformalMap, reversesDisk } from '../disk/conformal-map.ts';
import type { Mobius } from '../disk/mobius.ts';
import { leastStretching, turnSeeds } from '../disk/stretch.ts';
import { vertexCorners } from '../mesh/adjacency.ts';
import { interpolate, vertexPoint } from '../mesh/mesh.ts';
import { Feature, FEATURE_COUNT } from '../surface/features.ts';
import { findSeeds } from './seeds.ts';

/** Mean curvatures that correlate below this say that one surface is inside out. */
const OPPOSED = -0.2;
/** The stretch, and the shortfall of a correlation from 1, that mean nothing. */
const NOISE = { stretch: 1e-4, correlation: 0.05 };

/** The Möbius maps that stretch area least, scored by that and by Gaussian curvature: what bending leaves unchanged. */
export function conformalCandidates(a: DiskSurface, b: DiskSurface, sides: Side[]): Candidate<Mobius>[] {
  return [false, true].flatMap((reversed) => {
    const [side, turned] = sides.filter((candidate) => reversesDisk(candidate) === reversed);
    if (!side) return [];
    return [...findSeeds(a, b, reversed), ...turnSeeds(a, b, reversed)].map((seed) => {
      const { map, stretch } = leastStretching(a, b, seed);
      const { forward } = conformalMap(a, b, side, map);
      const unlike = 1 - curvatureAgreement(a, b, forward);
      const score = Math.sqrt((stretch + NOISE.stretch) * (unlike + NOISE.correlation));
      // The disks cannot tell a mirror image from a surface seen from behind, but bumps and dents can.
      const isTurned = turned && correlation(a, b, forward, Feature.meanCurvature) < OPPOSED;
      return { ...(isTurned ? turned : side), score, start: map };
    });
  });
}

/** How well Gaussian curvature agrees where a map lands: 1 for a copy, however it is bent. */
export const curvatureAgreement = (a: DiskSurface, b: DiskSurface, map: PointMap): number =>
  correlation(a, b, map, Feature.gaussianCurvature);

/** Of a curvature at A's nodes with that at their images. It is 0 where either surface has none to speak of. */
function correlation(a: DiskSurface, b: DiskSurface, map: PointMap, feature: number): number {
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
