import { vertexCorners } from '../mesh/adjacency.ts';
import { faceAreas } from '../mesh/measures.ts';
import { faceCount, interpolate, vertexPoint, type SurfacePoint } from '../mesh/mesh.ts';
import { sum } from '../numeric/arrays.ts';
import { complexAt, type Complex } from '../numeric/complex.ts';
import { nearestInTriangle } from '../numeric/triangle.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import { flattenAbout } from './centred-flattening.ts';
import { cutBall, type Ball } from './geodesic-ball.ts';
import type { GeodesicFront } from './geodesic-front.ts';
import type { Quadrature } from './patches.ts';
import { flatAreas } from './uniformize.ts';

/** The density is smoothed over this radius of the disk, or on a coarse ball over this many times 1/√vertices. */
const SMOOTHING = { radius: 0.16, vertices: 3.5 };

/**
 * The geodesic ball about a point, shrunk until it is a disk, and flattened conformally with the point at 0.
 * Plain data, in the frame of its surface's `points`.
 */
export interface Neighbourhood extends Ball {
  /** re, im of each vertex. The centre of mass lies on the real axis, so a moved copy gets the same disk. */
  disk: Float64Array;
  /** Each vertex's area on the surface. */
  areas: Float64Array;
  /** The geodesic radius, and the one that was asked for. */
  radius: number;
  fullRadius: number;
}

/** Also gives the vertices that the front passed. */
export function neighbourhoodAt(
  front: GeodesicFront,
  chosen: SurfacePoint,
  radius: number,
): { neighbourhood: Neighbourhood; reached: number[] } {
  let point = chosen;
  let reach = front.spread(point, radius);
  // No conformal map takes a point of the rim to the centre.
  if (interpolate(front.mesh.faces, front.onRim, 1, point)[0] > 0.5) {
    const inner = reach.vertices.find((vertex) => !front.onRim[vertex]);
    point =
      inner === undefined
        ? { ...point, weights: [1 / 3, 1 / 3, 1 / 3] }
        : vertexPoint(vertexCorners(front.mesh)[inner]);
    reach = front.spread(point, radius);
  }
  const ball = cutBall(front, point, reach);
  const areas = new Float64Array(ball.positions.length / 3);
  faceAreas(ball).forEach((area, face) => {
    for (let corner = 0; corner < 3; corner++) areas[ball.faces[3 * face + corner]] += area / 3;
  });
  const disk = flattenAbout(ball, ball.centre);
  turnMassOntoAxis(disk, areas);
  return {
    neighbourhood: { ...ball, disk, areas, radius: reach.diskRadius, fullRadius: radius },
    reached: reach.vertices,
  };
}

function turnMassOntoAxis(disk: Float64Array, areas: Float64Array): void {
  let [re, im] = [0, 0];
  for (let vertex = 0; vertex < areas.length; vertex++) {
    re += areas[vertex] * disk[2 * vertex];
    im += areas[vertex] * disk[2 * vertex + 1];
  }
  const [cos, sin] = [Math.cos(Math.atan2(im, re)), Math.sin(Math.atan2(im, re))];
  for (let k = 0; k < disk.length; k += 2) {
    const x = disk[k], y = disk[k + 1]; // prettier-ignore
    disk[k] = cos * x + sin * y;
    disk[k + 1] = cos * y - sin * x;
  }
}

/**
 * [ring][angle]: the surface's area in each cell of the grid about the centre, as a share of a flat ball that is
 * not shrunk. The density is the ratio of the areas on the surface and in the disk, each smoothed.
 */
export function patchOf(
  { faces, disk, areas, fullRadius }: Neighbourhood,
  { nodes, weights }: Quadrature,
): Float32Array {
  const unitArea = Math.PI * fullRadius ** 2;
  const flat = flatAreas(faces, disk);
  const width = Math.max(SMOOTHING.radius, SMOOTHING.vertices / Math.sqrt(areas.length));
  const patch = new Float32Array(nodes.length);
  const near = new Uint32Array(areas.length);
  let [ringRadius, nearCount] = [NaN, 0];
  nodes.forEach(({ re, im }, cell) => {
    // A ring starts on the real axis, and only the vertices near it count for its cells.
    if (im === 0 && re > 0) {
      [ringRadius, nearCount] = [re, 0];
      for (let vertex = 0; vertex < areas.length; vertex++)
        if (Math.abs(Math.sqrt(disk[2 * vertex] ** 2 + disk[2 * vertex + 1] ** 2) - re) < width)
          near[nearCount++] = vertex;
    }
    let onSurface = 0, inDisk = Number.MIN_VALUE; // prettier-ignore
    for (let k = 0; k < nearCount; k++) {
      const x = disk[2 * near[k]] - re, y = disk[2 * near[k] + 1] - im; // prettier-ignore
      const closeness = width * width - x * x - y * y;
      if (closeness <= 0) continue;
      onSurface += closeness * closeness * areas[near[k]];
      inDisk += closeness * closeness * flat[near[k]];
    }
    patch[cell] = ((onSurface / inDisk) * (1 - ringRadius ** 2) ** 2 * weights[cell]) / unitArea;
  });
  // A scrap of a few faces can collapse in the disk, and must not seem to hold more than it has.
  const excess = sum(patch) / (sum(areas) / unitArea);
  return excess > 1 ? patch.map((mass) => mass / excess) : patch;
}

/** μᴱ at each vertex, where a flat ball that is not shrunk has 1 throughout. */
export function vertexDensities({ faces, disk, areas, fullRadius }: Neighbourhood): Float64Array {
  return flatAreas(faces, disk).map((flat, vertex) => areas[vertex] / flat / fullRadius ** 2);
}

/** The point of the surface for one of the neighbourhood's own mesh. */
export function onSurface(
  { sourceFaces, sourceWeights }: Ball,
  { face, weights }: SurfacePoint,
): SurfacePoint {
  const weightOf = (corner: number): number =>
    weights.reduce((total, weight, k) => total + weight * sourceWeights[9 * face + 3 * k + corner], 0);
  return { face: sourceFaces[face], weights: [weightOf(0), weightOf(1), weightOf(2)] };
}

/** The point of the surface that lies at `z` in the disk. */
export function pointAt(neighbourhood: Neighbourhood, { re, im }: Complex): SurfacePoint {
  const { faces, disk } = neighbourhood;
  const query = [re, im];
  const weights: Vec3 = [0, 0, 0];
  let [best, least] = [neighbourhood.centre, Infinity];
  for (let face = 0; face < faceCount(neighbourhood) && least > 1e-14; face++) {
    const apart = nearestInTriangle(
      disk,
      faces[3 * face],
      faces[3 * face + 1],
      faces[3 * face + 2],
      query,
      weights,
    );
    if (apart < least) [best, least] = [{ face, weights: [...weights] }, apart];
  }
  return onSurface(neighbourhood, best);
}

/** Where a point of the surface lies in the disk, or null if it is outside the neighbourhood. */
export function placeInDisk(neighbourhood: Neighbourhood, point: SurfacePoint): Complex | null {
  const { faces, disk, sourceFaces, sourceWeights } = neighbourhood;
  const weights: Vec3 = [0, 0, 0];
  for (let face = sourceFaces.indexOf(point.face); sourceFaces[face] === point.face; face++) {
    if (nearestInTriangle(sourceWeights, 3 * face, 3 * face + 1, 3 * face + 2, point.weights, weights) < 1e-9)
      return complexAt(interpolate(faces, disk, 2, { face, weights }), 0);
  }
  return null;
}

/** Carries a field with `width` numbers for each vertex of the surface, whose faces are given, onto the neighbourhood. */
export function spreadOver(
  ball: Ball,
  faces: Uint32Array,
  field: ArrayLike<number>,
  width: number,
): Float32Array {
  const spread = new Float32Array((ball.positions.length / 3) * width);
  ball.faces.forEach((vertex, corner) =>
    spread.set(interpolate(faces, field, width, onSurface(ball, vertexPoint(corner))), width * vertex),
  );
  return spread;
}
