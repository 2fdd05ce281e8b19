// A symmetric specimen is mapped onto its own mirror image. That pairs each vertex of the atlas with its exact place
// on the other side of the same scan, so neither the atlas's triangles nor the errors of its fit count as asymmetry.
import { isSymmetric } from '../../../align/pose/symmetry.ts';
import { locatorOf } from '../../../mesh/locator.ts';
import { interpolate, positionOf, vertexNormals, type SurfacePoint } from '../../../mesh/mesh.ts';
import { indices, leastBy } from '../../../numeric/arrays.ts';
import { applyRigid, fitRigid, rotate } from '../../../numeric/rigid.ts';
import { add, distance, dot, normalize, scale, subtract, vec3At, type Vec3 } from '../../../numeric/vec3.ts';
import { align } from '../../../pair/align.ts';
import { denseMap } from '../../../pair/dense-map.ts';
import type { Surface } from '../../../surface/surface.ts';

const ONTO_ITS_MIRROR = { mirror: 'always', map: 'refined', partial: 'never' } as const;
/** So many of the first, evenly spread vertices give the plane. */
const GUIDES = 24;

/**
 * For each of the first `vertices`, the one nearest to its mirror image. None unless the surface is symmetric.
 * Found once, they give every specimen the same plane, also where a shape has several.
 */
export function oppositeVertices(surface: Surface, vertices: Float64Array): number[] {
  if (!isSymmetric(surface)) return [];
  const { forward } = denseMap(surface, surface, align(surface, surface, ONTO_ITS_MIRROR));
  const all = indices(vertices.length / 3);
  return all.slice(0, GUIDES).map((vertex) => {
    const image = positionOf(
      surface.mesh,
      forward(locatorOf(surface.mesh).nearest(vec3At(vertices, vertex))),
    );
    return leastBy(all, (other) => distance(vec3At(vertices, other), image));
  });
}

/** xyz from each vertex to the same place on the mirror image, once that is laid on the surface. Empty if it does not fit. */
export function offsetsToMirror(surface: Surface, vertices: Float64Array, opposites: number[]): Float64Array {
  const { mesh } = surface;
  const points = indices(vertices.length / 3).map((vertex) =>
    locatorOf(mesh).nearest(vec3At(vertices, vertex)),
  );
  const pins = opposites.map((other, vertex) => ({
    label: String(vertex),
    a: points[vertex],
    b: points[other],
  }));
  const alignment = align(surface, surface, ONTO_ITS_MIRROR, pins);
  if (alignment.fit.verdict === 'poor') return new Float64Array();
  const { forward } = denseMap(surface, surface, alignment, { detail: 'fine' });
  const images = points.map((point) => forward(point));
  const there = images.map((image) => positionOf(mesh, image));
  // Mirrored twice, a point should be back where it was. What it misses is twice the map's own drift, which is alike in all specimens.
  const here = points.map((point, k) =>
    scale(add(positionOf(mesh, point), positionOf(mesh, forward(images[k]))), 0.5),
  );
  const reflection = fitRigid(there.flat(), here.flat(), { mirrored: true });
  const normals = vertexNormals(mesh);
  const normalAt = (point: SurfacePoint): Vec3 =>
    normalize(vec3At(interpolate(mesh.faces, normals, 3, point), 0));
  return Float64Array.from(
    points.flatMap((point, k) => {
      const chord = subtract(applyRigid(reflection, there[k]), here[k]);
      const [own, other] = [normalAt(point), rotate(reflection.rotation, normalAt(images[k]))];
      // A slide over a ridge always dips under the first point's tangent plane, and in many specimens that would pass for
      // directional asymmetry. Along the mean of both ends' normals it has no depth.
      return add(chord, scale(own, dot(chord, subtract(other, own)) / 2));
    }),
  );
}
