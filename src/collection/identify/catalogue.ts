import { sort } from 'd3-array';
import { distancesOf } from '../pairs/compared-pairs.ts';
import { indices } from '../../numeric/arrays.ts';
import { fewLeast } from '../pairs/distances.ts';
import { anchorsIn, chooseAnchors } from '../pairs/nearest/anchors.ts';
import type { Atlas } from '../../shape/atlas.ts';
import type { PrincipalComponent } from '../../shape/ordination.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import { guidesOnAtlas, readGuides } from '../regions/find.ts';
import type { Outline } from '../regions/outline.ts';
import type { ComparedRegion } from './identify.ts';
import { isCounted, type CollectionResult, type ShapeAnalysis } from '../result.ts';

/** What it takes to identify a scan by a collection. It is plain data, and grows only linearly. */
export interface Catalogue extends Pick<
  CollectionResult,
  'settings' | 'topology' | 'specimens' | 'mirrored' | 'landmarks'
> {
  /** The whole specimens with which a search begins. */
  anchors: number[];
  /** For each specimen, the other whole ones that are nearest, the nearest first. */
  neighbours: number[][];
  /** For each specimen, its distances to its neighbours and to the anchors. */
  distances: Map<number, number>[];
  /** The distance of each whole specimen from its nearest that is no copy, in order. Empty if that is not known. */
  gaps: number[];
  shape: (Shape & (Modelled | { atlas?: undefined })) | null;
}

/** All that a release stored. */
type Shape = Pick<ShapeAnalysis, 'pseudolandmarks' | 'mean' | 'sizes'> & { components: PrincipalComponent[] };
type Modelled = Pick<ShapeAnalysis, 'meanMesh' | 'components' | 'reference' | 'keepsSize' | 'toMirror'> & {
  atlas: Atlas;
};

const NEIGHBOURS = 12;
/** The anchors of a collection with all pairs are chosen among at most so many. */
const SAMPLE = 200;

export function catalogueOf(result: CollectionResult): Catalogue {
  const { settings, topology, specimens, mirrored, landmarks, shape, analyses, checks } = result;
  const known = distancesOf(analyses[0]);
  const isWhole = (i: number): boolean => isCounted(specimens[i]);
  const wholes = indices(specimens.length).filter(isWhole);
  const sample = wholes.filter((_, k) => k % Math.ceil(wholes.length / SAMPLE) === 0);
  const anchors = analyses[0].compared ? anchorsIn(known, wholes) : chooseAnchors(sample, known.at);
  const neighbours = specimens.map((_, i) =>
    fewLeast(known.partners(i).filter(isWhole), NEIGHBOURS, (j) => known.at(i, j)),
  );
  const copies = new Map(
    checks.flatMap(({ kind, specimen, others }) => (kind === 'duplicate' ? [[specimen, others]] : [])),
  );
  const gaps = wholes.flatMap((i) =>
    neighbours[i]
      .filter((j) => !copies.get(i)?.includes(j))
      .slice(0, 1)
      .map((j) => known.at(i, j)),
  );
  return {
    ...{ settings, topology, specimens, mirrored, landmarks, anchors, neighbours },
    distances: neighbours.map((own, i) => new Map([...own, ...anchors].map((j) => [j, known.at(i, j)]))),
    // A collection that has only the transport distance says nothing of how near is usual by Procrustes.
    gaps: analyses[0].kind === 'procrustes' ? sort(gaps) : [],
    shape: shape && { ...shape, sizes: shape.sizes.filter((_, i) => isWhole(i)) },
  };
}

/** What finds a region on a scan. The last argument is the result of its patches. */
export async function comparedRegion(
  wholes: { result: CollectionResult; meshes: MeshSource[] },
  outline: Outline<MeshSource>,
  { shape }: CollectionResult,
): Promise<ComparedRegion> {
  const guides = await readGuides(outline, wholes.meshes, (shape?.mean.length ?? 0) / 3);
  const onAtlas = await guidesOnAtlas(wholes.result, wholes.meshes, outline, guides);
  return {
    catalogue: catalogueOf(wholes.result),
    meshes: wholes.meshes,
    specimen: outline.specimen,
    guides,
    onAtlas,
  };
}
