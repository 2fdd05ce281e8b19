import { inverse, Matrix } from 'ml-matrix';
import { poseMesh } from '../../shape/pose.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { compact, keepFaces } from '../../mesh/subset.ts';
import { vec3At } from '../../numeric/vec3.ts';
import type { Comparison } from '../../pair/compare.ts';

/**
 * The faces of the whole specimen that the fragment lacks, laid on the fragment, in its coordinates.
 * `images` holds x, y, z on the fragment for each vertex of `whole`, and NaN where there is no counterpart.
 */
export function lostPart(
  whole: Mesh,
  images: Float64Array,
  { partial, pose, mirrored }: Pick<Comparison, 'partial' | 'pose' | 'mirrored'>,
): Mesh {
  const isLost = (vertex: number): boolean => Number.isNaN(images[3 * vertex]);
  const lost = compact(keepFaces(whole, (face) => vec3At(whole.faces, face).some(isLost)));
  const ontoFragment = partial === 'b' ? pose : inverse(Matrix.from1DArray(4, 4, pose)).to1DArray();
  return poseMesh(ontoFragment, mirrored, lost);
}
