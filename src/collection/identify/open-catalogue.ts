import { InputError } from '../../mesh/input-error.ts';
import type { Alignment } from '../../pair/alignment.ts';
import type { Settings } from '../../pair/settings.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import type { PairOutcome } from '../pairs/pair-tasks.ts';
import { prepareOne } from '../run/prepare-all.ts';
import { Session } from '../run/session.ts';
import type { CollectionTasks, Preparation } from '../run/tasks.ts';
import { memoryStore } from '../store/memory-store.ts';
import type { WorkerPool } from '../worker-pool.ts';
import type { Catalogue } from './catalogue.ts';

/** Compares surfaces with a finished collection's, of which it prepares only those that it comes to. */
export class OpenCatalogue {
  private readonly surfaceIds = new Map<number, Promise<string>>();
  private readonly files: Map<string, MeshSource>;

  /** Without its file, a specimen's surface must be in the workers' store. */
  constructor(
    readonly catalogue: Catalogue,
    meshes: MeshSource[],
    readonly pool: WorkerPool<CollectionTasks>,
  ) {
    this.files = new Map(meshes.map((file) => [file.fileName, file]));
  }

  /** One with the collection's settings and no specimen yet. Its pairs are kept only in memory. */
  session(): Session {
    const { settings, topology } = this.catalogue;
    const host = { store: memoryStore(), startPool: () => this.pool };
    const session = new Session([], { settings, distances: ['procrustes'], pseudolandmarks: 0 }, host, {});
    session.topology = topology;
    return session;
  }

  settings(partial: Settings['partial'] = 'never'): Settings {
    return { ...this.session().settings(), partial };
  }

  /** Among disks, a surface that is none is still compared: a fossil's break may have been closed. */
  prepare(file: MeshSource): Promise<Preparation> {
    const { topology, map } = this.settings();
    return prepareOne(this.session(), file, topology === 'disk' && map === 'refined' ? 'auto' : topology);
  }

  surfaceOf(specimen: number): Promise<string> {
    const known = this.surfaceIds.get(specimen) ?? this.find(specimen);
    this.surfaceIds.set(specimen, known);
    return known;
  }

  async compare(
    surfaceId: string,
    specimen: number,
    partial?: Settings['partial'],
    transport = false,
  ): Promise<PairOutcome> {
    const other = await this.surfaceOf(specimen);
    const options = { settings: this.settings(partial), transport };
    const [outcome] = await this.pool.run((tasks) => tasks.compare(surfaceId, [other], options));
    return outcome;
  }

  /** Null if it failed. */
  async align(surfaceId: string, specimen: number, partial?: Settings['partial']): Promise<Alignment | null> {
    return alignmentIn(await this.compare(surfaceId, specimen, partial));
  }

  private async find(specimen: number): Promise<string> {
    const { fileName, surfaceId } = this.catalogue.specimens[specimen];
    const file = this.files.get(fileName);
    if (!file) return surfaceId;
    const prepared = await this.prepare(file);
    if ('problem' in prepared) throw new InputError(prepared.problem, 'Then compute the collection again.');
    return prepared.specimen.surfaceId;
  }
}

export const alignmentIn = (outcome: PairOutcome): Alignment | null =>
  'cause' in outcome ? null : outcome.alignment;
