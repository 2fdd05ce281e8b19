import { bisect, cumsum, range } from 'd3-array';
import { cross, distance, norm, subtract } from '../numeric/vec3.ts';
import type { Crown } from './crown.ts';

const RINGS = 40;
const SECTORS = 96;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export interface Scatter {
  /** u, v of each point, those of the rim first. */
  chart: Float64Array;
  rimCount: number;
}

/** Points of the chart that are evenly spread over the crown, as many as make about `faces` triangles. */
export function scatter(crown: Crown, faces: number, random: () => number): Scatter {
  const grid = range(RINGS + 1).map((ring) =>
    range(SECTORS + 1).map((sector) => crown(...polar(ring / RINGS, sector / SECTORS))),
  );
  const sectorAreas = range(RINGS).map((ring) => {
    const [inner, outer] = [grid[ring], grid[ring + 1]];
    return cumsum(
      range(SECTORS),
      (k) => norm(cross(subtract(outer[k], inner[k + 1]), subtract(outer[k + 1], inner[k]))) / 2,
    );
  });
  const ringAreas = cumsum(sectorAreas, (areas) => areas[SECTORS - 1]);
  const rimLengths = cumsum(range(SECTORS), (k) => distance(grid[RINGS][k], grid[RINGS][k + 1]));

  const edge = Math.sqrt((4 * ringAreas[RINGS - 1]) / (Math.sqrt(3) * faces));
  const rimCount = Math.round(rimLengths[SECTORS - 1] / edge);
  const innerCount = Math.round((faces + 2 - rimCount) / 2);
  const phase = random();
  const rim = range(rimCount).map((k) => polar(1, quantile(rimLengths, (k + phase) / rimCount)));
  // A jittered sunflower spiral, through the inverse of the area's distribution. The rim's points own the last strip.
  const inner = range(innerCount).map((k) => {
    const radius = quantile(ringAreas, (k + 0.5) / (innerCount + rimCount / 2));
    const turn = (phase + k * GOLDEN_RATIO + (0.8 * random()) / rimCount) % 1;
    return polar(radius, quantile(sectorAreas[Math.floor(radius * RINGS)], turn));
  });
  return { chart: Float64Array.from([...rim, ...inner].flat()), rimCount };
}

function polar(radius: number, turns: number): [number, number] {
  return [radius * Math.cos(2 * Math.PI * turns), radius * Math.sin(2 * Math.PI * turns)];
}

/** How far along a running total, from 0 to 1, it reaches `share` of its end. */
function quantile(totals: Float64Array, share: number): number {
  const target = share * totals[totals.length - 1];
  const step = bisect(totals, target);
  const before = totals[step - 1] ?? 0;
  return (step + (target - before) / (totals[step] - before)) / totals.length;
}
