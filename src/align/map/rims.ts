import { vertexCorners } from '../../mesh/adjacency.ts';
import { boundaryLoops } from '../../mesh/half-edges.ts';
import { extentAlong } from '../../mesh/measures.ts';
import { interpolate, vertexPoint, type SurfacePoint } from '../../mesh/mesh.ts';
import { gather, sum } from '../../numeric/arrays.ts';
import { memoize } from '../../numeric/memo.ts';
import { dot, normalize, vec3At } from '../../numeric/vec3.ts';
import { meanNormal } from '../../surface/axes.ts';
import type { Surface } from '../../surface/surface.ts';
import type { PointMap } from '../candidate.ts';

/** So many points round a rim are carried, and the `deepest` few are passed over, since a lone point may stray. */
const SAMPLES = { count: 30, deepest: 3 };

const rimOf = memoize(({ mesh, points }: Surface): { points: Float64Array; samples: SurfacePoint[] } => {
  const [rim] = boundaryLoops(mesh);
  const samples = Array.from({ length: SAMPLES.count }, (_, k) =>
    vertexPoint(vertexCorners(mesh)[rim[Math.floor((k * rim.length) / SAMPLES.count)]]),
  );
  return { points: gather(points, 3, rim), samples };
});

/** How far inside the rim of one disk the deepest tenth of another's rim lands, in the working frame. */
export function rimDepth(from: Surface, to: Surface, map: PointMap): number {
  const { points } = rimOf(to);
  const squaredDepths = rimOf(from).samples.map((sample) => {
    const [x, y, z] = interpolate(to.mesh.faces, to.points, 3, map(sample));
    let least = Infinity;
    for (let at = 0; at < points.length; at += 3)
      least = Math.min(least, (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2);
    return least;
  });
  return Math.sqrt(squaredDepths.sort((p, q) => q - p)[SAMPLES.deepest]);
}

/** How high a disk's rim climbs above its centroid, in standard deviations of its height. A whole crown's stays under −0.4. */
export function rimHeight(surface: Surface): number {
  const { points, masses } = surface.nodes;
  const up = normalize(meanNormal(surface.nodes));
  const spread = Math.sqrt(sum(masses.map((mass, node) => mass * dot(up, vec3At(points, node)) ** 2)));
  return extentAlong(rimOf(surface).points, up)[1] / (spread || 1);
}
