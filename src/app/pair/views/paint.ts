import { quantile } from 'd3-array';
import { rgb } from 'd3-color';
import type { DiskSurface } from '../../../disk/chart.ts';
import { densityAt } from '../../../disk/density.ts';
import { vertexDensities, type Neighbourhood } from '../../../disk/neighbourhood.ts';
import { lostColour, matchedColour } from '../../../exports/pair/colours.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import type { MapFields } from '../../../workers/pair/map-fields.ts';
import type { Probed } from '../../../workers/pair/probing.ts';
import { LOST_GREY, type Layer } from '../../scene/layer.ts';
import type { KeyEntry } from '../../scene/printable.ts';
import { ramps } from '../../scene/ramps.ts';
import { figure } from '../../ui/format.ts';
import type { ColourKey } from '../../ui/legend.tsx';
import type { paints } from '../exploring.ts';
import { bySide, letter, sideNames, type SideName } from '../sides.ts';

/** What covers a surface, vertex by vertex. */
export interface Paint extends Pick<Layer, 'colours' | 'values' | 'scale' | 'checker'> {
  /** The values are for the vertices of a sheet, and not of its surface. */
  ofSheet?: boolean;
  key?: ColourKey;
  /** What its other colours mean, for a figure. */
  patches?: KeyEntry[];
  /** What the key's numbers mean, where nothing else says it. */
  explanation?: string;
}

export const sideColours = { a: '#f0a44a', b: '#74b4e4' };

export const cssColour = ([r, g, b]: Vec3): string => rgb(255 * r, 255 * g, 255 * b).formatHex();

/** Once round the rim of the matched colours. */
export const matchedHues = [0, 1, 2, 3, 4, 5].map((turn) =>
  cssColour(matchedColour(Math.cos(turn), Math.sin(turn))),
);

const densitiesOf = memoize(({ disk, density }: DiskSurface) =>
  new Float32Array(disk.length / 2).map((_, k) => densityAt(density, disk[2 * k], disk[2 * k + 1])),
);

/** Both sides have one scale, so that their colours can be compared. A few extreme vertices do not count for it. */
function densityPaints(
  values: Record<SideName, Float32Array | null>,
  ofSheet: boolean,
): Record<SideName, Paint | null> {
  const high = Math.max(...sideNames.map((side) => quantile(values[side] ?? [], 0.99) ?? 0));
  const explanation =
    'The density says how much surface is squeezed into each place of the disk, so cusps and knobs show as peaks.';
  const ramp = ofSheet ? ramps.shadedDensity : ramps.density;
  const key = { title: 'Density, μ', ramp, low: '0', high: `≥ ${figure(high)}` };
  return bySide(
    (side) =>
      values[side] && { values: values[side], scale: { ramp, low: 0, high }, ofSheet, key, explanation },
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
    bySide((side) => new Float32Array(vertexDensities(pair[side]))),
    true,
  );

export const costPaint = ({ costs, costRange: [low, high] }: Probed): Paint => ({
  values: costs,
  scale: { ramp: ramps.cost, low, high },
  key: { title: 'Unlikeness, d', ramp: ramps.cost, low: figure(low), high: `≥ ${figure(high)}` },
  explanation:
    'The colour compares each place’s neighbourhood with the chosen point’s: yellow is most alike.',
});

/** Null where the surface stays bare, as it does until the fields have come. `unit` is that of B's file. */
export function mapPaint(
  paint: keyof typeof paints,
  side: SideName,
  fields: MapFields | null,
  unit: string | null,
): Paint | null {
  const overlaid = {
    colours: sideColours[side],
    patches: [{ meaning: letter[side], colours: [sideColours[side]] }],
  };
  if (!fields) return paint === 'overlay' ? overlaid : null;
  const { colours, checker, residuals, signed, incomplete } = fields[side];
  const lost = (colour: string): KeyEntry[] =>
    incomplete ? [{ meaning: 'No counterpart', colours: [colour] }] : [];
  const greyed = { values: incomplete ? residuals : undefined, patches: lost(LOST_GREY) };
  const matched = {
    colours,
    patches: [
      { meaning: 'Matched points share a colour', colours: matchedHues },
      ...lost(cssColour(lostColour)),
    ],
  };
  switch (paint) {
    case 'plain':
      return incomplete ? greyed : null;
    case 'overlay':
      return { ...greyed, ...overlaid, patches: [...overlaid.patches, ...greyed.patches] };
    case 'colours':
      return matched;
    case 'checker':
      return { ...matched, checker };
    case 'residual': {
      const scale = { ramp: ramps.residual, low: 0, high: fields.reach.residuals };
      const key = {
        ...scale,
        title: `Residual, ${unit ?? 'B’s units'}`,
        low: '0',
        high: `≥ ${figure(scale.high)}`,
      };
      return { ...greyed, values: residuals, scale, key };
    }
    case 'signed': {
      const scale = { ramp: ramps.signed, low: -fields.reach.signed, high: fields.reach.signed };
      const title = `A inside or outside B${unit ? `, ${unit}` : ''}`;
      const key = { ...scale, title, low: `−${figure(scale.high)}`, high: `+${figure(scale.high)}` };
      return { ...greyed, values: signed, scale, key };
    }
  }
}
