import type { SurfacePoint } from '../mesh/mesh.ts';

/** Where a map sends a point. One that is `lost` has no counterpart, and this is only the nearest place. */
export interface MappedPoint extends SurfacePoint {
  lost?: boolean;
  /** It lies so near what is lost that it may be lost too. */
  uncertain?: boolean;
}

export type PointMap = (point: SurfacePoint) => MappedPoint;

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
export interface Candidate<Start> extends Side {
  /** Lower is better. */
  score: number;
  /** The few numbers from which the map is built without a search. */
  start: Start;
}
