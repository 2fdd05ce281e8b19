import { quantile } from 'd3-array';
import { densityAt } from '../../../disk/density.ts';
import type { DiskSurface } from '../../../disk/chart.ts';
import { diskColours } from '../../../exports/pair/colours.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { Result } from '../../../workers/pair/computing.ts';
import type { ColourKey } from '../../ui/legend.tsx';
import type { paints } from '../exploring.ts';
import { figure } from '../../ui/format.ts';
import { bySide, sideNames, type SideName } from '../sides.ts';
import type { Side } from '../store.ts';
import { rampColours, ramps } from '../../scene/ramps.ts';

/** What covers a surface, vertex by vertex. */
export interface Paint {
  colours?: Uint8Array | string;
  checker?: Float64Array;
  key?: ColourKey;
  /** What the key's numbers mean, where nothing else says it. */
  explanation?: string;
}

export const sideColours = { a: '#f0a44a', b: '#74b4e4' };

/** A few extreme vertices should not flatten the colours of the rest. */
const upperEnd = (values: Iterable<number>, share: number): number => quantile(values, share) ?? 0;

const densitiesOf = memoize(({ disk, density }: DiskSurface) =>
  new Float64Array(disk.length / 2).map((_, k) => densityAt(density, disk[2 * k], disk[2 * k + 1])),
);

/** Both disks have one scale, so that their colours can be compared. */
export const densityPaints = memoize(
  (sides: Record<SideName, Side | null>): Record<SideName, Paint | null> => {
    const values = bySide((side) => sides[side] && densitiesOf(sides[side].surface));
    const high = Math.max(...sideNames.map((side) => upperEnd(values[side] ?? [], 0.99)));
    const explanation =
      'The density says how much surface is squeezed into each place of the disk, so cusps show as peaks.';
    const key = { title: 'Density, μ', ramp: ramps.density, low: '0', high: `≥ ${figure(high)}` };
    return bySide(
      (side) =>
        values[side] && { colours: rampColours(values[side], ramps.density, 0, high), key, explanation },
    );
  },
);

export function costPaint(costs: Float32Array): Paint {
  const [low, high] = [upperEnd(costs, 0), upperEnd(costs, 0.9)];
  return {
    colours: rampColours(costs, ramps.cost, low, high),
    key: {
      title: 'Unlikeness, d',
      ramp: ramps.cost,
      low: figure(low),
      high: `≥ ${figure(high)}`,
    },
    explanation:
      'The colour compares each place’s neighbourhood with the chosen point’s: yellow is most alike.',
  };
}

/** Null where the dense map paints nothing. */
export function mapPaint(
  paint: keyof typeof paints,
  side: SideName,
  surface: DiskSurface,
  result: Result,
): Paint | null {
  const diskOfA = side === 'a' ? surface.disk : result.carriedDisk;
  switch (paint) {
    case 'plain':
      return null;
    case 'colours':
      return { colours: diskColours(diskOfA) };
    case 'checker':
      return { colours: diskColours(diskOfA), checker: diskOfA };
    case 'overlay':
      return { colours: sideColours[side] };
    case 'residual': {
      const high = upperEnd([...result.residuals.a, ...result.residuals.b], 0.99);
      return {
        colours: rampColours(result.residuals[side], ramps.residual, 0, high),
        key: { title: 'Residual, B’s units', ramp: ramps.residual, low: '0', high: `≥ ${figure(high)}` },
      };
    }
  }
}
