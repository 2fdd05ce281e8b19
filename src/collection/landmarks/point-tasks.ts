import { group, sum } from 'd3-array';
import type { MappedPoint } from '../../align/candidate.ts';
import { Original } from '../../align/map/original.ts';
import { isDisk } from '../../disk/chart.ts';
import { putOnSurface, type OnSurface } from '../../formats/on-surface.ts';
import { meshIn, type MeshContent } from '../intake/mesh-source.ts';
import { positionOf, type Landmark } from '../../mesh/mesh.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import type { Alignment } from '../../pair/alignment.ts';
import { denseMap } from '../../pair/dense-map.ts';
import type { Settings } from '../../pair/settings.ts';
import { packMarks, unpackMarks, type PackedMarks } from './marks.ts';
import { geometricMedian, type Median } from '../../numeric/median.ts';
import { medianOnOneFace, slideTowards } from './thin-sheets.ts';
import { CarriedPoints } from './carried-points.ts';
import type { StoredSurface } from '../store/records.ts';
import { carriedId, type Store } from '../store/store.ts';

/** Marks on one surface, bound for another. */
export interface PointBatch {
  surfaceId: string;
  /** Null if the marks are on their target already. */
  alignment: Alignment | null;
  detail: Settings['detail'];
  marks: PackedMarks;
  /** Of each mark's vote; 1 if absent. */
  weights?: number[];
}

/** Where the votes for a point agree, and whether most of them lie at the edge of a break. */
export type Consensus = Median & { uncertain?: boolean };

/** A surface, with its file if the working mesh has lost some of the file's faces. */
export interface Target {
  surfaceId: string;
  file: { fileName: string; content: MeshContent } | null;
}

export type PointKind = 'landmarks' | 'pseudolandmarks';

/** The tasks that put points on surfaces and carry them to others. */
export interface PointTasks {
  putOnSurface(surfaceId: string, landmarks: Landmark[]): Promise<OnSurface>;
  locate(surfaceId: string, positions: Map<number, Vec3>): Promise<PackedMarks>;
  /** Each batch's marks on the target, except those that have no counterpart there. */
  forward(surfaceId: string, batches: PointBatch[], kind: PointKind): Promise<PackedMarks[]>;
  /** For each slot, the median of the marks that arrive, on the target's own mesh. A slot that most lose is left out. */
  settle(target: Target, batches: PointBatch[], kind: PointKind): Promise<Map<number, Consensus>>;
  /** Moves each point over the target's own mesh, as near as it gets to where it is bound. */
  slide(target: Target, moves: { from: Vec3; to: Vec3 }[]): Promise<Vec3[]>;
}

interface Arrival {
  slot: number;
  point: MappedPoint;
  weight: number;
}

export function pointTasks(store: Store, surface: (id: string) => Promise<StoredSurface>): PointTasks {
  async function deliver(id: string, batches: PointBatch[], kind: PointKind): Promise<Arrival[][]> {
    const carried = await CarriedPoints.open(store, carriedId(id, kind));
    const delivered: Arrival[][] = [];
    for (const { surfaceId, alignment, detail, marks: packed, weights } of batches) {
      const marks = unpackMarks(packed);
      const points = marks.map(({ point }) => point);
      const images = alignment
        ? await carried.through(
            JSON.stringify([
              surfaceId,
              detail,
              alignment.mirrored,
              alignment.turnedOver,
              Object.entries(alignment.start).sort(),
            ]),
            points,
            async () => denseMap(await surface(surfaceId), await surface(id), alignment, { detail }).forward,
          )
        : points;
      delivered.push(marks.map(({ slot }, k) => ({ slot, point: images[k], weight: weights?.[k] ?? 1 })));
    }
    await carried.save();
    return delivered;
  }

  async function originalOf({ surfaceId, file }: Target): Promise<Original> {
    return new Original(
      await surface(surfaceId),
      file ? (await meshIn(file.content, file.fileName)).mesh : undefined,
    );
  }

  return {
    putOnSurface: async (id, landmarks) => putOnSurface(landmarks, (await surface(id)).mesh),
    async locate(id, positions) {
      const original = new Original(await surface(id));
      return packMarks(
        [...positions].map(([slot, position]) => ({ slot, point: original.locate(position) })),
      );
    },
    async forward(id, batches, kind) {
      return (await deliver(id, batches, kind)).map((marks) =>
        packMarks(marks.filter(({ point }) => !point.lost)),
      );
    },
    async settle(target, batches, kind) {
      const arrivals = (await deliver(target.surfaceId, batches, kind)).flat();
      const original = await originalOf(target);
      const medians = new Map<number, Consensus>();
      for (const [slot, votes] of group(arrivals, ({ slot }) => slot)) {
        const found = votes.filter(({ point }) => !point.lost);
        if (2 * weightOf(found) > weightOf(votes)) medians.set(slot, medianOn(original, found));
      }
      return medians;
    },
    async slide(target, moves) {
      const original = await originalOf(target);
      return moves.map(({ from, to }) =>
        original.position(slideTowards(original.surface.mesh, original.locate(from), to)),
      );
    },
  };
}

const weightOf = (votes: Arrival[]): number => sum(votes, ({ weight }) => weight);

function medianOn(original: Original, votes: Arrival[]): Consensus {
  const { mesh } = original.surface;
  const [points, weights] = [votes.map(({ point }) => point), votes.map(({ weight }) => weight)];
  const { position, spread } = geometricMedian(
    points.map((point) => positionOf(mesh, point)),
    weights,
  );
  const point = isDisk(original.surface) ? original.locate(position) : medianOnOneFace(mesh, points, weights);
  const uncertain = 2 * weightOf(votes.filter(({ point }) => point.uncertain)) >= weightOf(votes);
  return { position: original.position(point), spread, uncertain };
}
