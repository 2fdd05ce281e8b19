// Each specimen as the numbers that are tested.
import { mean } from 'd3-array';
import { addScaled, innerProduct } from '../../numeric/eigen.ts';
import { memoize } from '../../numeric/memo.ts';
import { interpolateFields } from '../../numeric/spline-fields.ts';
import { fittedVertices } from '../../shape/atlas.ts';
import { posePoints } from '../../shape/pose.ts';
import { isCounted, type CollectionResult, type ShapeAnalysis, type Specimen } from '../result.ts';

/** What the statistics need of a result. */
export interface Shapes extends Pick<CollectionResult, 'checks' | 'mirrored'> {
  specimens: Pick<Specimen, 'name' | 'fragment' | 'setAside' | 'measurements'>[];
  shape: Omit<ShapeAnalysis, 'components'>;
}

/** The centroid size that takes the mean mesh to the files' units. Where size is kept, all are divided by it. */
export const usualSize = memoize(
  ({ specimens, shape }: Shapes): number =>
    shape.atlas?.unit ?? mean(shape.sizes.filter((_, i) => isCounted(specimens[i]))) ?? 1,
);

/** What a specimen is divided by, to lie on the mean. */
export const unitOf = (shapes: Shapes, i: number): number =>
  shapes.shape.keepsSize ? usualSize(shapes) : shapes.shape.sizes[i];

/** The matrix that lays a specimen's file on the mean. */
export const ontoMean = (shapes: Shapes, i: number): number[] =>
  shapes.shape.poses[i].map((entry) => entry / unitOf(shapes, i));

/** The offset of a whole specimen's pseudolandmarks from the mean's. */
export const tangentShape = (shapes: Shapes, i: number): Float64Array =>
  offsetFrom(shapes.shape.mean, posePoints(ontoMean(shapes, i), shapes.shape.pseudolandmarks[i]), shapes);

/** Overwrites points that lie on a mean of unit size. Unless size is kept, the offset is in the plane that touches shape space there. */
export function offsetFrom(centre: Float64Array, points: Float64Array, { shape }: Shapes): Float64Array {
  addScaled(points, shape.keepsSize ? -1 : -innerProduct(points, centre), centre);
  return points;
}

/** How the mean mesh's vertices follow each offset of its pseudolandmarks. */
export const displacementsOf = (shape: Shapes['shape'], offsets: Float64Array[]): Float64Array[] =>
  offsets.length > 0 ? interpolateFields(shape.mean, offsets, shape.meanMesh.positions) : [];

/** A result of an earlier release has no atlas, so the mean is bent to each specimen's pseudolandmarks. */
const bentMeans = memoize((shapes: Shapes): Float64Array[] =>
  displacementsOf(
    shapes.shape,
    shapes.specimens.map((_, i) => tangentShape(shapes, i)),
  ).map((field) => field.map((x, k) => x + shapes.shape.meanMesh.positions[k])),
);

/** A whole specimen's own place for each vertex of the mean mesh, laid on that. */
export function verticesOf(shapes: Shapes, i: number): Float64Array {
  const { atlas } = shapes.shape;
  return atlas ? posePoints(ontoMean(shapes, i), fittedVertices(atlas.fits[i])) : bentMeans(shapes)[i];
}
