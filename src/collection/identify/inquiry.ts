import { InputError } from '../../mesh/input-error.ts';
import type { Alignment } from '../../pair/alignment.ts';
import type { Settings } from '../../pair/settings.ts';
import type { PairOutcome } from '../pairs/pair-tasks.ts';
import type { CollectionTasks, Preparation, Prepared } from '../run/tasks.ts';
import type { WorkerPool } from '../worker-pool.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import type { Catalogue } from './catalogue.ts';

export type { Prepared };

/** Compares surfaces with a finished collection's, of which it prepares only those that it comes to. */
export class Inquiry {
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

  settings(partial: Settings['partial'] = 'never'): Settings {
    return { ...this.catalogue.settings, topology: this.catalogue.topology, partial };
  }

  surfaceOf(specimen: number): Promise<string> {
    const known = this.surfaceIds.get(specimen) ?? this.prepare(specimen);
    this.surfaceIds.set(specimen, known);
    return known;
  }

  async compare(
    surfaceId: string,
    specimen: number,
    partial?: Settings['partial'],
    transport = false,
  ): Promise<PairOutcome> {
    const [other, options] = [
      await this.surfaceOf(specimen),
      { settings: this.settings(partial), transport },
    ];
    const [outcome] = await this.pool.run((tasks) => tasks.compare(surfaceId, [other], options));
    return outcome;
  }

  /** Null if it failed. */
  async align(surfaceId: string, specimen: number, partial?: Settings['partial']): Promise<Alignment | null> {
    return alignmentIn(await this.compare(surfaceId, specimen, partial));
  }

  private async prepare(specimen: number): Promise<string> {
    const { fileName, surfaceId } = this.catalogue.specimens[specimen];
    const bytes = await this.files.get(fileName)?.read();
    if (!bytes) return surfaceId;
    const prepared = await this.pool.run<Preparation>((tasks) =>
      tasks.prepare(bytes, fileName, {
        ...this.settings(),
        ...(this.catalogue.topology === 'disk' && { topology: 'auto' }),
      }),
    );
    if ('problem' in prepared) throw new InputError(prepared.problem, 'Then compute the collection again.');
    return prepared.specimen.surfaceId;
  }
}

export const alignmentIn = (outcome: PairOutcome): Alignment | null =>
  'cause' in outcome ? null : outcome.alignment;
