import { twinsOf } from './half-edges.ts';
import type { Mesh } from './mesh.ts';
import { components, isLarge } from './repair/components.ts';
import { RepairLog } from './repair/log.ts';
import { splitNonManifold } from './repair/manifold.ts';
import { tidyFaces } from './repair/tidy.ts';
import { compact, keepFaces } from './subset.ts';

/** Nobody picks among more pieces than this. */
const MOST_PIECES = 100;

export interface Pieces {
  /** The connected pieces that are no specks, largest first: the largest 100 at most. */
  large: Mesh[];
  /** All other faces. */
  rest: Mesh;
}

/** Welds a mesh and takes it apart. */
export function piecesOf(file: Mesh): Pieces {
  if (file.faces.length === 0) return { large: [], rest: compact(file) };
  const log = new RepairLog();
  const mesh = splitNonManifold(tidyFaces(file, log), log);
  const { labels, parts } = components(mesh, twinsOf(mesh.faces));
  const large = parts
    .filter((part) => part.area > 0 && isLarge(part, parts[0]))
    .slice(0, MOST_PIECES)
    .map(({ label }) => label);
  const facesWith = (passes: (label: number) => boolean): Mesh =>
    compact(keepFaces(mesh, (face) => passes(labels[face])));
  return {
    large: large.map((own) => facesWith((label) => label === own)),
    rest: facesWith((label) => !large.includes(label)),
  };
}
