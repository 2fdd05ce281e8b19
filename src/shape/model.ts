import type { Mesh } from '../mesh/mesh.ts';
import { indices, sum } from '../numeric/arrays.ts';
import { addScaled, innerProduct, topEigenpairs } from '../numeric/eigen.ts';
import { centroid, fitRigid, movedPoints } from '../numeric/rigid.ts';
import { COMPONENTS, principalComponents, type Axis } from './ordination.ts';
import { placeFragment, type Placement } from './partial-shape.ts';
import { centred } from './pose.ts';

export interface Mode {
  /** xyz for each vertex: a score s deforms the mean to positions + s × displacement. */
  displacement: Float64Array;
  /** Of the scores, which are Procrustes distances. */
  variance: number;
}

/** A mean mesh, and the ways in which specimens differ from it: a point distribution model (Cootes & Taylor). */
export class ShapeModel {
  /** `unit` is the mean's unit of length in the files' units, at the usual size. If size is kept, it is that at every size. */
  constructor(
    readonly mean: Mesh,
    readonly modes: Mode[],
    readonly unit = 1,
    readonly keepsSize = false,
  ) {}

  /** The shape with these scores. Those that are left out are 0. */
  instance(scores: ArrayLike<number>): Mesh {
    const positions = this.mean.positions.slice();
    this.modes.forEach(({ displacement }, k) => scores[k] && addScaled(positions, scores[k], displacement));
    return { positions, faces: this.mean.faces };
  }

  /**
   * Lays the atlas's vertices on the mean, from any frame, and gives their scores. If some are NaN, the scores are
   * the likeliest given the rest. After the pose, the vertices over `size` overlie the mean.
   */
  project(vertices: Float64Array, mirrored: boolean): Placement {
    const { positions } = this.mean;
    const components = this.modes.map(({ displacement, variance }) => ({
      direction: displacement,
      variance,
    }));
    return placeFragment(vertices, mirrored, positions, components, this.unit, this.keepsSize);
  }

  /** Each vertex's RMS displacement, in the mean's unit. */
  variation(): Float64Array {
    const squares = new Float64Array(this.mean.positions.length / 3);
    for (const { displacement, variance } of this.modes)
      displacement.forEach((x, k) => (squares[(k / 3) | 0] += variance * x * x));
    return squares.map(Math.sqrt);
  }
}

/** Whole specimens with the same vertices. Each is asked for several times, and none is kept. */
export interface ShapeSample {
  /** One for each specimen: whether it is a mirror image of the mean. */
  mirrored: boolean[];
  verticesOf(specimen: number): Float64Array;
  /** Size is learnt with shape. */
  keepsSize?: boolean;
}

/** From a start that is a mean already or one of the specimens, the mean then stands still to six digits. */
const MEAN_ROUNDS = 4;
/** The PCA holds at most so many numbers at once, unless that is under so many specimens. */
const HELD = { numbers: 1e7, specimens: 100 };
/** Where the modes start from some of the specimens, so many more are taken along. */
const SPARE_MODES = 12;

const length = (xyz: Float64Array): number => Math.sqrt(innerProduct(xyz, xyz));
const times = (xyz: Float64Array, factor: number): Float64Array => xyz.map((x) => x * factor);

/** A specimen about the origin, turned as the centred `mean` is, at unit centroid size or over `unit`. */
function laidOn(mean: Float64Array, sample: ShapeSample, i: number, unit: number): Float64Array {
  const own = centred(sample.verticesOf(i));
  const { rotation } = fitRigid(own, mean, { mirrored: sample.mirrored[i] });
  const size = sample.keepsSize ? unit : length(own);
  return movedPoints({ rotation: rotation.map((x) => x / size), shift: [0, 0, 0] }, own);
}

/** The Procrustes mean at unit centroid size (Gower), and the size of the specimens' average. */
function unitMean(sample: ShapeSample, start: Float64Array): { mean: Float64Array; size: number } {
  let [mean, size] = [centred(start), 1];
  for (let round = 0; round < MEAN_ROUNDS; round++) {
    const total = new Float64Array(start.length);
    sample.mirrored.forEach((_, i) =>
      addScaled(total, 1 / sample.mirrored.length, laidOn(mean, sample, i, 1)),
    );
    size = length(total);
    mean = times(total, 1 / size);
  }
  return { mean, size };
}

/** A shape of unit centroid size about the origin, at the place and size of `start`. */
function inFrameOf(start: Float64Array, shape: Float64Array): Float64Array {
  const [centre, size] = [centroid(start), length(centred(start))];
  return shape.map((x, k) => centre[k % 3] + size * x);
}

/** The Procrustes mean, at the place, turn and size of `start`. */
export const meanShape = (sample: ShapeSample, start: Float64Array): Float64Array =>
  inFrameOf(start, unitMean(sample, start).mean);

/** The model in the frame of `start`, and the specimens' scores on each of its modes. Time and memory are linear in both counts. */
export function learnModel(
  sample: ShapeSample,
  start: Mesh,
  held = HELD,
): { model: ShapeModel; axes: Axis[] } {
  const all = indices(sample.mirrored.length);
  const { mean, size } = unitMean(sample, start.positions);
  // Without size, that is the offset in the plane that touches shape space at the mean.
  const offsetOf = (i: number): Float64Array => {
    const shape = laidOn(mean, sample, i, size);
    addScaled(shape, sample.keepsSize ? -1 : -innerProduct(shape, mean), mean);
    return shape;
  };
  const most = Math.max(held.specimens, Math.floor(held.numbers / mean.length));
  const components =
    all.length <= most
      ? principalComponents(all.map(offsetOf))
      : streamedComponents(all.length, offsetOf, most);
  const frameSize = length(centred(start.positions));
  const usualSize = sample.keepsSize
    ? size
    : sum(all.map((i) => length(centred(sample.verticesOf(i))))) / all.length;
  const model = new ShapeModel(
    { positions: inFrameOf(start.positions, mean), faces: start.faces },
    components.map(({ direction, variance }) => ({ displacement: times(direction, frameSize), variance })),
    usualSize / frameSize,
    sample.keepsSize,
  );
  return {
    model,
    axes: components.map(({ scores, variance, explained }) => ({ scores, variance, explained })),
  };
}

/** Subspace iteration from the components of `held` rows: two steps over all rows, and then the best axes in that space. */
function streamedComponents(
  count: number,
  rowOf: (i: number) => Float64Array,
  held: number,
): ReturnType<typeof principalComponents> {
  const some = indices(held).map((k) => rowOf(Math.floor((k * count) / held)));
  let basis = principalComponents(some, COMPONENTS + SPARE_MODES).map(({ direction }) => direction);
  for (let step = 0; step < 2; step++) {
    const images = basis.map((axis) => new Float64Array(axis.length));
    for (let i = 0; i < count; i++) {
      const row = rowOf(i);
      basis.forEach((axis, k) => addScaled(images[k], innerProduct(row, axis), row));
    }
    basis = [];
    for (const image of images) {
      for (const earlier of basis) addScaled(image, -innerProduct(image, earlier), earlier);
      basis.push(times(image, 1 / length(image)));
    }
  }
  let total = 0;
  const scores = basis.map(() => new Float64Array(count));
  for (let i = 0; i < count; i++) {
    const row = rowOf(i);
    total += innerProduct(row, row);
    basis.forEach((axis, k) => (scores[k][i] = innerProduct(row, axis)));
  }
  const combined = (parts: Float64Array[], weights: Float64Array): Float64Array => {
    const result = new Float64Array(parts[0].length);
    parts.forEach((part, k) => addScaled(result, weights[k], part));
    return result;
  };
  const timesScatter = (weights: Float64Array): Float64Array => {
    const along = combined(scores, weights);
    return Float64Array.from(scores, (own) => innerProduct(own, along));
  };
  return topEigenpairs(basis.length, timesScatter, COMPONENTS).map(({ value, vector }) => ({
    scores: combined(scores, vector),
    direction: combined(basis, vector),
    variance: value / (count - 1),
    explained: value / total,
  }));
}
