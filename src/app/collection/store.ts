import { create } from 'zustand';
import type { DistanceKind } from '../../collection/distance-matrix.ts';
import type { CollectionResult } from '../../collection/result.ts';
import { specimenName } from '../../formats/file-name.ts';
import { memoize } from '../../numeric/memo.ts';
import type { CollectionOptions } from '../../collection/run/types.ts';
import type { CollectionSources } from '../../workers/collection/sources.ts';

/** The open collection: all that a saved study needs. It is replaced, never changed. */
export interface CollectionSnapshot extends CollectionSources {
  options: CollectionOptions;
  /** Always of these files and options. Null until the run has finished. */
  result: CollectionResult | null;
  /** The synthetic molars, which make way for the user's own. */
  example?: boolean;
  /** What is on screen. Without them, the app chooses. */
  distance?: DistanceKind;
  labelColumn?: string | null;
}

export type Finished = CollectionSnapshot & { result: CollectionResult };

export const useCollection = create<{ snapshot: CollectionSnapshot | null }>(() => ({ snapshot: null }));

export const collectionSnapshot = (): CollectionSnapshot | null => useCollection.getState().snapshot;

/** For changes that leave the result true. */
export function amend(changes: Partial<CollectionSnapshot>): void {
  useCollection.setState(({ snapshot }) => ({ snapshot: snapshot && { ...snapshot, ...changes } }));
}

export const isFinished = (snapshot: CollectionSnapshot | null): snapshot is Finished => !!snapshot?.result;

export const shownDistance = ({ distance, options }: CollectionSnapshot): DistanceKind =>
  distance && options.distances.includes(distance) ? distance : options.distances[0];

/** Every specimen, those left out too. The page knows specimens by name, which lasts from run to run. */
export const namesOfFiles = memoize((meshes: File[]) => meshes.map(({ name }) => specimenName(name)));

/** The specimens that a result's indices count. */
export const namesIn = memoize(({ specimens }: CollectionResult) => specimens.map(({ name }) => name));

export const meshNamed = ({ meshes }: CollectionSnapshot, name: string): File =>
  meshes[namesOfFiles(meshes).indexOf(name)];
