import type { CheckKind } from '../../collection/checks/check.ts';
import type { DistanceKind } from '../../shape/distance-matrix.ts';
import type { Analysis, Specimen } from '../../collection/result.ts';
import type { Landmark } from '../../mesh/mesh.ts';

export const distanceTitles: Record<DistanceKind, string> = {
  procrustes: 'Procrustes',
  transport: 'Transport',
};

/** A matrix has either distance between surfaces or, without all pairs, that between their pseudolandmarks. */
export type MatrixKind = DistanceKind | 'pseudolandmarks';

export const matrixKind = ({ kind, compared }: Analysis): MatrixKind => (compared ? 'pseudolandmarks' : kind);

export const matrixTitles: Record<MatrixKind, string> = {
  ...distanceTitles,
  pseudolandmarks: 'Pseudolandmark',
};

/** To as many places as the Pair view shows. */
export const distanceText = (value: number): string => (Number.isNaN(value) ? 'to come' : value.toFixed(4));

export const doubtText = (doubt: number): string => doubt.toFixed(3);

export const landmarkName = ({ label }: Landmark, slot: number): string => label || `Number ${slot + 1}`;

export const fragmentText = ({ fragment }: Pick<Specimen, 'fragment'>): string =>
  fragment === null ? '' : `Fragment, about ${5 * Math.round(20 * fragment)}% of a whole`;

export const checkTitles: Record<CheckKind, string> = {
  outlier: 'Fits no other',
  duplicate: 'Duplicate',
  units: 'Other units',
  fragment: 'Fragment',
  side: 'Doubtful side',
  'slice-spacing': 'Stretched',
  'shaft-length': 'Cut at another place',
  corrected: 'Pose corrected',
  'atlas-fit': 'Poor fit of the atlas',
  'landmark-order': 'Landmarks in another order',
  'swapped-landmarks': 'Swapped landmarks',
  'far-landmark': 'Landmark far off',
};
