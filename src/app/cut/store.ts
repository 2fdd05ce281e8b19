import { create } from 'zustand';
import { faceCount, type Mesh } from '../../mesh/mesh.ts';
import type { Diagnosis } from '../../mesh/repair.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import type { CutChoice } from '../../study/study.ts';
import type { Piece, Trial } from '../../workers/cut/cutting.ts';
import type { Frame } from '../scene/frame.ts';
import { planeOf, type Blade } from './blade.ts';

/** The chosen piece under the plane. */
export interface Bench {
  sketch: Mesh;
  frame: Frame;
  /** The sketch's vertices in that frame. */
  model: Float32Array;
  blade: Blade;
  /** See `Cut`. */
  near: Vec3 | null;
}

export interface CutState {
  /** Inner walls are left out. */
  outside: boolean;
  /** Empty until the file is read. */
  pieces: Piece[];
  piece: number;
  /** Null while a piece is being picked. */
  bench: Bench | null;
  /** It follows the blade a moment later. */
  trial: Trial | null;
  /** What the full scan gives for the present choice, once that is known. */
  checked: Diagnosis | null;
  /** What the user is waiting for. */
  busy: string | null;
  failure: string | null;
}

export const useCut = create<CutState>(() => ({
  outside: false,
  pieces: [],
  piece: 0,
  bench: null,
  trial: null,
  checked: null,
  busy: null,
  failure: null,
}));

export const choiceOf = ({ outside, piece, bench }: CutState): CutChoice => ({
  ...(outside && { outside }),
  piece,
  cut: bench && { plane: planeOf(bench.blade, bench.frame), near: bench.near },
});

/** Whether there is something to keep without a plane. */
export const hasWholeChoice = ({ outside, pieces }: CutState): boolean => pieces.length > (outside ? 0 : 1);

/** The best that is known of the present choice. */
export const diagnosisOf = ({ checked, trial }: CutState): Diagnosis | null =>
  checked ?? trial?.diagnosis ?? null;

/** Whether the plane cuts a sketch with fewer faces than the scan, so that its trial proves nothing. */
export const isSketchy = ({ bench, pieces, piece }: CutState): boolean =>
  bench !== null && faceCount(bench.sketch) !== pieces[piece].faces;
