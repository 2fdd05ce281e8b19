import type { DistanceKind } from '../../shape/distance-matrix.ts';
import type { LandmarkEdit } from '../landmarks/edits.ts';
import type { Templates } from '../landmarks/templates.ts';
import type { SourceFile } from '../intake/source-file.ts';
import type { Settings } from '../../pair/settings.ts';
import type { Store } from '../store/store.ts';
import type { CollectionTasks } from './tasks.ts';
import type { WorkerPool } from './worker-pool.ts';

export interface CollectionInput {
  meshes: SourceFile[];
  /** Files are matched to specimens by their names or, in a file of many specimens, by the names inside. */
  landmarks: SourceFile[] | Templates;
  /** What the user has checked, moved or marked as missing, the latest last. */
  edits?: LandmarkEdit[];
  /** The pairs, by name, whose side the user has chosen. */
  sides?: { a: string; b: string; mirrored: boolean }[];
}

export const pairChoices = ['all', 'nearest'] as const;

export interface CollectionOptions {
  settings: Settings;
  distances: DistanceKind[];
  /** 0 skips the shape analysis. */
  pseudolandmarks: number;
  /** With `nearest`, a specimen is compared with a few anchors and with those most like it. `all` if absent. */
  pairs?: (typeof pairChoices)[number];
  /** The names of specimens that count in the mean and the tests, whatever the checks say. */
  include?: string[];
}

/** What the browser or Node supplies. */
export interface CollectionHost {
  store: Store;
  /** A new pool, whose workers expose `collectionTasks` on the same store. */
  startPool(): WorkerPool<CollectionTasks>;
}

export type SpecimenState =
  | { status: 'waiting' | 'preparing' }
  | { status: 'ready'; repairs: string[] }
  | { status: 'failed'; problem: string };

export type Phase = 'prepare' | 'pairs' | 'fragments' | 'analyse' | 'landmarks' | 'pseudolandmarks';

export interface Progress {
  phase: Phase;
  /** Counts what an earlier run finished too. */
  done: number;
  total: number;
  /** In this phase. Null until there is a rate to go by. */
  secondsLeft: number | null;
  /** For pairs, how many of those that are done came from the store. */
  reused?: number;
}

/** Specimen indices here count within the run's `names`, the failed ones included. */
export interface CollectionEvents {
  onSpecimen?(index: number, state: SpecimenState): void;
  /** Once for each unordered pair, whether computed or found in the store. */
  onPair?(i: number, j: number, distances: { procrustes: number; transport: number | null }): void;
  onProgress?(progress: Progress): void;
  onWarning?(message: string): void;
}

export interface Run<Result> {
  /** Every specimen, in order of name. */
  names: string[];
  /** Rejects with an InputError, a StoreError or, after `cancel`, an error named AbortError. */
  finished: Promise<Result>;
  /** Lets the running tasks finish, and starts no more. */
  pause(): void;
  resume(): void;
  /** Stops the workers at once. Finished pairs stay in the store. */
  cancel(): void;
}
