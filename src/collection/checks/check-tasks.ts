import { vertexCorners } from '../../mesh/adjacency.ts';
import { positionOf, vertexPoint } from '../../mesh/mesh.ts';
import { gather } from '../../numeric/arrays.ts';
import type { Alignment } from '../../pair/alignment.ts';
import { denseMap } from '../../pair/dense-map.ts';
import type { Surface } from '../../surface/surface.ts';
import { isCopy } from './duplicates.ts';
import { flatEndOf, shaftEndOf, type ShaftEnd } from './shaft-length.ts';
import { stretchesOf, type Stretches } from './slice-spacing.ts';

/** What the checks ask of the surfaces themselves, which go by their ids. */
export interface CheckTasks {
  isCopy(a: string, b: string, alignment: Alignment): Promise<boolean>;
  stretches(a: string, b: string, alignment: Alignment): Promise<Stretches>;
  hasFlatEnd(id: string): Promise<boolean>;
  /** The reference itself has no alignment. */
  shaftEnd(id: string, reference: string, alignment: Alignment | null): Promise<ShaftEnd | null>;
}

export function checkTasks(surface: (id: string) => Promise<Surface>): CheckTasks {
  return {
    isCopy: async (a, b, alignment) => isCopy(await surface(a), await surface(b), alignment),
    async stretches(id, other, alignment) {
      const [a, b] = [await surface(id), await surface(other)];
      return stretchesOf(b.mesh, ...mappedNodes(a, b, alignment), alignment.mirrored);
    },
    hasFlatEnd: async (id) => flatEndOf((await surface(id)).mesh) !== null,
    async shaftEnd(id, reference, alignment) {
      const [a, b] = [await surface(id), await surface(reference)];
      return shaftEndOf(a.mesh, b.mesh, ...mappedNodes(a, b, alignment), alignment?.mirrored ?? false);
    },
  };
}

/** A's nodes and their images on B, each in its file's coordinates. */
function mappedNodes(a: Surface, b: Surface, alignment: Alignment | null): [Float64Array, Float64Array] {
  const points = gather(a.mesh.positions, 3, a.nodes.vertices);
  if (!alignment) return [points, points];
  const [{ forward }, corners] = [denseMap(a, b, alignment), vertexCorners(a.mesh)];
  const images = [...a.nodes.vertices].flatMap((vertex) =>
    positionOf(b.mesh, forward(vertexPoint(corners[vertex]))),
  );
  return [points, Float64Array.from(images)];
}
