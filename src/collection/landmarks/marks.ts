import type { SurfacePoint } from '../../mesh/mesh.ts';

/** A point on a surface that stands for landmark or pseudolandmark number `slot`. */
export interface Mark {
  slot: number;
  point: SurfacePoint;
}

/** Five numbers a mark: slot, face and weights. Millions pass between workers, and objects would be slow. */
export type PackedMarks = Float64Array;

export const markCount = (packed: PackedMarks): number => packed.length / 5;

export function packMarks(marks: Mark[]): PackedMarks {
  const packed = new Float64Array(5 * marks.length);
  marks.forEach(({ slot, point }, k) => {
    packed[5 * k] = slot;
    packed[5 * k + 1] = point.face;
    packed.set(point.weights, 5 * k + 2);
  });
  return packed;
}

export function unpackMarks(packed: PackedMarks): Mark[] {
  const marks: Mark[] = [];
  for (let at = 0; at < packed.length; at += 5) {
    marks.push({
      slot: packed[at],
      point: { face: packed[at + 1], weights: [packed[at + 2], packed[at + 3], packed[at + 4]] },
    });
  }
  return marks;
}

/** The marks in these slots, or all of them. */
export function selectMarks(packed: PackedMarks, slots?: number[]): PackedMarks {
  if (!slots) return packed;
  const wanted = new Set(slots);
  return packed.filter((_, at) => wanted.has(packed[at - (at % 5)]));
}
