import { proxy } from 'comlink';
import { create } from 'zustand';
import { pairCount, type DistanceKind, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import { patchOptions } from '../../collection/regions/options.ts';
import type { CollectionResult } from '../../collection/result.ts';
import type { ProgressBatch } from '../../workers/collection/page/running.ts';
import type { Phase, Progress, SpecimenState } from '../../collection/run/types.ts';
import { dismissAll, inWords } from './messages.ts';
import { regionAfter } from './regions/snapshots.ts';
import {
  amend,
  collectionSnapshot,
  isFinished,
  namesOfFiles,
  useCollection,
  type CollectionSnapshot,
  type Finished,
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
  /** The result that this run is to replace. */
  earlier: Finished | null;
}

const idle: RunState = {
  status: 'idle',
  failure: null,
  progress: null,
  begun: [],
  states: new Map(),
  matrices: null,
  reused: null,
  earlier: null,
};

export const useRun = create<RunState>(() => idle);

/** The run in progress. One that is no longer this has been cancelled or overtaken. */
let current: object | null = null;

/** Shows a finished collection as it is, and starts on an unfinished one, computing only what the store lacks. */
export function show(snapshot: CollectionSnapshot | null): void {
  const before = collectionSnapshot();
  const earlier = isFinished(before) ? before : useRun.getState().earlier;
  stopWorkers();
  dismissAll();
  useRun.setState(
    isFinished(snapshot)
      ? { ...idle, states: statesIn(snapshot.result) }
      : { ...idle, earlier: snapshot && earlier },
  );
  useCollection.setState({ snapshot });
  if (snapshot && !snapshot.result && snapshot.meshes.length >= 2) void run(snapshot);
}

/** Studies the collection again, with other files or options. */
export function rerun(changes: Partial<CollectionSnapshot> = {}): void {
  const snapshot = collectionSnapshot();
  if (!snapshot) return;
  const changed = { ...snapshot, ...changes, result: null };
  show({ ...changed, region: regionAfter(snapshot, changed) });
}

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

async function run({ meshes, landmarks, edits, options, whole }: CollectionSnapshot): Promise<void> {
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
    const patches = whole?.region?.patches;
    const result = await runner.call(async (api) => {
      const found = await api.run(
        { meshes, landmarks, edits },
        patches ? patchOptions(options) : options,
        proxy(hear),
      );
      return patches ? api.withRegion(found, meshes, patches) : found;
    });
    if (current !== own) return;
    stopWorkers();
    useRun.setState(({ reused }) => ({ ...idle, reused, states: statesIn(result) }));
    amend({ result });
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
