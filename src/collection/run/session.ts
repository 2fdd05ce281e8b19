import { specimenName } from '../../formats/file-name.ts';
import { InputError } from '../../mesh/input-error.ts';
import { indices } from '../../numeric/arrays.ts';
import type { Settings } from '../../pair/settings.ts';
import { distanceKinds, type DistanceKind } from '../../shape/distance-matrix.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import { PairMeter } from '../pairs/pair-meter.ts';
import type { CollectionResult, LeftOut, Specimen } from '../result.ts';
import type { Store } from '../store/store.ts';
import type { WorkerPool } from '../worker-pool.ts';
import type { CollectionTasks } from './tasks.ts';
import type { CollectionEvents, CollectionHost, CollectionOptions, Phase } from './types.ts';

/** What a run knows of a surface besides what its result tells. */
export interface Measures {
  /** The root of the area, in the file's units. */
  size: number;
  vertices: number;
  isDisk: boolean;
  /** It is a disk with no deep pocket. */
  hasTransport: boolean;
}

/** What the steps of one run share. The specimens have one numbering, that of the result: the usable ones, by name. */
export class Session {
  /** Of every mesh that was given, usable or not. */
  readonly names: string[];
  readonly pool: WorkerPool<CollectionTasks>;
  readonly store: Store;
  readonly pairs: PairMeter;
  specimens: Specimen[] = [];
  measures: Measures[] = [];
  files: MeshSource[] = [];
  readonly warnings: string[] = [];
  /** How the specimens are compared, which is settled when they are prepared. */
  topology: CollectionResult['topology'] = 'disk';
  private readonly problems = new Map<string, string>();

  constructor(
    readonly given: MeshSource[],
    readonly options: CollectionOptions,
    host: CollectionHost,
    readonly events: CollectionEvents,
  ) {
    this.names = given.map(({ fileName }) => specimenName(fileName));
    this.pool = host.startPool();
    this.store = host.store;
    this.pairs = new PairMeter(
      () => this.pool.seconds(),
      (progress) => events.onProgress?.(progress),
    );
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

  hasTransport(specimen: number): boolean {
    return this.measures[specimen].hasTransport && this.specimens[specimen].fragment === null;
  }

  /** A specimen keeps its number until `dropLeftOut`. */
  leaveOut({ fileName }: { fileName: string }, problem: string): void {
    if (this.isLeftOut({ fileName })) return;
    this.problems.set(fileName, problem);
    this.events.onSpecimen?.(specimenName(fileName), { status: 'failed', problem });
  }

  isLeftOut({ fileName }: { fileName: string }): boolean {
    return this.problems.has(fileName);
  }

  /** Numbers the specimens anew without those that are left out, and gives their former numbers. */
  dropLeftOut(): number[] {
    const kept = indices(this.specimens.length).filter((i) => !this.isLeftOut(this.specimens[i]));
    this.specimens = kept.map((i) => this.specimens[i]);
    this.measures = kept.map((i) => this.measures[i]);
    this.files = kept.map((i) => this.files[i]);
    if (kept.length >= 2) return kept;
    throw new InputError(
      `A collection needs at least two usable surfaces, and there ${kept.length === 1 ? 'is one' : 'are none'}.`,
      this.problems.size > 0 ? 'Repair those that were left out, or add more.' : 'Add more mesh files.',
    );
  }

  leftOut(): LeftOut[] {
    return this.given.flatMap(({ fileName }) => {
      const problem = this.problems.get(fileName);
      return problem === undefined ? [] : { name: specimenName(fileName), fileName, problem };
    });
  }

  warn(message: string): void {
    if (this.warnings.includes(message)) return;
    this.warnings.push(message);
    this.events.onWarning?.(message);
  }

  /** Announces a phase, and returns the function that counts its steps as they finish. */
  begin(phase: Phase, total: number): (steps?: number) => void {
    const start = this.pool.seconds();
    let done = 0;
    const advance = (steps = 1): void => {
      done += steps;
      const elapsed = this.pool.seconds() - start;
      const secondsLeft = done > 0 && elapsed > 1 ? (elapsed * (total - done)) / done : null;
      this.events.onProgress?.({ phase, done, total, secondsLeft });
    };
    advance(0);
    return advance;
  }
}
