import type { Vec3 } from '../../numeric/vec3.ts';

export const BONE = '#ece5d8';
/** Light enough to keep the relief of what has no counterpart in sight. */
export const LOST_GREY = '#969da6';

/** A mesh in model coordinates (see frame.ts). Keep the object while it is unchanged: buffers are cached by it. */
export interface Shape {
  positions: Float32Array;
  faces: Uint32Array;
}

/** Values beyond `low` and `high` get the ramp's ends. */
export interface ColourScale {
  ramp(share: number): string;
  low: number;
  high: number;
}

/** A mesh and its paint. */
export interface Layer {
  shape: Shape;
  /** sRGB bytes for each vertex, or one CSS colour. Without either, a scan shows its own, or that of bone. */
  colours?: Uint8Array | string;
  /** A number for each vertex, which the graphics card colours by `scale`. NaN is grey, with or without a scale. */
  values?: Float32Array;
  scale?: ColourScale;
  /** x, y, z of each vertex in a lattice of unit cubes that are light and dark in turn, and how strongly they show. */
  checker?: Float32Array;
  /** x, y for each vertex, and a circle (x, y, radius) in that plane, which is drawn as a line on the mesh. */
  chart?: Float32Array;
  circle?: Vec3;
  /** Shades the shape as if it had these normals, so that a flattening keeps its relief. */
  normals?: Float32Array;
  opacity?: number;
  /** Draws only its edges, also where they lie just under another layer. */
  net?: boolean;
  /** Shows the colours as they are, without shading. */
  unlit?: boolean;
}
