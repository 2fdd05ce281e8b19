// How a pair was being looked at. Nothing here changes a result.
import type { Vec3 } from '../numeric/vec3.ts';

export interface Camera {
  /** A quaternion: x, y, z, w. */
  rotation: [number, number, number, number];
  /** Of the turned model, in its own units, so that it holds in a window of any size. */
  shift: [number, number];
  /** 1 when the whole model fills the view. */
  closeness: number;
  /** The point of the model that turns leave in place. */
  pivot: Vec3;
}

export interface Display {
  style: 'solid' | 'edges' | 'wireframe';
  opacity: number;
  /** What lies where normal · x > offset is cut away. That is `depth` of the way through the models. */
  clip: { normal: Vec3; offset: number; depth: number } | null;
  /** A scan that has colours shows them, where nothing else is painted on it. */
  ownColours: boolean;
  /** A decimated scan is drawn in full at any zoom. */
  fullScan: boolean;
  scaleBar: boolean;
}

/** Null leaves it to the app. */
export interface ChangeView {
  /** The distance at which the scale of colours ends. */
  reach: number | null;
  /** A plane through two points by which it is dragged, in A's coordinates. */
  section: { normal: Vec3; grips: [Vec3, Vec3] } | null;
}

export interface PairView {
  cameras: Record<'surfaces' | 'diskA' | 'diskB', Camera>;
  display: Display;
  /** How often the surfaces were turned clockwise by a quarter, before the cameras. */
  quarterTurns: number;
  colouring: 'plain' | 'colours' | 'checker' | 'residual' | 'signed' | 'overlay';
  diskStage: 'midEdge' | 'slit' | 'disk';
  /** The lower views are folded away. */
  folded: boolean;
  change?: ChangeView;
}
