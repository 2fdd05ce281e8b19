import { indices } from '../../numeric/arrays.ts';
import type { Guess } from '../../restore/fit.ts';
import { fittedVertices, isWholeFit } from '../../shape/atlas.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import { isCounted, type CollectionResult, type PlacedLandmark, type ShapeAnalysis } from '../result.ts';

/** What a fragment is restored from. A collection's result is one, and so is its catalogue. */
export interface Sample extends Pick<CollectionResult, 'specimens' | 'mirrored' | 'landmarks'> {
  shape: Partial<Pick<ShapeAnalysis, 'atlas' | 'meanMesh' | 'toMirror'>> | null;
}

/** A broken specimen or scan, as the collection has placed it. */
export interface Restorable extends Guess {
  name: string;
  landmarks: PlacedLandmark[] | null;
}

/** So many vertices give a pose. */
const LEAST_GUESSED = 4;

export const wholesIn = ({ specimens, shape }: Sample): number[] =>
  indices(specimens.length).filter(
    (i) => shape?.atlas && isCounted(specimens[i]) && isWholeFit(shape.atlas.fits[i]),
  );

export const canRestore = (sample: Sample, fragment: Guess): boolean =>
  fragment.vertices.filter(Number.isFinite).length >= 3 * LEAST_GUESSED && wholesIn(sample).length > 0;

/** Null for a whole specimen, and for a fragment that nothing can be learnt for. */
export function restorableIn(sample: Sample, specimen: number): Restorable | null {
  const { name, fragment } = sample.specimens[specimen];
  const fit = sample.shape?.atlas?.fits[specimen];
  if (fragment === null || !fit) return null;
  const [mirrored, landmarks] = [sample.mirrored[specimen], sample.landmarks?.[specimen] ?? null];
  const restorable = { name, vertices: fittedVertices(fit), mirrored, landmarks };
  return canRestore(sample, restorable) ? restorable : null;
}

/** The fragments of a collection that can be restored, each with its file among `meshes`. */
export const fragmentsIn = (
  sample: Sample,
  meshes: MeshSource[],
): { fragment: Restorable; file: MeshSource }[] =>
  sample.specimens.flatMap((specimen, i) => {
    const fragment = restorableIn(sample, i);
    const file = fragment && meshes.find(({ fileName }) => fileName === specimen.fileName);
    return fragment && file ? { fragment, file } : [];
  });
