import { sum } from '../numeric/arrays.ts';
import { cross, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { compiled } from '../numeric/compiled.ts';
import { addVertexAreas, findFaceNormals, findVertexNormals } from './measures.loops.ts';

/** A triangle mesh. */
export interface Mesh {
  /** x, y, z of each vertex. */
  positions: Float64Array;
  /** Three vertex indices a face, counted from 0, counter-clockwise seen from outside. */
  faces: Uint32Array;
  /** The faces are known to be wound so, as a patch's are from its whole specimen. Repair then never turns it over. */
  outward?: boolean;
  /** 1 for each vertex that a repair made up to fill a wide hole. Only a working mesh has it. */
  filling?: Uint8Array;
}

/** One manifold, consistently wound piece with one boundary loop, no handle and no degenerate face. */
export interface DiskMesh extends Mesh {
  /** The boundary's vertices in order, with the surface on the left. */
  rim: Uint32Array;
}

/** A point inside a face, as barycentric weights of its three corners. */
export interface SurfacePoint {
  face: number;
  weights: Vec3;
}

/** A named point in its mesh file's coordinates. A missing landmark has no position. */
export interface Landmark {
  label: string;
  position: Vec3 | null;
  /** Why a carried landmark has no position: its place is broken off the other surface. */
  status?: 'no-counterpart';
  /** Its file's note on it. SlicerMorph writes "Fixed" or "Semi". */
  description?: string;
  /** The unit of length that its file states, such as "um", unless that is the millimetre. */
  units?: string;
  /** The curve or further list that it is a point of. The points of a plain list have none. */
  markup?: Markup;
}

export interface CarriedLandmark extends Landmark {
  /** It lies so near a break that its place may be lost too. */
  uncertain?: true;
}

/** A list or curve of a landmark file, under 3D Slicer's names. Its points are the landmarks that name it, in order. */
export interface Markup {
  /** Its place among the file's markups, from 0. */
  index: number;
  type: 'Fiducial' | 'Curve' | 'ClosedCurve' | 'Line' | 'Angle';
  name?: string;
}

export const vertexCount = (mesh: Mesh): number => mesh.positions.length / 3;
export const faceCount = (mesh: Mesh): number => mesh.faces.length / 3;

/** The value at `point` of a field that holds `width` numbers a vertex. */
export function interpolate(
  faces: Uint32Array,
  field: ArrayLike<number>,
  width: number,
  { face, weights }: SurfacePoint,
): number[] {
  const a = width * faces[3 * face], b = width * faces[3 * face + 1], c = width * faces[3 * face + 2]; // prettier-ignore
  const value: number[] = [];
  for (let k = 0; k < width; k++)
    value.push(weights[0] * field[a + k] + weights[1] * field[b + k] + weights[2] * field[c + k]);
  return value;
}

export function positionOf(mesh: Mesh, point: SurfacePoint): Vec3 {
  return interpolate(mesh.faces, mesh.positions, 3, point) as Vec3;
}

/** The same for many points, as x, y, z. */
export function positionsOf({ positions, faces }: Mesh, points: readonly SurfacePoint[]): Float64Array {
  const places = new Float64Array(3 * points.length);
  for (let k = 0; k < points.length; k++) {
    const { face, weights } = points[k];
    const a = 3 * faces[3 * face], b = 3 * faces[3 * face + 1], c = 3 * faces[3 * face + 2]; // prettier-ignore
    for (let axis = 0; axis < 3; axis++)
      places[3 * k + axis] =
        weights[0] * positions[a + axis] +
        weights[1] * positions[b + axis] +
        weights[2] * positions[c + axis];
  }
  return places;
}

/** The outward normal, as long as twice the face's area. */
export function faceNormal({ positions, faces }: Mesh, face: number): Vec3 {
  const origin = vec3At(positions, faces[3 * face]);
  return cross(
    subtract(vec3At(positions, faces[3 * face + 1]), origin),
    subtract(vec3At(positions, faces[3 * face + 2]), origin),
  );
}

/** The same for every face, as x, y, z. */
export function faceNormals({ positions, faces }: Mesh): Float64Array {
  const normals = new Float64Array(faces.length);
  compiled({ findFaceNormals })(positions, faces, normals);
  return normals;
}

/** Unit normals, from those of the faces round each vertex by their areas. */
export function vertexNormals({ positions, faces }: Mesh): Float64Array {
  const normals = new Float64Array(positions.length);
  compiled({ findVertexNormals })(positions, faces, normals);
  return normals;
}

/** A third of the area of the faces round each vertex. */
export function vertexAreas(mesh: Mesh): Float64Array {
  const areas = new Float64Array(vertexCount(mesh));
  compiled({ addVertexAreas })(mesh.positions, mesh.faces, areas);
  return areas;
}

export const surfaceArea = (mesh: Mesh): number => sum(vertexAreas(mesh));

/** The point at a face's corner, which is an index into `faces`. */
export function vertexPoint(corner: number): SurfacePoint {
  const weights: Vec3 = [0, 0, 0];
  weights[corner % 3] = 1;
  return { face: Math.floor(corner / 3), weights };
}
