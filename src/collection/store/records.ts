// What the store holds, and how each version of it is read. A record that does not decode is computed again.
import * as z from 'zod/mini';
import { isDisk } from '../../disk/chart.ts';
import { METHOD_VERSION, type Alignment } from '../../pair/alignment.ts';
import { fitReasons, verdicts } from '../../pair/verdict.ts';
import type { Measurements } from '../../shape/measurements.ts';
import { hasDeepPocket } from '../../pair/warnings.ts';
import type { AtlasFit, Template } from '../../shape/atlas.ts';
import { measured } from '../../surface/build.ts';
import { FEATURE_COUNT } from '../../surface/features.ts';
import { frameAt } from '../../surface/frame.ts';
import type { Surface } from '../../surface/surface.ts';

/** The layout of the records that are written. Those of version 1 carry no number. */
export const RECORD_VERSION = 3;

export interface StoredSurface extends Surface {
  space: 'LPS' | 'RAS';
  /** What reading and preparing it had to say. */
  warnings: string[];
  /** Of its file's own mesh. An earlier release stored none. */
  measurements?: Measurements;
}

export interface PairResult {
  alignment: Alignment;
  transport: number | null;
}

/** The pairs that one task finished: surface `a` with each `b`, by their content keys. */
export interface PairBatch {
  a: string;
  /** The `transportTag` under which the transport distances hold. */
  transportTag: string;
  pairs: (PairResult & { b: string })[];
}

/** Points that were carried onto one surface: for each map its name, and the rows of `CarriedPoints`. */
export interface CarriedRecord {
  maps: [name: string, rows: Float64Array][];
}

/** The outcome of a search for neighbours. The numbers count within `ids`, and pairs are listed flat. */
export interface GraphRecord {
  /** Each specimen's content key and, since copies share that, its number among them. */
  ids: string[];
  anchors: number[];
  pairs: number[];
  /** The pairs that were added once the pseudolandmarks were known. */
  checks: number[];
}

/** The atlas on one surface. The name tells the template, and how the surface was laid. */
export interface FitRecord {
  name: string;
  fit: AtlasFit;
}

/** What a template was made from, and for a collection of how many. The first founder is the one that it lies as. */
export interface FoundingRecord {
  key: string;
  specimens: number;
  founders: { id: string; laid: string }[];
}

const version = z.literal([2, RECORD_VERSION]);
const numbers = (length: number): z.ZodMiniType<number[]> => z.array(z.number()).check(z.length(length));
const vec3 = z.tuple([z.number(), z.number(), z.number()]);
const complex = z.object({ re: z.number(), im: z.number() });
const mobius = { alpha: complex, beta: complex };
const float64s = z.instanceof<new () => Float64Array>(Float64Array);
const float32s = z.instanceof<new () => Float32Array>(Float32Array);
const uint16s = z.instanceof<new () => Uint16Array>(Uint16Array);
const uint32s = z.instanceof<new () => Uint32Array>(Uint32Array);

const mesh = z.object({
  positions: float64s,
  faces: uint32s,
  filling: z.optional(z.instanceof<new () => Uint8Array>(Uint8Array)),
});
/** Numbers are kept in the narrowest type that holds them exactly. */
const packedMesh = z.extend(mesh, {
  positions: z.union([
    float64s,
    z.pipe(
      float32s,
      z.transform((narrow) => Float64Array.from(narrow)),
    ),
  ]),
  faces: z.union([
    uint32s,
    z.pipe(
      uint16s,
      z.transform((narrow) => Uint32Array.from(narrow)),
    ),
  ]),
});
/** Versions 1 and 2 have more fields, which follow from these. Version 1 has only disks. */
const plainSurface = z.looseObject({
  version: z.optional(version),
  key: z.string(),
  mesh: packedMesh,
  repairs: z.array(z.object({ description: z.string(), places: float64s })),
  nearlyFlat: z.boolean(),
  decimated: z.boolean(),
  centre: vec3,
  scale: z.number(),
  areas: float64s,
  features: float32s,
  nodes: z.looseObject({ vertices: uint32s, masses: float64s, points: float64s, features: float64s }),
  space: z.enum(['LPS', 'RAS']),
  warnings: z.array(z.string()),
  measurements: z.optional(
    z.object({ area: z.number(), volume: z.nullable(z.number()), length: z.number() }),
  ),
});
const diskSurface = z.extend(plainSurface, {
  mesh: z.extend(packedMesh, { rim: uint32s }),
  disk: float64s,
  deepest: z.int(),
  pole: z.int(),
  placement: z.object(mobius),
  density: float32s,
  samples: uint32s,
  masses: float64s,
  settings: z.object({ samples: z.int(), radius: z.number(), angles: z.int(), rings: z.int() }),
  hasPocket: z.optional(z.boolean()),
});

const warpStart = { rotation: numbers(9), shift: vec3, unlikeness: z.number() };

const alignment: z.ZodMiniType<Alignment> = z.object({
  mirrored: z.boolean(),
  turnedOver: z.boolean(),
  mirrorAmbiguous: z.boolean(),
  procrustesDistance: z.number(),
  symmetric: z.boolean(),
  fit: z.object({
    score: z.number(),
    verdict: z.enum(verdicts),
    reason: z.enum(fitReasons),
    rivalPart: z.nullable(z.string()),
    plain: z.optional(z.boolean()),
  }),
  part: z.nullable(z.object({ key: z.string(), ofPart: z.number(), ofWhole: z.number() })),
  start: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('warp'), ...warpStart }),
    z.object({ kind: z.literal('part-warp'), scale: z.number(), ...warpStart }),
    z.object({ kind: z.literal('mobius'), ...mobius }),
  ]),
});

const batch: z.ZodMiniType<PairBatch> = z.object({
  version,
  a: z.string(),
  transportTag: z.string(),
  pairs: z.array(z.object({ b: z.string(), alignment, transport: z.nullable(z.number()) })),
});

const carried = z.object({ version, maps: z.array(z.tuple([z.string(), float64s])) });

const places = z.array(z.int());
const graph = z.object({ version, ids: z.array(z.string()), anchors: places, pairs: places, checks: places });

export const decodeGraph = (record: unknown): GraphRecord | null => graph.safeParse(record).data ?? null;

const fit = z.object({ centre: vec3, offsets: float32s, distance: z.number(), turned: z.number() });
const fitRecord = z.object({ version, name: z.string(), fit });
const template = z.object({ key: z.string(), surface: mesh, mesh, nearlyFlat: z.boolean() });
const templateRecord = z.object({ version, template });
const founders = z.array(z.object({ id: z.string(), laid: z.string() })).check(z.minLength(1));
const founding = z.object({ version, key: z.string(), specimens: z.int(), founders });

export const decodeFit = (record: unknown): FitRecord | null => fitRecord.safeParse(record).data ?? null;

export const decodeTemplate = (record: unknown): Template | null =>
  templateRecord.safeParse(record).data?.template ?? null;

export const decodeFounding = (record: unknown): FoundingRecord | null =>
  founding.safeParse(record).data ?? null;

export const encodeRecord = (
  record:
    | StoredSurface
    | PairBatch
    | CarriedRecord
    | GraphRecord
    | FitRecord
    | FoundingRecord
    | { template: Template },
): object => ({
  ...record,
  version: RECORD_VERSION,
  method: METHOD_VERSION,
});

/** Without `points`, which follow from the mesh and its frame. */
export function encodeSurface(surface: StoredSurface): object {
  const { positions, faces } = surface.mesh;
  const mesh = {
    ...surface.mesh,
    positions: positions.every((x) => Math.fround(x) === x) ? Float32Array.from(positions) : positions,
    faces: positions.length / 3 <= 2 ** 16 ? Uint16Array.from(faces) : faces,
  };
  return { ...encodeRecord(surface), mesh, points: undefined };
}

export const decodeBatch = (record: unknown): PairBatch | null => batch.safeParse(record).data ?? null;

export const decodeCarried = (record: unknown): CarriedRecord | null =>
  carried.safeParse(record).data ?? null;

/** A surface of an earlier method is measured again. It keeps its mesh, its key and its chart. */
export function decodeSurface(record: unknown): StoredSurface | null {
  const hasDisk = typeof record === 'object' && record !== null && 'disk' in record;
  const disk = hasDisk ? diskSurface.safeParse(record).data : undefined;
  const read = hasDisk
    ? disk && { ...disk, hasPocket: disk.hasPocket ?? hasDeepPocket(disk) }
    : plainSurface.safeParse(record).data;
  if (!read) return null;
  const surface: StoredSurface & { method?: unknown } = {
    ...read,
    ...frameAt(read.mesh, read.centre, read.scale),
  };
  if (!lengthsAgree(surface)) return null;
  return surface.method === METHOD_VERSION ? surface : { ...surface, ...measured(surface) };
}

function lengthsAgree(surface: StoredSurface): boolean {
  const { mesh, points, areas, features, nodes } = surface;
  return (
    [mesh.positions, points].every(({ length }) => length === 3 * areas.length) &&
    features.length === FEATURE_COUNT * areas.length &&
    nodes.features.length === FEATURE_COUNT * nodes.masses.length &&
    (!isDisk(surface) || surface.disk.length === 2 * areas.length)
  );
}
