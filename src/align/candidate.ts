import type { SurfacePoint } from '../mesh/mesh.ts';

/** Where a map sends a point. One that is `lost` has no counterpart, and this is only the nearest place. */
export interface MappedPoint extends SurfacePoint {
  lost?: boolean;
  /** It lies so near what is lost that it may be lost too. */
  uncertain?: boolean;
}

export interface PointMap {
  (point: SurfacePoint): MappedPoint;
  /** The same for many points, if that is quicker. Call `mapPoints`. */
  all?(points: readonly SurfacePoint[]): MappedPoint[];
}

export const mapPoints = (map: PointMap, points: readonly SurfacePoint[]): MappedPoint[] =>
  map.all?.(points) ?? points.map((point) => map(point));

/** The map whose images are changed afterwards. */
export const amended = (
  map: PointMap,
  amend: (image: MappedPoint, point: SurfacePoint) => MappedPoint,
): PointMap =>
  Object.assign((point: SurfacePoint) => amend(map(point), point), {
    all: (points: readonly SurfacePoint[]) =>
      mapPoints(map, points).map((image, k) => amend(image, points[k])),
  });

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
