import { reversesDisk } from '../../disk/conformal-map.ts';
import type { DiskComparison } from '../../pipeline/compare.ts';
import { denseMap } from '../../pipeline/dense-map.ts';
import { carryLandmarks } from '../../align/original.ts';
import { midEdgeStages } from '../../disk/stages.ts';
import type { DiskSurface } from '../../disk/chart.ts';
import type { NamedFile } from '../../exports/named-file.ts';
import { pairFiles } from '../../exports/pair/files.ts';
import {
  crossings,
  type GivenLandmarks,
  type Pair,
  type PairSide,
  type SideName,
} from '../../exports/pair/pair.ts';
import { vertexMap } from '../../exports/pair/vertex-map.ts';
import { recordFiles } from '../../study/record-files.ts';
import { recordOf } from '../../study/record.ts';
import type { PairRecord } from '../../study/study.ts';
import { writeZip } from '../../formats/zip.ts';
import type { Landmark, SurfacePoint } from '../../mesh/mesh.ts';
import { lazy } from '../../numeric/memo.ts';
import { Probe, type SigmaCurve } from '../../transport/probe.ts';
import { meshOf } from './reading.ts';

interface HeldSide {
  file: File;
  surface: DiskSurface;
}

/** What is known of one point, all of it on the other surface. */
export interface Probed {
  costs: Float32Array;
  best: SurfacePoint;
  mapped: SurfacePoint;
  curve: SigmaCurve;
}

type LandmarkSets = Record<SideName, GivenLandmarks>;

/** The pair on screen. */
class HeldPair {
  readonly probes: Record<SideName, () => Probe>;
  readonly maps: Record<SideName, (point: SurfacePoint) => SurfacePoint>;
  /** The files' own meshes are read again only when landmarks or exports need them. */
  readonly pair: () => Promise<Pair>;

  constructor(a: HeldSide, b: HeldSide, comparison: DiskComparison) {
    const reversed = reversesDisk(comparison);
    const { forward, backward } = denseMap(a.surface, b.surface, comparison);
    this.maps = { a: forward, b: backward };
    this.probes = {
      a: lazy(() => new Probe(a.surface, b.surface, reversed)),
      b: lazy(() => new Probe(b.surface, a.surface, reversed)),
    };
    this.pair = lazy(async () => ({ a: await withMesh(a), b: await withMesh(b), comparison }));
  }

  async files(sets: LandmarkSets): Promise<NamedFile[]> {
    const { a, b, comparison } = await this.pair();
    return pairFiles({ a: { ...a, landmarks: sets.a }, b: { ...b, landmarks: sets.b }, comparison });
  }
}

async function withMesh({ file, surface }: HeldSide): Promise<PairSide> {
  const { mesh, space } = await meshOf(file);
  return { fileName: file.name, mesh, space, surface };
}

function carry(pair: Pair, side: SideName, landmarks: Landmark[]): Landmark[] {
  const { from, to, map } = crossings(pair)[side];
  return carryLandmarks(landmarks, from, to, map);
}

let current: HeldPair | null = null;
let listed: NamedFile[] = [];

function held(): HeldPair {
  if (!current) throw new Error('No pair has been compared.');
  return current;
}

export const inspecting = {
  /** Later questions are about this pair. The work behind a first click is done now. */
  hold(a: HeldSide, b: HeldSide, comparison: DiskComparison): void {
    current = new HeldPair(a, b, comparison);
    listed = [];
    for (const side of ['a', 'b'] as const) inspecting.probe(side, { face: 0, weights: [1, 0, 0] });
  },

  map: (side: SideName, point: SurfacePoint): SurfacePoint => held().maps[side](point),

  probe(side: SideName, point: SurfacePoint): Probed {
    const probe = held().probes[side]();
    const { costs, best } = probe.costsFrom(point);
    return { costs, best, mapped: held().maps[side](point), curve: probe.curve(point, best) };
  },

  curve: (side: SideName, point: SurfacePoint, partner: SurfacePoint): SigmaCurve =>
    held().probes[side]().curve(point, partner),

  stages: midEdgeStages,

  async carry(side: SideName, landmarks: Landmark[]): Promise<Landmark[]> {
    return landmarks.length === 0 ? [] : carry(await held().pair(), side, landmarks);
  },

  /** The result as a study keeps it. */
  async record(sets: LandmarkSets): Promise<PairRecord> {
    const pair = await held().pair();
    const carried = (side: SideName): Landmark[] => carry(pair, side, sets[side].points);
    return recordOf(
      pair.comparison,
      { a: carried('a'), b: carried('b') },
      { a: vertexMap(pair, 'a').images, b: vertexMap(pair, 'b').images },
    );
  },

  packRecord: (record: PairRecord): Uint8Array => writeZip(recordFiles(record)),

  /** The files that `makeFile` then makes. They share their work. */
  async listFiles(sets: LandmarkSets): Promise<Omit<NamedFile, 'make'>[]> {
    listed = await held().files(sets);
    return listed.map(({ name, description }) => ({ name, description }));
  },

  makeFile(name: string): Uint8Array | string {
    const file = listed.find((candidate) => candidate.name === name);
    if (!file) throw new Error(`The result has no file ${name}.`);
    return file.make();
  },

  async zip(entries: { name: string; content: Blob }[]): Promise<Uint8Array> {
    return writeZip(
      await Promise.all(
        entries.map(async ({ name, content }) => ({
          name,
          content: new Uint8Array(await content.arrayBuffer()),
        })),
      ),
    );
  },
};
