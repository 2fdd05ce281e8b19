import { lab } from 'd3-color';
import { isDisk } from '../../disk/chart.ts';
import { positionsOf, type SurfacePoint } from '../../mesh/mesh.ts';
import { interleave, sum } from '../../numeric/arrays.ts';
import { memoize } from '../../numeric/memo.ts';
import { axesAbout } from '../../numeric/principal-axes.ts';
import { lengthAt, type Vec3 } from '../../numeric/vec3.ts';
import type { Surface } from '../../surface/surface.ts';

/** What has no counterpart, as sRGB from 0 to 1. It is darker than any matched colour that is as dull. */
export const lostColour: Vec3 = [0.45, 0.45, 0.46];

/** The rim of the ball of colours lies this many standard deviations from a surface's centre. */
const SPREADS_TO_RIM = 2;

/**
 * The colour of a point of the unit ball, as sRGB from 0 to 1. Its equator is laid flat in CIELAB, so equal steps
 * look equal, and tilted, so that red and green differ in lightness too. The third axis is lightness alone.
 */
export function matchedColour(x: number, y: number, z = 0): Vec3 {
  if (Number.isNaN(x)) return lostColour;
  const { r, g, b } = lab(69 - 9 * x + 9 * y + 9 * z, 11 + 50 * x - 10 * y, 8 + 53 * y).rgb();
  return [r / 255, g / 255, b / 255];
}

/** r, g, b bytes for each x, y, z of the ball. NaN is a point without a counterpart. */
export function matchedColours(coordinates: Float64Array): Uint8Array {
  const colours = new Uint8Array(coordinates.length);
  for (let k = 0; 3 * k < coordinates.length; k++) {
    const colour = matchedColour(coordinates[3 * k], coordinates[3 * k + 1], coordinates[3 * k + 2]);
    for (let channel = 0; channel < 3; channel++)
      colours[3 * k + channel] = Math.round(255 * colour[channel]);
  }
  return colours;
}

/**
 * x, y, z in the ball of colours for each working vertex, whatever the surface's pose. A disk lies on the equator.
 * Any other surface fills the ball, with its length from blue to yellow, which nearly everyone can tell apart.
 */
export const colourCoordinates = memoize((surface: Surface): Float64Array => {
  const { points, areas } = surface;
  if (isDisk(surface)) return inEquator(surface.disk);
  const [length, width, depth] = axesAbout([0, 0, 0], points, areas).map(([x, y, z]) => {
    const along = areas.map((_, k) => x * points[3 * k] + y * points[3 * k + 1] + z * points[3 * k + 2]);
    // The floor is for a flat surface.
    const reach = SPREADS_TO_RIM * Math.sqrt(Math.max(sum(along.map((t, k) => areas[k] * t * t)), 1e-6));
    return along.map((value) => value / reach);
  });
  const coordinates = interleave([width, length, depth]);
  for (let at = 0; at < coordinates.length; at += 3) {
    const reach = Math.max(lengthAt(coordinates, at), 1);
    for (let axis = 0; axis < 3; axis++) coordinates[at + axis] /= reach;
  }
  return coordinates;
});

/** The same for some points of the surface. With the images of B's vertices, it carries A's colours to B. */
export function carriedCoordinates(
  surface: Surface,
  points: (SurfacePoint & { lost?: boolean })[],
): Float64Array {
  return withoutLost(
    positionsOf({ faces: surface.mesh.faces, positions: colourCoordinates(surface) }, points),
    points,
  );
}

/** Puts NaN in place of the three numbers of each point that is lost. */
export function withoutLost(triples: Float64Array, points: { lost?: boolean }[]): Float64Array {
  for (let k = 0; k < points.length; k++) if (points[k].lost) triples.fill(NaN, 3 * k, 3 * k + 3);
  return triples;
}

const inEquator = (disk: Float64Array): Float64Array =>
  new Float64Array(1.5 * disk.length).map((_, k) => (k % 3 === 2 ? 0 : disk[k - Math.floor(k / 3)]));
