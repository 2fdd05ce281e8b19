import type { Vec3 } from '../../numeric/vec3.ts';

export const BONE = '#ece5d8';

/** A mesh in model coordinates (see frame.ts). Keep the object while it is unchanged: buffers are cached by it. */
export interface Shape {
  positions: Float32Array;
  faces: Uint32Array;
}

/** A mesh and its paint. */
export interface Layer {
  shape: Shape;
  /** sRGB bytes for each vertex, or one CSS colour. The default is that of bone. */
  colours?: Uint8Array | string;
  /** x, y, z of each vertex in a lattice of unit cubes that are light and dark in turn, and how strongly they show. */
  checker?: Float32Array;
  /** A circle (x, y, radius) in a chart that has x, y for each vertex, drawn as a line on the mesh. Radius 0 draws none. */
  outline?: { chart: Float32Array; circle: Vec3 };
  /** Shades the shape as if it had these normals, so that a flattening keeps its relief. */
  normals?: Float32Array;
  opacity?: number;
  /** Shows the colours as they are, without shading. */
  unlit?: boolean;
}
