import { median, quantile } from 'd3-array';
import { faceCount, faceNormal, vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { dot, normalize, subtract, vec3At } from '../../numeric/vec3.ts';
import { interpolateFields } from '../../numeric/spline-fields.ts';
import { isCounted } from '../result.ts';
import type { Shapes } from './sample.ts';

/** How one shape turns into another. Both have the mean mesh's faces, and unit centroid size. */
export interface Difference {
  from: Float64Array;
  to: Float64Array;
  /** How far each vertex moves outwards, at the collection's usual size and in its files' units. */
  outwards: Float64Array;
  /** Where a heat map's colours end, either way: a round number that few vertices exceed. */
  reach: number;
}

export const usualSize = ({ specimens, shape }: Shapes): number =>
  median(shape.sizes.filter((_, i) => isCounted(specimens[i]))) ?? 1;

/** How the mean mesh's vertices follow each offset of its pseudolandmarks. */
export const displacementsOf = (
  { mean, meanMesh }: Shapes['shape'],
  offsets: Float64Array[],
): Float64Array[] => (offsets.length > 0 ? interpolateFields(mean, offsets, meanMesh.positions) : []);

/** The mean mesh's vertices, bent to each offset. */
export const bentMeans = (shape: Shapes['shape'], offsets: Float64Array[]): Float64Array[] =>
  displacementsOf(shape, offsets).map((field) => field.map((x, k) => x + shape.meanMesh.positions[k]));

export function differenceOf(shapes: Shapes, from: Float64Array, to: Float64Array): Difference {
  const midway = { positions: from.map((x, k) => (x + to[k]) / 2), faces: shapes.shape.meanMesh.faces };
  const [normals, size] = [summedNormals(midway), usualSize(shapes)];
  const outwards = new Float64Array(vertexCount(midway)).map(
    (_, vertex) =>
      size * dot(subtract(vec3At(to, vertex), vec3At(from, vertex)), normalize(vec3At(normals, vertex))),
  );
  const reach = Number((quantile(outwards.map(Math.abs), 0.98) ?? 0).toPrecision(2));
  return { from, to, outwards, reach: Math.max(reach, 1e-9 * size) };
}

function summedNormals(mesh: Mesh): Float64Array {
  const normals = new Float64Array(mesh.positions.length);
  for (let face = 0; face < faceCount(mesh); face++) {
    const normal = faceNormal(mesh, face);
    for (const vertex of vec3At(mesh.faces, face)) normal.forEach((x, k) => (normals[3 * vertex + k] += x));
  }
  return normals;
}
