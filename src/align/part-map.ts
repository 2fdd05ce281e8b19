import { distance } from '../numeric/vec3.ts';
import type { Surface } from '../surface/surface.ts';
import type { DenseMap, PointMap } from './candidate.ts';
import { inFrame } from './pins.ts';
import type { Warp, Warps } from './warps.ts';

export const LOST = { reach: 0.03 };

/** Marks as lost each point that the warp leaves far from the other surface, or whose round trip misses. */
export function withLosses(a: Surface, b: Surface, warps: Warps, map: DenseMap): DenseMap {
  const judged =
    (from: Surface, to: Surface, warp: Warp, there: PointMap, back: PointMap): PointMap =>
    (point) => {
      const [place, image] = [inFrame(from, point), there(point)];
      const miss = Math.max(
        distance(warp.at(place), inFrame(to, image)),
        distance(place, inFrame(from, back(image))),
      );
      return miss > LOST.reach ? { ...image, lost: true } : image;
    };
  return {
    forward: judged(a, b, warps.forward, map.forward, map.backward),
    backward: judged(b, a, warps.backward, map.backward, map.forward),
  };
}
