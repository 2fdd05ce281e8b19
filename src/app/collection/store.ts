import { create } from 'zustand';
import type { DistanceKind } from '../../shape/distance-matrix.ts';
import type { CollectionResult } from '../../collection/result.ts';
import type { LandmarkEdit } from '../../collection/landmarks/edits.ts';
import { specimenName } from '../../formats/file-name.ts';
import { memoize } from '../../numeric/memo.ts';
import type { CollectionOptions } from '../../collection/run/types.ts';
import type { Region } from '../../study/region.ts';
import type { CollectionSources } from '../../workers/collection/sources.ts';

/** The open collection: all that a saved study needs. It is replaced, never changed. */
export interface CollectionSnapshot extends CollectionSources {
  options: CollectionOptions;
  /** What the user has checked, moved or marked as missing. */
  edits?: LandmarkEdit[];
  /** Always of these files and options, but it may lag behind the edits. Null until the run has finished. */
  result: CollectionResult | null;
  /** Synthetic specimens, which make way for the user's own. */
  example?: boolean;
  /** What is on screen. Without them, the app chooses. */
  distance?: DistanceKind;
  labelColumn?: string | null;
  /** As `Labelling.individual`. */
  individualColumn?: string | null;
  region?: Region<File>;
  /** If the meshes are a region's patches: the collection that they were cut from. */
  whole?: CollectionSnapshot;
}

export type Finished = CollectionSnapshot & { result: CollectionResult };

export const useCollection = create<{ snapshot: CollectionSnapshot | null }>(() => ({ snapshot: null }));

export const collectionSnapshot = (): CollectionSnapshot | null => useCollection.getState().snapshot;

/** For changes that leave the result true. */
export function amend(changes: Partial<CollectionSnapshot>): void {
  useCollection.setState(({ snapshot }) => ({ snapshot: snapshot && { ...snapshot, ...changes } }));
}

export const isFinished = (snapshot: CollectionSnapshot | null): snapshot is Finished => !!snapshot?.result;

const noEdits: LandmarkEdit[] = [];

export const editsOf = (snapshot: CollectionSnapshot | null): LandmarkEdit[] => snapshot?.edits ?? noEdits;

/** Without all pairs there is no matrix of transport distances. */
export const mayHaveTransport = ({ result, options }: CollectionSnapshot): boolean =>
  options.pairs !== 'nearest' && (result ? result.topology === 'disk' : options.settings.topology !== 'any');

/** Only disks have a transport distance, whatever was asked for. */
export const distancesOf = ({ result, options }: CollectionSnapshot): DistanceKind[] =>
  result?.analyses.map(({ kind }) => kind) ??
  (options.pairs === 'nearest' ? ['procrustes'] : options.distances);

export function shownDistance(snapshot: CollectionSnapshot): DistanceKind {
  const kinds = distancesOf(snapshot);
  return kinds.find((kind) => kind === snapshot.distance) ?? kinds[0];
}

/** Every specimen, those left out too. The page knows specimens by name, which lasts from run to run. */
export const namesOfFiles = memoize((meshes: File[]) => meshes.map(({ name }) => specimenName(name)));

/** The specimens that a result's indices count. */
export const namesIn = memoize(({ specimens }: CollectionResult) => specimens.map(({ name }) => name));

export const meshNamed = ({ meshes }: CollectionSnapshot, name: string): File =>
  meshes[namesOfFiles(meshes).indexOf(name)];
