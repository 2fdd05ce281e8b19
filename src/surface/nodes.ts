export const NODES = 300;

/**
 * The coarse stand-in for a surface on which its dense map is fitted: evenly spread cells, any prefix of them even
 * too.
 */
export interface Nodes {
  /** Each cell's site. */
  vertices: Uint32Array;
  /** Each cell's area. */
  masses: Float64Array;
  /** Means over each cell, which depend less on the triangulation than a site's own values. */
  points: Float64Array;
  features: Float64Array;
}
