// Points go from one specimen to another as places on the atlas.
import { locatorOf } from '../../mesh/locator.ts';
import { faceNormal, positionOf, vertexNormals, type Mesh, type SurfacePoint } from '../../mesh/mesh.ts';
import { Projector } from '../../mesh/projector.ts';
import { sizeOf } from '../../mesh/measures.ts';
import { NeighbourIndex } from '../../numeric/neighbour-index.ts';
import { normalize, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { ORIENTED, orientedPoints } from '../../surface/vertex-index.ts';

/**
 * Where points of a scan lie on the atlas that was fitted to it, each on its own side of a thin wall. Both meshes
 * are in the file's coordinates and wound outwards.
 */
export function placesOnAtlas(points: Vec3[], scan: Mesh, fitted: Mesh): SurfacePoint[] {
  const [origin, size] = [vec3At(fitted.positions, 0), sizeOf(fitted)];
  const inFrame = (xyz: ArrayLike<number>): Float64Array =>
    Float64Array.from(xyz, (x, k) => (x - origin[k % 3]) / size);
  const normals = points.flatMap((point) => normalize(faceNormal(scan, locatorOf(scan).nearest(point).face)));
  const index = new NeighbourIndex(
    orientedPoints(inFrame(fitted.positions), vertexNormals(fitted), 3, 0),
    ORIENTED,
  );
  const { indices } = index.nearest(orientedPoints(inFrame(points.flat()), normals, 3, 0));
  const projector = new Projector(fitted.faces, fitted.positions, 3);
  return points.map((point, k) => projector.project(Float64Array.from(point), indices[k]).point);
}

/** The places on another specimen's vertices, or null where it has lost one. `faces` are those that they were found on. */
export const positionsAt = (
  places: SurfacePoint[],
  faces: Uint32Array,
  positions: Float64Array,
): (Vec3 | null)[] =>
  places.map((place) => {
    const position = positionOf({ positions, faces }, place);
    return Number.isNaN(position[0]) ? null : position;
  });
