// Meshes with more surface than their outside, made of balls.
import type { Mesh } from '../../src/mesh/mesh.ts';
import type { Vec3 } from '../../src/numeric/vec3.ts';
import { ringMesh } from './shapes.ts';

const onBall = (radius: number, polar: number, azimuth: number): Vec3 => [
  radius * Math.sin(polar) * Math.cos(azimuth),
  radius * Math.sin(polar) * Math.sin(azimuth),
  radius * Math.cos(polar),
];

/** A ball from its top down to the `polar` angle, moved along x. */
export const ball = (radius: number, { polar = 3.1, shift = 0 } = {}): Mesh =>
  ringMesh(24, (x, y) => {
    const point = onBall(radius, polar * Math.hypot(x, y), Math.atan2(y, x));
    return point.with(0, point[0] + shift) as Vec3;
  });

/** One closed surface: a ball of radius 1, whose inner wall of radius 0.9 is joined to it round a small mouth. */
export const hollowBall = (): Mesh =>
  ringMesh(60, (x, y) => {
    const along = Math.hypot(x, y);
    return onBall(along < 0.51 ? 1 : 0.9, 5.8 * Math.min(along, 1.001 - along), Math.atan2(y, x));
  });
