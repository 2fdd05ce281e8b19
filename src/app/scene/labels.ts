export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

const LABEL_HEIGHT = 18;

/** The gaps between a mark and its label that are tried, the nearest first. */
const GAPS = [4, 16, 28, 44, 62];
/** The corners come first, as on a map. */
const DIRECTIONS = [
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
];

/** The nearest place for a mark's label that lies in the view and covers nothing `taken`, if there is one. */
export function labelPlace(
  { x, y, size }: { x: number; y: number; size: number },
  width: number,
  view: Box,
  taken: Box[],
): Box | null {
  for (const gap of GAPS) {
    for (const [right, down] of DIRECTIONS) {
      const reach = size + gap / Math.hypot(right, down);
      const box = {
        x: x + right * reach + ((right - 1) * width) / 2,
        y: y + down * reach + ((down - 1) * LABEL_HEIGHT) / 2,
        width,
        height: LABEL_HEIGHT,
      };
      if (contains(view, box) && !taken.some((other) => overlap(box, other))) return box;
    }
  }
  return null;
}

export const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

const contains = (outer: Box, { x, y, width, height }: Box): boolean =>
  x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;
