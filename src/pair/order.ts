import { rootArea, type Surface } from '../surface/surface.ts';

/**
 * Whether a pair is worked on as (b, a), so that swapping the two changes no result. The order goes by the
 * spread of the area about its centroid, which moving, scaling or renumbering a mesh leaves alone.
 */
export function isSwapped(a: Surface, b: Surface): boolean {
  const difference = spread(a) - spread(b);
  return difference === 0 ? a.key > b.key : difference > 0;
}

const spread = (surface: Surface): number => surface.scale / rootArea(surface);
