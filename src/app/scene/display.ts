import { createStore, useStore, type StoreApi } from 'zustand';
import { extentAlong } from '../../mesh/measures.ts';
import { memoize } from '../../numeric/memo.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import type { Display as KeptDisplay } from '../../study/pair-view.ts';
import type { Shape } from './layer.ts';
import type { Orbit } from './orbit.ts';

/** How the views of one orbit draw their surfaces. */
export interface Display extends KeptDisplay {
  /** Clicks place the ends of a ruler. */
  measuring: boolean;
  /** What each view on screen shows, for the controls. */
  models: Model[];
}

export interface Model {
  shape: Shape;
  mirrored: boolean;
  /** It has a size in its file's units. */
  sized: boolean;
  colours: boolean;
  detail: boolean;
  unit?: Unit;
}

/** A file's unit of length, which the user names. */
export interface Unit {
  name: string | null;
  /** Of the choice. */
  label: string;
  choose(name: string | null): void;
}

/** What lies beyond it, where normal · x > offset, is neither drawn nor picked. */
export interface Plane {
  normal: Vec3;
  offset: number;
}

export const plainDisplay: KeptDisplay = {
  style: 'solid',
  opacity: 1,
  clip: null,
  ownColours: true,
  fullScan: false,
  scaleBar: true,
};

export const displayOf = memoize<Orbit, StoreApi<Display>>(() =>
  createStore<Display>(() => ({ ...plainDisplay, measuring: false, models: [] })),
);

export const useDisplay = (orbit: Orbit): Display => useStore(displayOf(orbit));

const seenIn = ([x, y, z]: Vec3, mirrored: boolean): Vec3 => [mirrored ? -x : x, y, z];

/** The clipping plane in the coordinates of one view's model. */
export const planeOf = ({ clip }: Pick<Display, 'clip'>, mirrored: boolean): Plane | null =>
  clip && { normal: seenIn(clip.normal, mirrored), offset: clip.offset };

/** Clips `depth` of the way through all the models, from the side that `normal` points to. */
export function clipTo(orbit: Orbit, depth: number, normal: Vec3): void {
  const ends = displayOf(orbit)
    .getState()
    .models.flatMap(({ shape, mirrored }) => extentAlong(shape.positions, seenIn(normal, mirrored)));
  const [far, near] = [Math.min(...ends), Math.max(...ends)];
  const clip = depth > 0 && ends.length > 0 ? { normal, depth, offset: near + depth * (far - near) } : null;
  displayOf(orbit).setState({ clip });
}
