import { Original } from '../../align/map/original.ts';
import type { Pin } from '../../align/pins.ts';
import { midEdgeStages } from '../../disk/stages.ts';
import type { NamedFile } from '../../exports/named-file.ts';
import { pairFiles } from '../../exports/pair/files.ts';
import { carriedLandmarks, pinsOf, type GivenLandmarks, type Pair, type PairSide } from '../../pair/pair.ts';
import type { SideName } from '../../pair/side.ts';
import { vertexMap } from '../../exports/pair/vertex-map.ts';
import { writeZip } from '../../formats/zip.ts';
import type { CarriedLandmark, SurfacePoint } from '../../mesh/mesh.ts';
import { lazy } from '../../numeric/memo.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import type { Comparison } from '../../pair/compare.ts';
import { denseMap, type DenseMap } from '../../pair/dense-map.ts';
import { pinWarnings } from '../../pair/pin-warnings.ts';
import { recordFiles } from '../../study/record-files.ts';
import { recordOf } from '../../study/record.ts';
import type { PairRecord } from '../../study/work.ts';
import type { Surface } from '../../surface/surface.ts';
import { takeHeadStart } from './head-start.ts';
import { mapFields, type MapFields } from './map-fields.ts';
import { meshOf } from './mesh-of.ts';

interface HeldSide {
  file: File;
  surface: Surface;
}

type LandmarkSets = Record<SideName, GivenLandmarks>;

/** The pair on screen. */
class HeldPair {
  /** Through the pins of the landmarks that were last given. */
  map: DenseMap;
  /** The files' own meshes are read again only when landmarks or exports need them. */
  readonly scans: () => Promise<Record<SideName, PairSide>>;
  /** What the export dialog offers. The files of one list share their work. */
  files: NamedFile[] = [];

  constructor(
    readonly a: HeldSide,
    readonly b: HeldSide,
    readonly comparison: Comparison,
  ) {
    this.map = this.mapThrough([]);
    this.scans = lazy(async () => ({ a: await withMesh(a), b: await withMesh(b) }));
  }

  pin(sets: LandmarkSets): Pin[] {
    const pins = pinsOf({ a: { ...this.a, landmarks: sets.a }, b: { ...this.b, landmarks: sets.b } });
    this.map = this.mapThrough(pins);
    return pins;
  }

  async pair(sets: LandmarkSets): Promise<Pair> {
    const { a, b } = await this.scans();
    return { a: { ...a, landmarks: sets.a }, b: { ...b, landmarks: sets.b }, comparison: this.comparison };
  }

  private mapThrough(pins: Pin[]): DenseMap {
    const { a, b, comparison } = this;
    return denseMap(a.surface, b.surface, comparison, { detail: comparison.settings.detail, pins });
  }
}

async function withMesh({ file, surface }: HeldSide): Promise<PairSide> {
  const { mesh, space, warnings } = await meshOf(file);
  const fileWarnings = warnings.map((warning) => `${file.name}: ${warning}`);
  return { fileName: file.name, mesh, space, surface, fileWarnings };
}

const carriedBothWays = (pair: Pair): Record<SideName, CarriedLandmark[]> => ({
  a: carriedLandmarks(pair, 'a'),
  b: carriedLandmarks(pair, 'b'),
});

let current: HeldPair | null = null;

function held(): HeldPair {
  if (!current) throw new Error('No pair has been compared.');
  return current;
}

export const inspecting = {
  /** Later questions are about this pair. */
  hold(a: HeldSide, b: HeldSide, given: Comparison): void {
    const [first, second, comparison] = takeHeadStart(a.surface, b.surface, given);
    current = new HeldPair({ ...a, surface: first }, { ...b, surface: second }, comparison);
  },

  /** Null for a point without a counterpart. */
  map(side: SideName, point: SurfacePoint): SurfacePoint | null {
    const image = held().map[side === 'a' ? 'forward' : 'backward'](point);
    return image.lost ? null : image;
  },

  fields(sets: LandmarkSets): Promise<MapFields> {
    held().pin(sets);
    const { a, b, comparison, map } = held();
    return mapFields(a.surface, b.surface, comparison, map);
  },

  stages: midEdgeStages,

  async carry(
    sets: LandmarkSets,
  ): Promise<{ carried: Record<SideName, CarriedLandmark[]>; pinWarnings: string[] }> {
    const shown = held();
    const pins = shown.pin(sets);
    const none = sets.a.points.length + sets.b.points.length === 0;
    return {
      carried: none ? { a: [], b: [] } : carriedBothWays(await shown.pair(sets)),
      pinWarnings:
        pins.length === 0 ? [] : pinWarnings(shown.a.surface, shown.b.surface, shown.comparison, pins),
    };
  },

  /** From a side's working mesh to the mesh of its file. */
  async onScan(side: SideName, position: Vec3): Promise<Vec3> {
    const { surface, mesh } = (await held().scans())[side];
    const original = new Original(surface, mesh);
    return original.position(original.locate(position));
  },

  /** The result as a study keeps it. */
  async record(meshes: PairRecord['meshes'], sets: LandmarkSets): Promise<PairRecord> {
    const pair = await held().pair(sets);
    return recordOf(meshes, pair.comparison, carriedBothWays(pair), {
      a: vertexMap(pair, 'a').images,
      b: vertexMap(pair, 'b').images,
    });
  },

  packRecord: (record: PairRecord): Promise<Uint8Array> => writeZip(recordFiles(record)),

  /** The files that `makeFile` then makes. */
  async listFiles(sets: LandmarkSets): Promise<Omit<NamedFile, 'make'>[]> {
    const shown = held();
    shown.files = pairFiles(await shown.pair(sets));
    return shown.files.map(({ name, description }) => ({ name, description }));
  },

  makeFile(name: string): Uint8Array | string {
    const file = held().files.find((candidate) => candidate.name === name);
    if (!file) throw new Error(`The result has no file ${name}.`);
    return file.make();
  },

  async zip(entries: { name: string; content: Blob }[]): Promise<Uint8Array> {
    const read = entries.map(async ({ name, content }) => ({
      name,
      content: new Uint8Array(await content.arrayBuffer()),
    }));
    return writeZip(await Promise.all(read));
  },
};
