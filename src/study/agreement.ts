import type { ComparedPairs } from '../collection/pairs/compared-pairs.ts';
import { pairCount } from '../shape/distance-matrix.ts';
import type { Analysis, CollectionResult, ShapeAnalysis } from '../collection/result.ts';
import { resolveSettings, type Settings } from '../pair/settings.ts';
import type { Region } from './region.ts';
import type { CollectionStudy, Named, PairStudy, Study } from './study.ts';

/** Whether each part fits the rest, by the name that a message gives it. */
type Checks = Record<string, boolean>;

/** The first part of a well-formed study that contradicts the others, if one does. */
export function disagreeingPart(study: Study<Named>): string | undefined {
  const checks = study.kind === 'pair' ? pairChecks(study) : collectionChecks(study);
  return Object.keys(checks).find((part) => !checks[part]);
}

function pairChecks({ sides: { a, b }, settings, results }: PairStudy<Named>): Checks {
  return {
    settings: inRange(settings),
    surfaces: results.length > 0 ? !!a && !!b : !!a || !!b,
    maps: results.every(({ maps }) => !maps || (maps.a.length % 3 === 0 && maps.b.length % 3 === 0)),
  };
}

function collectionChecks({ meshes, options, result, region }: CollectionStudy<Named>): Checks {
  return {
    settings: inRange(options.settings) && options.distances.length > 0,
    ...(result && resultChecks(result, new Set(meshes.map(({ name }) => name)))),
    patches: !region || patchesFit(region),
  };
}

function patchesFit({ patches, compared }: Region<Named>): boolean {
  const points = (patches ?? []).flatMap(({ file, pseudolandmarks }) => (file ? [pseudolandmarks] : []));
  if (!points.every(({ length }) => length > 0 && length % 3 === 0 && length === points[0].length))
    return false;
  if (!compared) return true;
  const fileNames = new Set(patches?.flatMap(({ file }) => file?.name ?? []));
  const checks = compared.result ? resultChecks(compared.result, fileNames) : {};
  return !!patches && inRange(compared.options.settings) && Object.values(checks).every(Boolean);
}

function resultChecks(result: CollectionResult, fileNames: Set<string>): Checks {
  const { specimens, analyses, mirrored, landmarks, shape, checks } = result;
  const size = specimens.length;
  return {
    specimens: size >= 2 && specimens.every(({ fileName }) => fileNames.has(fileName)),
    sides: mirrored.length === size,
    distances: analyses.length > 0 && analyses.every((analysis) => analysisFits(analysis, size)),
    landmarks: !landmarks || (landmarks.length === size && allOfLength(landmarks[0].length, landmarks)),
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
  const { reference, pseudolandmarks, poses, sizes, mean, meanMesh, components } = shape;
  const { positions, faces } = meanMesh;
  return (
    reference < size &&
    [mean, positions, faces].every(({ length }) => length % 3 === 0) &&
    faces.every((vertex) => 3 * vertex < positions.length) &&
    allOfLength(size, [pseudolandmarks, poses, sizes, ...components.map(({ scores }) => scores)]) &&
    allOfLength(mean.length, [...pseudolandmarks, ...components.map(({ direction }) => direction)]) &&
    components.every(({ displacement }) => displacement.length === positions.length)
  );
}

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
