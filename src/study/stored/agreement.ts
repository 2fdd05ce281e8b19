import type { ComparedPairs } from '../../collection/pairs/compared-pairs.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { pairCount } from '../../shape/distance-matrix.ts';
import type { Analysis, ShapeAnalysis } from '../../collection/result.ts';
import { resolveSettings, type Settings } from '../../pair/settings.ts';
import type { CollectionRecord } from '../collection.ts';
import { patchesOf, placeOf } from '../members.ts';
import type { Study } from '../study.ts';
import type { Results, Work } from '../work.ts';

/** Whether each part fits the rest, by the name that a message gives it. */
type Checks = Record<string, boolean>;

const firstFailed = (checks: Checks): string | undefined => Object.keys(checks).find((part) => !checks[part]);

/** The first part of a well-formed study that contradicts the others, if one does. */
export const disagreeingPart = ({ study, results }: Work): string | undefined =>
  firstFailed(studyChecks(study)) ?? disagreeingResult(results);

export function disagreeingResult({ pairs, collections }: Results): string | undefined {
  const maps = pairs.every(({ maps }) => !maps || (maps.a.length % 3 === 0 && maps.b.length % 3 === 0));
  return [{ maps }, ...collections.map(resultChecks)].map(firstFailed).find(Boolean);
}

function studyChecks(study: Study): Checks {
  const { kind, specimens, scheme, points, options, choices, region } = study;
  const allOptions = [options, region?.options ?? options];
  const ids = new Set(scheme.map(({ id }) => id));
  const carried = [...patchesOf(study).values()].flatMap(({ file, pseudolandmarks }) =>
    file ? [pseudolandmarks] : [],
  );
  return {
    settings:
      [...allOptions, ...choices].every(({ settings }) => !settings || inRange(settings)) &&
      allOptions.every(({ distances }) => distances.length > 0),
    surfaces:
      new Set(specimens.map(placeOf)).size === specimens.length &&
      specimens.every(({ side }) => !!side === (kind === 'pair')),
    points:
      ids.size === scheme.length &&
      Object.values(points).every((own) => Object.keys(own).every((id) => ids.has(id))),
    patches: carried.every(({ length }) => length > 0 && length % 3 === 0 && length === carried[0].length),
  };
}

function resultChecks({ of, landmarks: { ids }, result }: CollectionRecord): Checks {
  const fileNames = new Set(of.meshes.map(({ fileName }) => fileName));
  const { specimens, analyses, mirrored, landmarks, shape, checks } = result;
  const size = specimens.length;
  return {
    specimens: size >= 2 && specimens.every(({ fileName }) => fileNames.has(fileName)),
    sides: mirrored.length === size,
    distances: analyses.length > 0 && analyses.every((analysis) => analysisFits(analysis, size)),
    landmarks: !landmarks || (landmarks.length === size && allOfLength(ids.length, landmarks)),
    checks: checks.every(
      (check) =>
        [check.specimen, ...check.others].every((specimen) => specimen < size) &&
        check.landmarks.every((at) => at < (landmarks?.[0].length ?? 0)),
    ),
    pseudolandmarks: !shape || shapeFits(shape, size),
  };
}

function analysisFits({ matrix, mds, tree, nearest, compared }: Analysis, size: number): boolean {
  return (
    (!compared || comparedFit(compared, size)) &&
    matrix.size === size &&
    matrix.values.length === pairCount(size) &&
    allOfLength(size, [nearest, ...mds.map(({ scores }) => scores)]) &&
    tree.leafOrder.length === nearest.filter((other, i) => other !== i).length &&
    [...nearest, ...tree.leafOrder].every((specimen) => specimen < size)
  );
}

/** They are looked up by bisection, so pairs out of order would be misread as absent. */
function comparedFit({ a, b, procrustes, transport }: ComparedPairs, size: number): boolean {
  const follows = (k: number): boolean =>
    k === 0 || a[k - 1] < a[k] || (a[k - 1] === a[k] && b[k - 1] < b[k]);
  return (
    allOfLength(a.length, [b, procrustes, transport ?? procrustes]) &&
    a.every((first, k) => first < b[k] && b[k] < size && follows(k))
  );
}

function shapeFits(shape: ShapeAnalysis, size: number): boolean {
  const { reference, pseudolandmarks, poses, sizes, mean, meanMesh, components, atlas, toMirror } = shape;
  const { positions } = meanMesh;
  const meshes = atlas ? [meanMesh, atlas.template.surface, atlas.template.mesh] : [meanMesh];
  return (
    reference < size &&
    mean.length % 3 === 0 &&
    meshes.every(isMesh) &&
    (!toMirror ||
      (toMirror.length === size &&
        toMirror.every(({ length }) => length === 0 || length === positions.length))) &&
    (!atlas ||
      (atlas.fits.length === size &&
        allOfLength(positions.length, [
          atlas.template.mesh.positions,
          ...atlas.fits.map(({ offsets }) => offsets),
        ]))) &&
    allOfLength(size, [pseudolandmarks, poses, sizes, ...components.map(({ scores }) => scores)]) &&
    allOfLength(mean.length, [...pseudolandmarks, ...components.map(({ direction }) => direction)]) &&
    components.every(({ displacement }) => displacement.length === positions.length)
  );
}

const isMesh = ({ positions, faces }: Mesh): boolean =>
  positions.length % 3 === 0 &&
  faces.length % 3 === 0 &&
  faces.every((vertex) => 3 * vertex < positions.length);

const allOfLength = (length: number, lists: ArrayLike<unknown>[]): boolean =>
  lists.every((list) => list.length === length);

function inRange(settings: Settings): boolean {
  try {
    resolveSettings(settings);
    return true;
  } catch {
    return false;
  }
}
