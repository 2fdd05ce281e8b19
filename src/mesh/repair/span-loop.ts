import { squaredGap, triangleArea } from '../measures.ts';

/** The search is cubic, so a longer loop is spanned through this many of its vertices, and then arc by arc. */
const MOST_CORNERS = 120;
/** Among spans of equal area, as in a flat hole, this prefers short edges. */
const EDGE_WEIGHT = 0.002;

/**
 * The triangles of least area that span a boundary loop (Barequet & Sharir, 1995), wound to fit the
 * surface. Least area means no overlap, also where the loop is not convex. Null if every span needs a
 * chord that `isEdge` says the mesh already has.
 */
export function spanLoop(
  positions: Float64Array,
  loop: readonly number[],
  isEdge: (a: number, b: number) => boolean,
): number[] | null {
  if (loop.length < 3) return [];
  const stride = Math.ceil(loop.length / MOST_CORNERS);
  const picks = [0];
  for (let from = 0; from < loop.length - 1; from = picks[picks.length - 1]) {
    let to = Math.min(from + stride, loop.length - 1);
    while (to > from + 1 && isEdge(loop[from], loop[to])) to--;
    picks.push(to);
  }
  const spans = [
    leastSpan(
      positions,
      picks.map((pick) => loop[pick]),
      isEdge,
    ),
    ...picks.slice(1).map((pick, k) => spanLoop(positions, loop.slice(picks[k], pick + 1), isEdge)),
  ];
  return spans.every((span) => span !== null) ? spans.flat() : null;
}

function leastSpan(
  positions: Float64Array,
  loop: number[],
  isEdge: (a: number, b: number) => boolean,
): number[] | null {
  const count = loop.length;
  // For the part of the loop from i to j, closed by a chord: its least cost, and the apex over that chord.
  const costs = new Float64Array(count * count);
  const apexes = new Int32Array(count * count);
  for (let width = 2; width < count; width++) {
    for (let i = 0, j = width; j < count; i++, j++) {
      let least = Infinity;
      const barred = width < count - 1 && isEdge(loop[i], loop[j]);
      for (let k = i + 1; k < j && !barred; k++) {
        const parts = costs[i * count + k] + costs[k * count + j];
        const cost = parts < least ? parts + triangleArea(positions, loop[i], loop[k], loop[j]) : Infinity;
        if (cost >= least) continue;
        least = cost;
        apexes[i * count + j] = k;
      }
      costs[i * count + j] = least + EDGE_WEIGHT * squaredGap(positions, loop[i], loop[j]);
    }
  }
  const unfold = (i: number, j: number): number[] => {
    const k = apexes[i * count + j];
    return j - i < 2 ? [] : [loop[j], loop[k], loop[i], ...unfold(i, k), ...unfold(k, j)];
  };
  return costs[count - 1] < Infinity ? unfold(0, count - 1) : null;
}
