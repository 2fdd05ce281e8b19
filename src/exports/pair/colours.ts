import { lab } from 'd3-color';
import type { DiskSurface } from '../../disk/chart.ts';
import { interpolate, type SurfacePoint } from '../../mesh/mesh.ts';
import type { Vec3 } from '../../numeric/vec3.ts';

/**
 * The colour of a point of the disk, as sRGB from 0 to 1. The disk is laid flat in CIELAB, so equal steps
 * look equal, and tilted, so that red and green differ in lightness too.
 */
export function diskColour(re: number, im: number): Vec3 {
  const { r, g, b } = lab(69 - 9 * re + 9 * im, 11 + 50 * re - 10 * im, 8 + 53 * im).rgb();
  return [r / 255, g / 255, b / 255];
}

/** r, g, b bytes for each re, im. */
export function diskColours(disk: Float64Array): Uint8Array {
  const colours = new Uint8Array(1.5 * disk.length);
  for (let k = 0; 2 * k < disk.length; k++) {
    const colour = diskColour(disk[2 * k], disk[2 * k + 1]);
    for (let channel = 0; channel < 3; channel++)
      colours[3 * k + channel] = Math.round(255 * colour[channel]);
  }
  return colours;
}

/** re, im in a surface's disk for each of some points on it. With the images of B's vertices, it carries A's disk to B. */
export function carriedDisk(surface: DiskSurface, points: SurfacePoint[]): Float64Array {
  const disk = new Float64Array(2 * points.length);
  points.forEach((point, k) => disk.set(interpolate(surface.mesh.faces, surface.disk, 2, point), 2 * k));
  return disk;
}
