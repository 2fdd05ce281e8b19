// A symmetric specimen's own other half has all the detail of its scan, which no atlas has.
import { median } from 'd3-array';
import { sizeOf } from '../mesh/measures.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { centroid, fitRigid, movedPoints, type Rigid } from '../numeric/rigid.ts';
import { distance, dot, scale, subtract, vec3At } from '../numeric/vec3.ts';
import { rmsRadius } from '../shape/pose.ts';
import { moveCloud, nearestFacing, sampleSurface, subCloud } from './cloud.ts';
import { reflectionOf } from './mirror-plane.ts';

/** As shares of the root of the whole's area: what a unit of normal counts for, and how near a point's partner lies. */
const REACH = { normal: 0.02, partner: 0.012 };
/** The image is laid on the scan by so many points in so many steps, if this share of them has a partner. */
const OVERLAP = { points: 1500, steps: 8, least: 0.15 };

/** The scan's mirror image, laid on it. Where the two hardly overlap, its restored `whole` alone gives the plane. */
export function mirrorImage(scan: Mesh, whole: Mesh): Mesh {
  const size = sizeOf(whole);
  let motion = reflectionIn(whole);
  const [some, all] = [sampleSurface(scan, OVERLAP.points), sampleSurface(scan, 20 * OVERLAP.points)];
  for (let step = 0; step < OVERLAP.steps; step++) {
    const images = moveCloud({ ...motion, scale: 1 }, some);
    const met = subCloud(all, nearestFacing(images, all, REACH.normal * size));
    const pairs = Array.from({ length: OVERLAP.points }, (_, k) => {
      const [image, partner, normal] = [images.points, met.points, met.normals].map((xyz) => vec3At(xyz, k));
      const gap = dot(subtract(image, partner), normal);
      const isNear = distance(image, partner) < REACH.partner * size;
      return { from: vec3At(some.points, k), to: subtract(image, scale(normal, gap)), gap, isNear };
    }).filter(({ isNear }) => isNear);
    if (pairs.length < OVERLAP.least * OVERLAP.points) break;
    const usual = median(pairs, ({ gap }) => Math.abs(gap)) || 1;
    const weights = pairs.map(({ gap }) => 1 / (1 + (gap / (3 * usual)) ** 2));
    motion = fitRigid(pairs.flatMap(({ from }) => from), pairs.flatMap(({ to }) => to), { weights, mirrored: true }); // prettier-ignore
  }
  return { positions: movedPoints({ ...motion, scale: 1 }, scan.positions), faces: scan.faces.toReversed() };
}

function reflectionIn({ positions, faces }: Mesh): Rigid {
  const [centre, radius] = [centroid(positions), rmsRadius(positions)];
  const standard = positions.map((x, k) => (x - centre[k % 3]) / radius);
  const images = movedPoints({ ...reflectionOf({ positions: standard, faces }), scale: 1 }, standard);
  return fitRigid(positions, images.map((x, k) => x * radius + centre[k % 3]), { mirrored: true }); // prettier-ignore
}
