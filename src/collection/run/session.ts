import { distanceKinds, type DistanceKind } from '../../shape/distance-matrix.ts';
import type { CollectionResult, LeftOut, Specimen } from '../result.ts';
import type { SourceFile } from '../intake/source-file.ts';
import { specimenName } from '../../formats/file-name.ts';
import { InputError } from '../../mesh/input-error.ts';
import type { Settings } from '../../pair/settings.ts';
import { PairMeter } from '../pairs/pair-meter.ts';
import type { Store } from '../store/store.ts';
import type { CollectionTasks } from './tasks.ts';
import type { CollectionEvents, CollectionHost, CollectionOptions, Phase } from './types.ts';
import type { WorkerPool } from './worker-pool.ts';

/** What a run knows of a surface besides what its result tells. */
export interface Measures {
  /** The root of the area, in the file's units. */
  size: number;
  vertices: number;
  isDisk: boolean;
}

/** What the steps of one run share. Specimens are numbered in the order of `files`. */
export class Session {
  readonly names: string[];
  readonly pool: WorkerPool<CollectionTasks>;
  readonly store: Store;
  readonly pairs: PairMeter;
  /** The specimens that are prepared, and have not been left out since. */
  readonly ready = new Map<number, Specimen>();
  readonly measures = new Map<number, Measures>();
  readonly warnings: string[] = [];
  /** How the specimens are compared, which is settled when they are prepared. */
  topology: CollectionResult['topology'] = 'disk';
  private readonly problems = new Map<number, string>();

  constructor(
    readonly files: SourceFile[],
    readonly options: CollectionOptions,
    host: CollectionHost,
    readonly events: CollectionEvents,
  ) {
    this.names = files.map(({ fileName }) => specimenName(fileName));
    this.pool = host.startPool();
    this.store = host.store;
    this.pairs = new PairMeter(
      () => this.pool.seconds(),
      (progress) => events.onProgress?.(progress),
    );
  }

  /** The specimens that are ready, in order. */
  members(): number[] {
    return [...this.ready.keys()].sort((i, j) => i - j);
  }

  /** Those of a pair of whole specimens. */
  settings(): Settings {
    return { ...this.options.settings, topology: this.topology, partial: 'never' };
  }

  /** The distances to compute, Procrustes first. */
  distances(): DistanceKind[] {
    if (this.topology === 'any') return ['procrustes'];
    return distanceKinds.filter((kind) => this.options.distances.includes(kind));
  }

  /** A pair that has this distance has all that are wanted. */
  fullestDistance(): DistanceKind {
    return this.distances().includes('transport') ? 'transport' : 'procrustes';
  }

  leaveOut(index: number, problem: string): void {
    if (index < 0 || this.isLeftOut(index)) return;
    this.ready.delete(index);
    this.problems.set(index, problem);
    this.events.onSpecimen?.(index, { status: 'failed', problem });
  }

  requireTwo(): void {
    const { ready, files } = this;
    if (ready.size >= 2) return;
    throw new InputError(
      `A collection needs at least two usable surfaces, and there ${ready.size === 1 ? 'is one' : 'are none'}.`,
      ready.size < files.length ? 'Repair those that were left out, or add more.' : 'Add more mesh files.',
    );
  }

  isLeftOut(index: number): boolean {
    return this.problems.has(index);
  }

  leftOut(): LeftOut[] {
    return [...this.problems]
      .sort(([i], [j]) => i - j)
      .map(([index, problem]) => ({
        name: this.names[index],
        fileName: this.files[index].fileName,
        problem,
      }));
  }

  warn(message: string): void {
    this.warnings.push(message);
    this.events.onWarning?.(message);
  }

  /** Announces a phase, and returns the function that counts its steps as they finish. */
  begin(phase: Phase, total: number, doneBefore = 0): (steps?: number) => void {
    const start = this.pool.seconds();
    let done = doneBefore;
    const advance = (steps = 1): void => {
      done += steps;
      const elapsed = this.pool.seconds() - start;
      const secondsLeft =
        done > doneBefore && elapsed > 1 ? (elapsed * (total - done)) / (done - doneBefore) : null;
      this.events.onProgress?.({ phase, done, total, secondsLeft });
    };
    advance(0);
    return advance;
  }
}
