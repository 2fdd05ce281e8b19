// A lower molar's crown as a map from the unit disk, its chart. One point of the chart is the same
// anatomical point on every crown. x is mesial, y lingual and z occlusal.
import type { Vec3 } from '../numeric/vec3.ts';
import type { Form } from './species.ts';

export type Crown = (u: number, v: number) => Vec3;

/** A point of the plan: the crown from above, before its outline is given to it. */
type Site = readonly [x: number, y: number];

const sites = {
  protoconid: [0.38, -0.5],
  metaconid: [0.3, 0.62],
  paraconid: [0.76, 0.28],
  hypoconid: [-0.5, -0.57],
  entoconid: [-0.53, 0.61],
  hypoconulid: [-0.83, 0.08],
  'paracristid bend': [0.77, -0.17],
  'protocristid notch': [0.34, 0.06],
  'cristid obliqua end': [0.16, -0.2],
  'talonid notch': [-0.14, 0.77],
  'talonid basin': [-0.3, 0.1],
  'trigonid basin': [0.57, 0.06],
  hypoflexid: [-0.04, -0.86],
  'mesiobuccal wall': [0.6, -0.78],
  'distobuccal wall': [-0.65, -0.74],
  'lingual wall': [-0.1, 0.98],
} satisfies Record<string, Site>;

const cusps = ['protoconid', 'metaconid', 'paraconid', 'hypoconid', 'entoconid', 'hypoconulid'] as const;

/** The plan's radius is sin(DOME × the chart's). Past a right angle, the walls tuck in above the rim. */
const DOME = 1.85;
/** The chart's radius at which the walls begin. */
const SHOULDER = 0.47;
/** Cusps, crests and floor melt into each other over about this height. */
const FILLET = 0.06;

/** Where each landmark lies in the chart. */
export const chartLandmarks = Object.entries(sites).map(([label, [x, y]]) => {
  const radius = Math.hypot(x, y);
  const stretch = Math.asin(radius) / DOME / radius;
  return { label, u: x * stretch, v: y * stretch };
});

export function crownOf(form: Form): Crown {
  const relief = occlusalRelief(form);
  return (u, v) => {
    const radius = Math.sqrt(u * u + v * v) || Number.MIN_VALUE;
    const stretch = Math.sin(DOME * radius) / radius;
    const x = u * stretch;
    const y = v * stretch;
    const descent = Math.max(0, radius - SHOULDER) / (1 - SHOULDER);
    const wall = descent * descent * (1.6 - 0.6 * descent);
    // The enamel reaches lowest on the buccal side, and rises between neighbouring teeth.
    const rim = 0.1 * y + 0.14 * x * x + 0.05 * x - 0.1;
    return outlined(form, x, y, (1 - wall) * relief(x, y) + wall * rim);
  };
}

/** The height over the plan: a smooth maximum of two basins' floors, the cusps and the crests. */
function occlusalRelief(form: Form): (x: number, y: number) => number {
  const ridges = ridgesOf(form);
  const step = 0.72 * (form.paraconid - form.basin);
  const [basinX, basinY] = sites['talonid basin'];
  return (x, y) => {
    const fromBasin = (x - basinX) ** 2 + (y - basinY) ** 2;
    const bowl = 0.3 * Math.tanh(1.6 * fromBasin);
    // The flanks that face the basin are hollowed.
    const hollow = 0.4 * Math.max(0, 1 - fromBasin / 0.42) ** 2;
    const floor = form.basin - 0.1 + bowl + (step - 0.2) / (1 + Math.exp(14 * (0.28 - x)));
    let total = 1;
    for (const ridge of ridges) {
      const above = (ridgeHeight(ridge, x, y) - hollow - floor) / FILLET;
      if (above > -12) total += Math.exp(above);
    }
    return floor + FILLET * Math.log(total);
  };
}

/** A roof that falls away from a sagging line. A cusp is a ridge of no length. */
interface Ridge {
  from: Vec3;
  along: Vec3;
  sag: number;
  slope: number;
  rounding: number;
}

function ridgesOf(form: Form): Ridge[] {
  const at = (site: keyof typeof sites, height: number): Vec3 => [sites[site][0], sites[site][1], height];
  const below = (cusp: (typeof cusps)[number]): Vec3 => at(cusp, form[cusp] - 0.12);
  const crest = (from: Vec3, to: Vec3, sag: number): Ridge => ({
    from,
    along: [to[0] - from[0], to[1] - from[1], to[2] - from[2]],
    sag: sag * form.notch,
    slope: 0.95 * form.steepness,
    rounding: 0.65 * form.bluntness,
  });
  const bend = at('paracristid bend', form.paraconid - 0.1);
  const notch = at('talonid notch', form.basin + 0.17);
  return [
    ...cusps.map((cusp): Ridge => ({
      from: at(cusp, form[cusp]),
      along: [0, 0, 0],
      sag: 0,
      slope: form.steepness,
      rounding: form.bluntness,
    })),
    crest(below('protoconid'), bend, 0.3),
    crest(bend, below('paraconid'), 0.2),
    crest(below('protoconid'), below('metaconid'), 1.2),
    crest(below('hypoconid'), at('cristid obliqua end', form.basin + 0.27), 0.3),
    crest(below('hypoconid'), below('hypoconulid'), 0.4),
    crest(below('hypoconulid'), below('entoconid'), 0.5),
    crest(below('entoconid'), notch, 0.1),
    crest(notch, below('metaconid'), 0.6),
  ];
}

function ridgeHeight({ from, along, sag, slope, rounding }: Ridge, x: number, y: number): number {
  const dx = x - from[0];
  const dy = y - from[1];
  const span = along[0] * along[0] + along[1] * along[1];
  const t = span && Math.min(1, Math.max(0, (dx * along[0] + dy * along[1]) / span));
  const squared = (dx - t * along[0]) ** 2 + (dy - t * along[1]) ** 2;
  // Easing the line's ends keeps the roof free of creases there.
  const line = from[2] + along[2] * t * t * (3 - 2 * t) - sag * (4 * t * (1 - t)) ** 2;
  return line - slope * (Math.sqrt(squared + rounding * rounding) - rounding);
}

/** Squares the round plan, pinches it between trigonid and talonid, and leans the cusps lingually. */
function outlined(form: Form, x: number, y: number, z: number): Vec3 {
  const corner = 1 + 0.62 * x * x * y * y;
  const pinch = form.waist * Math.exp(-22 * (x + 0.04) ** 2) * y * y * (0.7 - 0.4 * y);
  const across = y * corner * (1 - form.taper * x) * (1 - pinch) + 0.04 * z * z;
  const ahead = x * corner * form.length + form.skew * y + 0.07 * z;
  return [form.size * ahead, form.size * across, form.size * z];
}
