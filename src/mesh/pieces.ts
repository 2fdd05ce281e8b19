import { twinsOf } from './half-edges.ts';
import type { Mesh } from './mesh.ts';
import { components, isLarge } from './repair/components.ts';
import { RepairLog } from './repair/log.ts';
import { splitNonManifold } from './repair/manifold.ts';
import { tidyFaces } from './repair/tidy.ts';
import { compact, keepFaces } from './subset.ts';

/** Nobody picks among more pieces than this. */
const MOST_PIECES = 100;

/** The connected pieces that are no specks, welded and largest first: the largest 100 at most. */
export function largePieces(file: Mesh): Mesh[] {
  if (file.faces.length === 0) return [];
  const log = new RepairLog();
  const mesh = splitNonManifold(tidyFaces(file, log), log);
  const { labels, parts } = components(mesh, twinsOf(mesh.faces));
  return parts
    .filter((part) => part.area > 0 && isLarge(part, parts[0]))
    .slice(0, MOST_PIECES)
    .map(({ label }) => compact(keepFaces(mesh, (face) => labels[face] === label)));
}
