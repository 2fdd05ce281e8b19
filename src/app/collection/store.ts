// The open collection as its pages see it. All of this follows from the study, its view and its results.
import type { Patch } from '../../collection/regions/find.ts';
import type { Outline } from '../../collection/regions/outline.ts';
import type { CollectionResult } from '../../collection/result.ts';
import type { CollectionOptions } from '../../collection/run/types.ts';
import { specimenName } from '../../formats/file-name.ts';
import { memoize } from '../../numeric/memo.ts';
import type { DistanceKind } from '../../shape/distance-matrix.ts';
import {
  landmarkInputOf,
  landmarkKey,
  type CollectionRecord,
  type LandmarkInput,
  type RunInput,
} from '../../study/collection.ts';
import { membersOf, patchesOf, type Member } from '../../study/members.ts';
import { lacksPatches, outlinedMember } from '../../study/region.ts';
import type { Study } from '../../study/study.ts';
import { remember } from '../ui/remember.ts';
import { recordOf, runInput, runKey } from '../document/records.ts';
import { useWork, type OpenWork, type WorkState } from '../document/store.ts';

export interface ShownRegion {
  /** The specimen is empty while the outlined scan is out of the collection. */
  outline: Outline<File>;
  patches: Patch<File>[] | null;
}

export interface CollectionSnapshot {
  /** The members are a region's patches, and every page works on them as it does on whole specimens. */
  byRegion: boolean;
  members: Member[];
  /** The members'. It is the same list for as long as their content is. */
  meshes: File[];
  labels: File | null;
  options: CollectionOptions;
  input: RunInput;
  landmarks: LandmarkInput;
  /** Always of these meshes and options, but it may lag behind the landmarks. Null until the run has finished. */
  record: CollectionRecord | null;
  result: CollectionResult | null;
  region: ShownRegion | null;
  example: boolean;
  distance?: DistanceKind;
  labelColumn?: string | null;
  individualColumn?: string | null;
}

export type Finished = CollectionSnapshot & { record: CollectionRecord; result: CollectionResult };

const regionOf = remember(
  ({ region, specimens, options }: Study) => [region, specimens, options],
  (study): ShownRegion | null =>
    study.region && {
      outline: { specimen: outlinedMember(study)?.name ?? '', file: study.region.outline.patch.file },
      patches:
        study.region.patches &&
        [...patchesOf(study).values()].map((patch) => ({ ...patch, file: patch.file?.file ?? null })),
    },
);

export const isRegionIncomplete = remember(
  ({ region, specimens, options }: Study) => [region, specimens, options],
  lacksPatches,
);

const snapshots = [false, true].map((byRegion) => {
  const parts = ({ specimens, options, region }: Study): unknown[] => [
    specimens,
    options,
    byRegion && region,
  ];
  const membersNow = remember(parts, (study) => membersOf(study, byRegion));
  const meshesNow = remember(
    (study: Study) => [JSON.stringify(runInput(study, byRegion).meshes)],
    (study) => membersNow(study).map(({ mesh }) => mesh.file),
  );
  const landmarksNow = remember(
    (study: Study) => [...parts(study), study.scheme, study.points, study.choices],
    (study) => landmarkInputOf(study, byRegion),
  );
  return remember(
    ({ present, results, view }: OpenWork) => [
      present.study,
      results.collections,
      view.distance,
      view.labelColumn,
    ],
    (work): CollectionSnapshot => {
      const { study } = work.present;
      const input = runInput(study, byRegion);
      const record = recordOf(work, input) ?? null;
      return {
        ...{ byRegion, input, record, options: input.options, result: record?.result ?? null },
        ...{ members: membersNow(study), meshes: meshesNow(study), landmarks: landmarksNow(study) },
        ...{ distance: work.view.distance, labelColumn: work.view.labelColumn },
        ...{ example: study.example, individualColumn: study.individualColumn },
        labels: study.labels?.file ?? null,
        region: regionOf(study),
      };
    },
  );
});

export const snapshotOf = (work: OpenWork, byRegion: boolean): CollectionSnapshot =>
  snapshots[Number(byRegion)](work);

/** The patches are shown once every specimen has been searched for one. */
export function collectionSnapshot(
  { collection: work }: WorkState = useWork.getState(),
): CollectionSnapshot | null {
  if (!work) return null;
  const { study } = work.present;
  return snapshotOf(work, !!work.view.byRegion && !!study.region?.options && !isRegionIncomplete(study));
}

export const useSnapshot = (): CollectionSnapshot | null => useWork(collectionSnapshot);

type SnapshotListener = (now: CollectionSnapshot | null, before: CollectionSnapshot | null) => void;

/** Calls back at once, and then whenever the snapshot has changed. */
export function watchSnapshot(listener: SnapshotListener): void {
  let last = collectionSnapshot();
  useWork.subscribe(() => {
    const [before, now] = [last, (last = collectionSnapshot())];
    if (now !== before) listener(now, before);
  });
  listener(last, null);
}

export const keyOf = (snapshot: CollectionSnapshot | null): string | null =>
  snapshot && runKey(snapshot.input);

export const isFinished = (snapshot: CollectionSnapshot | null): snapshot is Finished => !!snapshot?.result;

export const keyOfLandmarks = memoize(landmarkKey);

/** The study's points or corrections have changed since the result was made. */
export const lagsBehind = ({ record, landmarks }: Finished): boolean =>
  record.landmarks.key !== keyOfLandmarks(landmarks);

export const memberNamed = ({ members, meshes }: CollectionSnapshot, name: string): Member =>
  members[namesOfFiles(meshes).indexOf(name)];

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
