import type { SurfacePoint } from '../mesh/mesh.ts';

export type PointMap = (point: SurfacePoint) => SurfacePoint;

export interface DenseMap {
  /** From A to B. */
  forward: PointMap;
  backward: PointMap;
}

/** Which way round one surface is taken against the other. */
export interface Side {
  mirrored: boolean;
  /** The outside of one is the inside of the other. Only a nearly flat surface leaves that open. */
  turnedOver: boolean;
}

/** One candidate for the map between two surfaces. */
export interface Fit extends Side {
  /** Lower is better. */
  score: number;
  /** The few numbers from which the map is built without a search. */
  start: number[];
}

/** Whether the map reverses the orientation of the disk. */
export const reversesDisk = ({ mirrored, turnedOver }: Side): boolean => mirrored !== turnedOver;
