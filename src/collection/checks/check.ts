import type { Plane } from '../../mesh/cut.ts';

export const checkKinds = [
  'outlier',
  'duplicate',
  'units',
  'slice-spacing',
  'shaft-length',
  'fragment',
  'side',
  'corrected',
  'atlas-fit',
  'landmark-order',
  'swapped-landmarks',
  'far-landmark',
] as const;
export type CheckKind = (typeof checkKinds)[number];

/** Something about one specimen that is worth a look. */
export interface Check {
  specimen: number;
  kind: CheckKind;
  /** Whole sentences: the specimen's name, what was found and the next step. */
  message: string;
  /** The other specimens that it speaks of, such as a duplicate's twins. */
  others: number[];
  /** The landmarks that it speaks of, by their place in the list. */
  landmarks: number[];
  /** For `shaft-length`: the cut, in its file's coordinates, that leaves what all the specimens have. */
  plane?: Plane;
}

export const check = (
  specimen: number,
  kind: CheckKind,
  message: string,
  about: Partial<Pick<Check, 'others' | 'landmarks' | 'plane'>> = {},
): Check => ({ specimen, kind, message, others: [], landmarks: [], ...about });

/** Whether it is of a specimen's landmarks, and so changes with every edit. */
export const isOfLandmarks = ({ kind }: Check): boolean => kind.includes('landmark');

export const inOrder = (checks: Check[]): Check[] =>
  checks.toSorted(
    (p, q) => p.specimen - q.specimen || checkKinds.indexOf(p.kind) - checkKinds.indexOf(q.kind),
  );

export const specimensWith = (checks: Check[], ...kinds: CheckKind[]): Set<number> =>
  new Set(checks.filter(({ kind }) => kinds.includes(kind)).map(({ specimen }) => specimen));
