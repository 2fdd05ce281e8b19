import { quantile } from 'd3-array';
import type { DiskSurface } from '../../../disk/chart.ts';
import { densityAt } from '../../../disk/density.ts';
import { vertexDensities, type Neighbourhood } from '../../../disk/neighbourhood.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { MapFields, VertexFields } from '../../../workers/pair/map-fields.ts';
import { BONE } from '../../scene/layer.ts';
import { rampColours, ramps } from '../../scene/ramps.ts';
import { figure } from '../../ui/format.ts';
import type { ColourKey } from '../../ui/legend.tsx';
import type { paints } from '../exploring.ts';
import { bySide, sideNames, type SideName } from '../sides.ts';

/** What covers a surface, vertex by vertex. */
export interface Paint {
  colours?: Uint8Array | string;
  /** The colours are for the vertices of a sheet, and not of its surface. */
  ofSheet?: boolean;
  checker?: Float32Array;
  key?: ColourKey;
  /** What the key's numbers mean, where nothing else says it. */
  explanation?: string;
}

export const sideColours = { a: '#f0a44a', b: '#74b4e4' };

/** Light enough to keep the relief of what has no counterpart in sight. */
const LOST_GREY = [150, 157, 166];

/** A few extreme vertices should not flatten the colours of the rest. NaN does not count. */
const upperEnd = (values: Iterable<number>, share: number): number => quantile(values, share) ?? 0;

const densitiesOf = memoize(({ disk, density }: DiskSurface) =>
  new Float64Array(disk.length / 2).map((_, k) => densityAt(density, disk[2 * k], disk[2 * k + 1])),
);

/** Both sides have one scale, so that their colours can be compared. */
function densityPaints(
  values: Record<SideName, Float64Array | null>,
  ofSheet: boolean,
): Record<SideName, Paint | null> {
  const high = Math.max(...sideNames.map((side) => upperEnd(values[side] ?? [], 0.99)));
  const explanation =
    'The density says how much surface is squeezed into each place of the disk, so cusps and knobs show as peaks.';
  const ramp = ofSheet ? ramps.shadedDensity : ramps.density;
  const key = { title: 'Density, μ', ramp, low: '0', high: `≥ ${figure(high)}` };
  return bySide(
    (side) =>
      values[side] && {
        colours: rampColours(values[side], ramp, 0, high),
        ofSheet,
        key,
        explanation,
      },
  );
}

export const diskDensityPaints = memoize((disks: Record<SideName, DiskSurface | null>) =>
  densityPaints(
    bySide((side) => disks[side] && densitiesOf(disks[side])),
    false,
  ),
);

export const neighbourhoodDensityPaints = (
  pair: Record<SideName, Neighbourhood>,
): Record<SideName, Paint | null> =>
  densityPaints(
    bySide((side) => vertexDensities(pair[side])),
    true,
  );

export function costPaint(costs: Float32Array): Paint {
  const [low, high] = [upperEnd(costs, 0), upperEnd(costs, 0.9)];
  return {
    colours: rampColours(costs, ramps.cost, low, high),
    key: { title: 'Unlikeness, d', ramp: ramps.cost, low: figure(low), high: `≥ ${figure(high)}` },
    explanation:
      'The colour compares each place’s neighbourhood with the chosen point’s: yellow is most alike.',
  };
}

/** Null where the surface stays bare, as it does until the fields have come. */
export function mapPaint(paint: keyof typeof paints, side: SideName, fields: MapFields | null): Paint | null {
  if (!fields) return paint === 'overlay' ? { colours: sideColours[side] } : null;
  const own = fields[side];
  const bothSides = (name: 'residuals' | 'signed'): number[] => [...fields.a[name], ...fields.b[name]];
  switch (paint) {
    case 'plain':
      return evenPaint(BONE, own);
    case 'overlay':
      return evenPaint(sideColours[side], own);
    case 'colours':
      return { colours: own.colours };
    case 'checker':
      return { colours: own.colours, checker: own.checker };
    case 'residual': {
      const high = upperEnd(bothSides('residuals'), 0.99);
      return {
        colours: greyWhereLost(rampColours(own.residuals, ramps.residual, 0, high), own),
        key: { title: 'Residual, B’s units', ramp: ramps.residual, low: '0', high: `≥ ${figure(high)}` },
      };
    }
    case 'signed': {
      const reach = upperEnd(bothSides('signed').map(Math.abs), 0.98);
      return {
        colours: greyWhereLost(rampColours(own.signed, ramps.signed, -reach, reach), own),
        key: {
          title: 'A inside or outside B',
          ramp: ramps.signed,
          low: `−${figure(reach)}`,
          high: `+${figure(reach)}`,
        },
      };
    }
  }
}

function evenPaint(colour: string, fields: VertexFields): Paint {
  if (!fields.residuals.some(Number.isNaN)) return { colours: colour };
  return {
    colours: greyWhereLost(
      rampColours(fields.residuals, () => colour, 0, 1),
      fields,
    ),
  };
}

function greyWhereLost(colours: Uint8Array, { residuals }: VertexFields): Uint8Array {
  residuals.forEach((residual, vertex) => Number.isNaN(residual) && colours.set(LOST_GREY, 3 * vertex));
  return colours;
}
