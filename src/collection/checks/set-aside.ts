import { distanceKinds } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { atlasVertices, type CollectionOptions } from '../options.ts';
import type { CollectionResult, Specimen } from '../result.ts';
import { specimensWith, type Check, type CheckKind } from './check.ts';

/** The checks that keep a specimen out of the mean and the tests. */
const REASONS: CheckKind[] = ['slice-spacing', 'outlier', 'units'];

/**
 * Why each specimen would distort the mean and the tests. Of a group of copies, the first that has no other fault
 * counts. A fault that half of the whole specimens share tells no odd one out.
 */
export function reasonsToSetAside(specimens: Specimen[], checks: Check[]): Map<number, CheckKind> {
  const wholes = indices(specimens.length).filter((i) => specimens[i].fragment === null);
  const reasons = new Map<number, CheckKind>();
  for (const kind of REASONS) {
    const faulty = specimensWith(checks, kind);
    const own = wholes.filter((i) => faulty.has(i) && !reasons.has(i));
    if (2 * own.length < wholes.length) for (const i of own) reasons.set(i, kind);
  }
  for (const { kind, specimen, others } of checks) {
    const isLater = kind === 'duplicate' && others.some((twin) => twin < specimen && !reasons.has(twin));
    if (isLater && !reasons.has(specimen) && specimens[specimen].fragment === null)
      reasons.set(specimen, kind);
  }
  return wholes.length - reasons.size >= 2 ? reasons : new Map();
}

/** Sets aside all but those that the user has named, and says so in their checks. */
export function setAside(
  specimens: Specimen[],
  checks: Check[],
  include: string[] = [],
): { specimens: Specimen[]; checks: Check[] } {
  const reasons = reasonsToSetAside(specimens, checks);
  const isIncluded = (i: number): boolean => include.includes(specimens[i].name);
  const outcome = (i: number): string =>
    isIncluded(i)
      ? ` ${specimens[i].name} is in the mean and the tests, as you asked.`
      : ` ${specimens[i].name} is kept out of the mean and the tests.`;
  return {
    specimens: specimens.map((specimen, i) =>
      reasons.has(i) && !isIncluded(i) ? { ...specimen, setAside: reasons.get(i) } : specimen,
    ),
    checks: checks.map((check) => {
      // The copies of one group share one message.
      const named = [check.specimen, ...(check.kind === 'duplicate' ? check.others : [])].sort(
        (i, j) => i - j,
      );
      const outcomes = named.filter((i) => reasons.get(i) === check.kind).map(outcome);
      return { ...check, message: check.message + outcomes.join('') };
    }),
  };
}

/** The options that repeat a result. */
export function optionsOf({
  settings,
  specimens,
  checks,
  analyses,
  shape,
}: CollectionResult): CollectionOptions {
  const [{ compared }] = analyses;
  const include = [...reasonsToSetAside(specimens, checks).keys()]
    .filter((i) => !specimens[i].setAside)
    .map((i) => specimens[i].name);
  const [pseudolandmarks, atlas] = [shape?.mean, shape?.meanMesh.positions].map(
    (xyz) => (xyz?.length ?? 0) / 3,
  );
  return {
    settings,
    pairs: compared ? 'nearest' : 'all',
    distances: compared?.transport ? [...distanceKinds] : analyses.map(({ kind }) => kind),
    pseudolandmarks,
    ...(shape?.atlas && atlas !== atlasVertices({ pseudolandmarks }) && { atlas }),
    ...(include.length > 0 && { include }),
  };
}
