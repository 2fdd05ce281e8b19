import type { MappedPoint, PointMap } from '../../align/candidate.ts';
import type { SurfacePoint } from '../../mesh/mesh.ts';
import { decodeCarried, encodeRecord, type CarriedRecord } from '../store/records.ts';
import type { Store } from '../store/store.ts';

/** A row is a point's face and weights, then those of its image, then 1 if that is lost. */
const ROW = 9;
/** A record keeps its latest maps up to this many rows, which is about 300 kB. */
const MOST_ROWS = 4096;

/**
 * The points that earlier runs carried onto one surface. Building a map takes far longer than reading these,
 * so a run pays only for the maps along which something new comes.
 */
export class CarriedPoints {
  private changed = false;

  private constructor(
    private readonly store: Store,
    private readonly id: string,
    private readonly oldestFirst: Map<string, Float64Array>,
  ) {}

  static async open(store: Store, id: string): Promise<CarriedPoints> {
    return new CarriedPoints(store, id, new Map(decodeCarried(await store.readCarried(id))?.maps));
  }

  /** The images of the points. `mapName` tells the map from all others, and it is built only for a new point. */
  async through(
    mapName: string,
    points: SurfacePoint[],
    build: () => Promise<PointMap>,
  ): Promise<MappedPoint[]> {
    const known = new Map<string, number[]>();
    const stored = this.oldestFirst.get(mapName) ?? new Float64Array();
    for (let at = 0; at < stored.length; at += ROW) {
      const row = [...stored.subarray(at, at + ROW)];
      known.set(row.slice(0, 4).join(), row);
    }
    let map: PointMap | undefined;
    const rows: number[][] = [];
    for (const point of points) {
      const start = [point.face, ...point.weights];
      let row = known.get(start.join());
      if (!row) {
        const { face, weights, lost } = (map ??= await build())(point);
        row = [...start, face, ...weights, lost ? 1 : 0];
        known.set(start.join(), row);
      }
      rows.push(row);
    }
    this.changed ||= map !== undefined;
    this.oldestFirst.delete(mapName);
    this.oldestFirst.set(mapName, Float64Array.from([...known.values()].flat()));
    return rows.map(([, , , , face, u, v, w, lost]) => ({ face, weights: [u, v, w], lost: lost === 1 }));
  }

  async save(): Promise<void> {
    if (!this.changed) return;
    let room = MOST_ROWS * ROW;
    const kept: CarriedRecord['maps'] = [...this.oldestFirst]
      .reverse()
      .filter(([, rows]) => (room -= rows.length) >= 0);
    if (kept.length > 0) await this.store.writeCarried(this.id, encodeRecord({ maps: kept.reverse() }));
  }
}
