import type { DistanceKind } from '../../collection/distance-matrix.ts';

export const distanceTitles: Record<DistanceKind, string> = {
  procrustes: 'Procrustes',
  transport: 'Transport',
};

/** To as many places as the Pair view shows. */
export const distanceText = (value: number): string => (Number.isNaN(value) ? 'to come' : value.toFixed(4));
