import type { CollectionOptions } from '../options.ts';
import type { LandmarkEdit } from '../landmarks/edits.ts';
import type { Templates } from '../landmarks/templates.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import type { SourceFile } from '../intake/source-file.ts';
import type { Store } from '../store/store.ts';
import type { CollectionTasks } from './tasks.ts';
import type { WorkerPool } from '../worker-pool.ts';

export interface CollectionInput {
  meshes: MeshSource[];
  /** Files are matched to specimens by their names or, in a file of many specimens, by the names inside. */
  landmarks: SourceFile[] | Templates;
  /** What the user has checked, moved or marked as missing, the latest last. */
  edits?: LandmarkEdit[];
  /** The pairs, by name, whose side the user has chosen. */
  sides?: { a: string; b: string; mirrored: boolean }[];
}

export type { CollectionOptions };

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

export type Phase =
  'prepare' | 'pairs' | 'fragments' | 'analyse' | 'landmarks' | 'template' | 'pseudolandmarks' | 'symmetry';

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

/** Specimens go by name here, since their numbers are not settled until the pairs are compared. */
export interface CollectionEvents {
  onSpecimen?(name: string, state: SpecimenState): void;
  /** Once for each unordered pair, whether computed or found in the store. */
  onPair?(a: string, b: string, distances: { procrustes: number; transport: number | null }): void;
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
