import { pairIndex } from '../../../shape/distance-matrix.ts';
import type { CollectionResult } from '../../../collection/result.ts';
import { browserHost } from '../browser-host.ts';
import type { SourceFile } from '../../../collection/intake/source-file.ts';
import { optionsOf } from '../../../collection/checks/set-aside.ts';
import { withRegion, type CarriedPatch } from '../../../collection/regions/compare.ts';
import { runStudy, type StudyInput } from '../../../collection/study.ts';
import { startUpdate } from '../../../collection/run/update.ts';
import type { CollectionOptions, Progress, Run, SpecimenState } from '../../../collection/run/types.ts';
import type { LandmarkInput } from '../../../study/collection.ts';
import { sourceOf } from './source.ts';

/** What has happened since the last batch. */
export interface ProgressBatch {
  specimens: [index: number, state: SpecimenState][];
  /** Three numbers a pair: its `pairIndex`, and its Procrustes and transport distances (NaN if it has none). */
  pairs: Float64Array;
  progress: Progress | null;
  /** How many pairs came from the store. */
  reused: number | null;
}

export interface RunnerInput extends Omit<LandmarkInput, 'ids'> {
  meshes: File[];
  /** If the meshes are a region's. */
  patches?: CarriedPatch[];
}

const inputOf = (input: RunnerInput): StudyInput<SourceFile> => ({
  ...input,
  meshes: input.meshes.map(sourceOf),
});

const BATCH_EVERY_MS = 200;

let current: Run<{ result: CollectionResult }> | null = null;

/** Directs the pool from a worker of its own. Ending that worker ends the pool's too. */
export const running = {
  async run(
    input: RunnerInput,
    options: CollectionOptions,
    tell: (batch: ProgressBatch) => void,
  ): Promise<CollectionResult> {
    const specimens: ProgressBatch['specimens'] = [];
    const pairs: number[] = [];
    let progress: Progress | null = null;
    let told: Progress | null = null;
    let reused: number | null = null;
    const flush = (): void => {
      if (specimens.length + pairs.length === 0 && progress === told) return;
      told = progress;
      return tell({
        specimens: specimens.splice(0),
        pairs: Float64Array.from(pairs.splice(0)),
        progress,
        reused,
      });
    };
    current = runStudy(inputOf(input), options, browserHost(), {
      onSpecimen: (name, state) => specimens.push([rowOf(name), state]),
      onPair: (a, b, { procrustes, transport }) =>
        pairs.push(pairIndex(rowOf(a), rowOf(b)), procrustes, transport ?? NaN),
      onProgress(now) {
        progress = now;
        if (now.phase === 'pairs') reused = now.reused ?? reused;
      },
    });
    const rows = new Map(current.names.map((name, row) => [name, row]));
    const rowOf = (name: string): number => rows.get(name) ?? -1;
    const timer = setInterval(flush, BATCH_EVERY_MS);
    try {
      return (await current.finished).result;
    } finally {
      clearInterval(timer);
      // Progress goes by a channel of its own, and must arrive before the result does.
      await flush();
      current = null;
    }
  },

  /** The parts of a result that the landmarks and corrections have changed. */
  async update(
    result: CollectionResult,
    input: RunnerInput,
    tell: (progress: Progress) => void,
  ): Promise<Partial<CollectionResult>> {
    let toldAt = performance.now();
    const onProgress = (progress: Progress): void => {
      if (performance.now() - toldAt < BATCH_EVERY_MS) return;
      toldAt = performance.now();
      tell(progress);
    };
    const given = inputOf(input);
    const updated = await startUpdate(result, given, browserHost(), { onProgress }).finished;
    const { specimens, landmarks, checks, analyses } = updated;
    if (analyses === result.analyses) return { specimens, landmarks, checks };
    return input.patches
      ? withRegion(updated, input.patches, browserHost(), optionsOf(result).atlas)
      : updated;
  },

  setPaused(paused: boolean): void {
    current?.[paused ? 'pause' : 'resume']();
  },
};
