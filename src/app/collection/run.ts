// Computes what the open study lacks a result of.
import { proxy } from 'comlink';
import { create } from 'zustand';
import { pairCount, type DistanceKind, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import type { RegionProgress } from '../../collection/regions/find.ts';
import type { CollectionResult } from '../../collection/result.ts';
import type { Phase, Progress, SpecimenState } from '../../collection/run/types.ts';
import type { ProgressBatch, RunnerInput } from '../../workers/collection/page/running.ts';
import { keepRecord } from '../document/records.ts';
import { useWork } from '../document/store.ts';
import { inWords } from './messages.ts';
import {
  collectionSnapshot,
  keyOf,
  keyOfLandmarks,
  namesOfFiles,
  watchSnapshot,
  type CollectionSnapshot,
} from './store.ts';
import { runner } from './workers.ts';

interface RunState {
  status: 'idle' | 'running' | 'paused' | 'stopped';
  /** Why it stopped, unless it was cancelled. */
  failure: string | null;
  progress: Progress | null;
  /** The phases that this run has been in. */
  begun: Phase[];
  /** By name. One that has none is waiting. */
  states: ReadonlyMap<string, SpecimenState>;
  /** Over all the files, with NaN for pairs to come. Filled in place: a new object tells of a change. */
  matrices: Record<DistanceKind, DistanceMatrix> | null;
  /** How many pairs this run found in the store. */
  reused: number | null;
  /** Of bringing the other specimens up to date with the landmarks. */
  updating: Progress | 'failed' | null;
  /** Null unless the region is being found. */
  search: RegionProgress | null;
}

const idle: Omit<RunState, 'updating' | 'search'> = {
  status: 'idle',
  failure: null,
  progress: null,
  begun: [],
  states: new Map(),
  matrices: null,
  reused: null,
};

export const useRun = create<RunState>(() => ({ ...idle, updating: null, search: null }));

/** The run in progress. One that is no longer this has been cancelled or overtaken. */
let current: object | null = null;

/** Goes on after a stop, computing only what the store lacks. */
export function resume(): void {
  const snapshot = collectionSnapshot();
  stopWorkers();
  useRun.setState(idle);
  if (snapshot && !snapshot.result && snapshot.meshes.length >= 2) void run(snapshot);
}

/** What the workers take of a snapshot. */
export const inputOf = ({ meshes, landmarks, byRegion, region }: CollectionSnapshot): RunnerInput => ({
  ...landmarks,
  meshes,
  patches: (byRegion && region?.patches) || undefined,
});

export function setPaused(paused: boolean): void {
  if (!current) return;
  void runner.start().setPaused(paused);
  useRun.setState({ status: paused ? 'paused' : 'running' });
}

export function cancel(failure: string | null = null): void {
  stopWorkers();
  useRun.setState(({ states }) => ({
    status: 'stopped',
    failure,
    states: new Map([...states].filter(([, { status }]) => status !== 'preparing')),
  }));
}

function stopWorkers(): void {
  current = null;
  runner.close();
}

async function run(snapshot: CollectionSnapshot): Promise<void> {
  const { meshes, landmarks, options, input } = snapshot;
  const own = (current = {});
  const names = namesOfFiles(meshes);
  const unknown = (): DistanceMatrix => ({
    size: names.length,
    values: new Float64Array(pairCount(names.length)).fill(NaN),
  });
  // The nearest pairs would leave a matrix nearly empty.
  const matrices = options.pairs === 'nearest' ? null : { procrustes: unknown(), transport: unknown() };
  useRun.setState({ status: 'running', matrices });
  const hear = (batch: ProgressBatch): void => {
    if (current === own) useRun.setState((state) => withBatch(state, names, batch));
  };
  try {
    const result = await runner.call((api) => api.run(inputOf(snapshot), options, proxy(hear)));
    if (current !== own) return;
    stopWorkers();
    useRun.setState(({ reused }) => ({ ...idle, reused, states: statesIn(result) }));
    keepRecord({ of: input, landmarks: { ids: landmarks.ids, key: keyOfLandmarks(landmarks) }, result });
  } catch (error) {
    if (current === own) cancel(inWords(error));
  }
}

function withBatch(
  { states, matrices, begun }: RunState,
  names: string[],
  { specimens, pairs, progress, reused }: ProgressBatch,
): Partial<RunState> {
  if (specimens.length > 0)
    states = new Map([...states, ...specimens.map(([index, state]) => [names[index], state] as const)]);
  if (matrices && pairs.length > 0) {
    const { procrustes, transport } = matrices;
    for (let k = 0; k < pairs.length; k += 3) {
      procrustes.values[pairs[k]] = pairs[k + 1];
      transport.values[pairs[k]] = pairs[k + 2];
    }
    matrices = { procrustes: { ...procrustes }, transport: { ...transport } };
  }
  if (progress && !begun.includes(progress.phase)) begun = [...begun, progress.phase];
  return { states, matrices, progress, begun, reused };
}

function statesIn({ specimens, leftOut }: CollectionResult): Map<string, SpecimenState> {
  const states = new Map<string, SpecimenState>();
  for (const { name, repairs } of specimens) states.set(name, { status: 'ready', repairs });
  for (const { name, problem } of leftOut) states.set(name, { status: 'failed', problem });
  return states;
}

let followed: object | undefined;

watchSnapshot((now, before) => {
  const { opening } = useWork.getState().collection ?? {};
  if (keyOf(now) !== keyOf(before) || opening !== followed) resume();
  followed = opening;
  if (now?.result && now.result.analyses !== before?.result?.analyses)
    useRun.setState({ states: statesIn(now.result) });
});
