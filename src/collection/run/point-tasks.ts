import type { Alignment } from '../../pipeline/alignment.ts';
import { denseMap } from '../../pipeline/dense-map.ts';
import { Original } from '../../align/original.ts';
import { packMarks, unpackMarks, type Mark, type PackedMarks } from '../marks.ts';
import { geometricMedian, type Median } from '../median.ts';
import { spreadPoints } from '../pseudolandmarks.ts';
import type { DiskSurface } from '../../disk/chart.ts';
import { putOnSurface, type OnSurface } from '../../formats/on-surface.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { Locator } from '../../mesh/locator.ts';
import { positionOf, type Landmark } from '../../mesh/mesh.ts';
import type { Vec3 } from '../../numeric/vec3.ts';

/** Marks on one surface, bound for another. */
export interface PointBatch {
  surfaceId: string;
  /** Null if the marks are on their target already. */
  alignment: Alignment | null;
  marks: PackedMarks;
}

/** A surface, with its file if the working mesh has lost some of the file's faces. */
export interface Target {
  surfaceId: string;
  file: { fileName: string; bytes: Uint8Array } | null;
}

/** The tasks that put points on surfaces and carry them to others. */
export interface PointTasks {
  layOut(surfaceId: string, count: number): Promise<PackedMarks>;
  putOnSurface(surfaceId: string, landmarks: Landmark[]): Promise<OnSurface>;
  locate(
    surfaceId: string,
    landmarks: Map<number, { label: string; position: Vec3 }>,
  ): Promise<{ marks: PackedMarks }>;
  /** Each batch's marks, on the target. */
  forward(surfaceId: string, batches: PointBatch[]): Promise<PackedMarks[]>;
  /** For each slot, the median of the marks that arrive, projected onto the target's own mesh. */
  settle(target: Target, batches: PointBatch[]): Promise<Map<number, Median>>;
}

export function pointTasks(surface: (id: string) => Promise<DiskSurface>): PointTasks {
  async function deliver(target: DiskSurface, batches: PointBatch[]): Promise<Mark[][]> {
    const delivered: Mark[][] = [];
    for (const { surfaceId, alignment, marks } of batches) {
      const map = alignment && denseMap(await surface(surfaceId), target, alignment);
      delivered.push(
        unpackMarks(marks).map(({ slot, point }) => ({ slot, point: map ? map.forward(point) : point })),
      );
    }
    return delivered;
  }

  return {
    async layOut(id, count) {
      return packMarks(spreadPoints((await surface(id)).mesh, count).map((point, slot) => ({ slot, point })));
    },
    putOnSurface: async (id, landmarks) => putOnSurface(landmarks, (await surface(id)).mesh),
    async locate(id, landmarks) {
      const { mesh } = await surface(id);
      const locator = new Locator(mesh);
      return {
        marks: packMarks(
          [...landmarks].map(([slot, { position }]) => ({ slot, point: locator.nearest(position) })),
        ),
      };
    },
    async forward(id, batches) {
      return (await deliver(await surface(id), batches)).map(packMarks);
    },
    async settle({ surfaceId, file }, batches) {
      const target = await surface(surfaceId);
      const votes = new Map<number, Vec3[]>();
      for (const { slot, point } of (await deliver(target, batches)).flat()) {
        if (!votes.has(slot)) votes.set(slot, []);
        votes.get(slot)?.push(positionOf(target.mesh, point));
      }
      const original = new Original(
        target,
        file ? (await readMesh(file.bytes, file.fileName)).mesh : undefined,
      );
      return new Map(
        [...votes].map(([slot, positions]) => {
          const { position, spread } = geometricMedian(positions);
          return [slot, { position: original.position(original.locate(position)), spread }];
        }),
      );
    },
  };
}
