import type { Mesh } from '../mesh/mesh.ts';
import { indices, sum } from '../numeric/arrays.ts';
import { keepFaces } from '../mesh/subset.ts';
import { fittedVertices, type Atlas } from './atlas.ts';
import { learnModel, meanShape, ShapeModel } from './model.ts';
import { fitSimilarity, movedPoints } from '../numeric/rigid.ts';
import { vec3At } from '../numeric/vec3.ts';
import { innerProduct } from '../numeric/eigen.ts';
import type { PrincipalComponent } from './ordination.ts';
import { placeFragment } from './partial-shape.ts';
import { centred, poseMatrix, poseMesh, reversedFaces } from './pose.ts';
import { upright } from './upright.ts';

export interface ShapeComponent extends PrincipalComponent {
  /** xyz for each vertex of the mean mesh: a score s deforms it to positions + s × displacement. */
  displacement: Float64Array;
}

/** What follows from the atlas. Lists run over the specimens. Some may be placed in it without shaping it. */
export interface ShapeAnalysis {
  /** The specimen that the template was started on, and whose side it has. */
  reference: number;
  /** xyz of the same points on each specimen, in its file's coordinates. NaN where a fragment has lost one. */
  pseudolandmarks: Float64Array[];
  /**
   * 4 × 4, row-major: file coordinates to the common pose, centred and facing +z, with sizes kept.
   * It is a reflection for a mirrored specimen, whose faces must then be reversed.
   */
  poses: number[][];
  /** Centroid sizes, a fragment's as if it were whole. A posed specimen divided by its size overlies the mean. */
  sizes: number[];
  /** xyz of the mean pseudolandmarks, at unit centroid size. */
  mean: Float64Array;
  /** The atlas's mean, in that frame. */
  meanMesh: Mesh;
  /** Up to 20. */
  components: ShapeComponent[];
  /** A result that a release stored has none. */
  atlas?: Atlas;
  /** The components are of size and shape together. */
  keepsSize?: boolean;
  /**
   * Only if the specimens are symmetric: xyz from each vertex of a specimen's fit to the same place on its mirror image,
   * laid on it, in its file's coordinates. Empty for a fragment, and for one that does not fit its mirror image.
   */
  toMirror?: Float32Array[];
}

export interface AtlasOptions {
  /** The specimen on whose side the template is. */
  reference: number;
  mirrored: boolean[];
  pseudolandmarks: number;
  /** These shape nothing, and are placed among the others. Only they may lack vertices. */
  placed: Set<number>;
  keepsSize: boolean;
}

/**
 * The poses, sizes and mean are those of the pseudolandmarks, the atlas's first vertices, so that other programs
 * find the same from the exported points. The mean mesh and the components are of all the vertices, in that frame.
 */
export function analyseAtlas(
  { template, fits }: Omit<Atlas, 'unit'>,
  { reference, mirrored, pseudolandmarks: count, placed, keepsSize }: AtlasOptions,
): ShapeAnalysis & { atlas: Atlas } {
  const counted = indices(fits.length).filter((i) => !placed.has(i));
  const sides = counted.map((i) => mirrored[i]);
  const pseudolandmarks = fits.map((fit) => fittedVertices(fit, count));
  const toCommonSide = poseMatrix({
    rotation: [mirrored[reference] ? -1 : 1, 0, 0, 0, 1, 0, 0, 0, 1],
    shift: [0, 0, 0],
  });
  const mesh = poseMesh(toCommonSide, mirrored[reference], template.mesh);
  const layout = standardize(mesh.positions.subarray(0, 3 * count));
  const mean = meanShape(
    { mirrored: sides, verticesOf: (k) => pseudolandmarks[counted[k]] },
    movedPoints(upright(mesh, centred(mesh.positions)), layout),
  );

  const sample = { mirrored: sides, verticesOf: (k: number) => fittedVertices(fits[counted[k]]), keepsSize };
  const own = meanShape(sample, mesh.positions);
  const {
    rotation,
    shift,
    scale: factor,
  } = fitSimilarity(own.subarray(0, 3 * count), mean, { mirrored: false });
  const start = movedPoints({ rotation: rotation.map((x) => x * factor), shift }, own);
  const { model, axes } = learnModel(sample, { positions: start, faces: mesh.faces });

  const scores = axes.map(() => new Float64Array(fits.length));
  counted.forEach((i, k) => axes.forEach((axis, mode) => (scores[mode][i] = axis.scores[k])));
  for (const i of placed)
    model
      .project(fittedVertices(fits[i]), mirrored[i])
      .scores.forEach((score, mode) => (scores[mode][i] = score));
  const placements = pseudolandmarks.map((points, i) =>
    placeFragment(points, mirrored[i], mean, [], model.unit),
  );
  return {
    ...{ reference, pseudolandmarks, mean, meanMesh: model.mean },
    poses: placements.map(({ pose }) => pose),
    sizes: placements.map(({ size }) => size),
    components: model.modes.map(({ displacement }, mode) => ({
      ...{ ...axes[mode], scores: scores[mode], displacement },
      direction: displacement.slice(0, 3 * count),
    })),
    atlas: { template, fits, unit: model.unit },
    ...(keepsSize && { keepsSize }),
  };
}

export const modelOf = ({
  meanMesh,
  components,
  sizes,
  atlas,
  keepsSize,
}: Pick<ShapeAnalysis, 'meanMesh' | 'components' | 'sizes' | 'keepsSize'> & {
  atlas?: Pick<Atlas, 'unit'>;
}): ShapeModel => new ShapeModel(meanMesh, components, atlas?.unit ?? sum(sizes) / sizes.length, keepsSize);

type WithAtlas = Pick<ShapeAnalysis, 'meanMesh' | 'atlas' | 'keepsSize'>;

function atlasOf({ atlas }: WithAtlas): Atlas {
  if (atlas) return atlas;
  throw new Error('This result has no atlas.');
}

/** The atlas on specimen i, in its file's coordinates and wound outwards. A fragment lacks the faces round its NaN vertices. */
export function fittedMesh(shape: WithAtlas, i: number, mirrored: boolean): Mesh {
  const positions = fittedVertices(atlasOf(shape).fits[i]);
  const faces = mirrored ? reversedFaces(shape.meanMesh.faces) : shape.meanMesh.faces;
  return keepFaces({ positions, faces }, (face) =>
    vec3At(faces, face).every((vertex) => !Number.isNaN(positions[3 * vertex])),
  );
}

/** Centred, and at unit centroid size. */
function standardize(xyz: Float64Array): Float64Array {
  const points = centred(xyz);
  const size = Math.sqrt(innerProduct(points, points));
  return points.map((x) => x / size);
}
