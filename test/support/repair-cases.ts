import { storageFaults, surfaceFaults } from './damage.ts';
import { gridMesh, ringMesh } from './shapes.ts';
import { distance, vec3At, type Vec3 } from '../../src/numeric/vec3.ts';
import { Locator } from '../../src/mesh/locator.ts';
import { faceCount, faceNormal, positionOf, vertexCount, type Mesh } from '../../src/mesh/mesh.ts';
import { repairToDisk } from '../../src/mesh/repair.ts';
import { keepFaces } from '../../src/mesh/subset.ts';

export const repair = (mesh: Mesh, minVertices = 1) => repairToDisk(mesh, { minVertices });
export const meshOf = (positions: number[], faces: number[]) => ({
  positions: Float64Array.from(positions),
  faces: Uint32Array.from(faces),
});
export const points = (mesh: Mesh) =>
  Array.from({ length: vertexCount(mesh) }, (_, v) => vec3At(mesh.positions, v));
export const normals = (mesh: Mesh) =>
  Array.from({ length: faceCount(mesh) }, (_, face) => faceNormal(mesh, face));
export const without = (mesh: Mesh, inside: (point: Vec3) => boolean) =>
  keepFaces(mesh, (face) => !inside(positionOf(mesh, { face, weights: [1 / 3, 1 / 3, 1 / 3] })));
export const farthest = (from: Vec3[], mesh: Mesh, locator = new Locator(mesh)) =>
  from.reduce((most, point) => Math.max(most, distance(point, positionOf(mesh, locator.nearest(point)))), 0);

/** The unit sphere from its north pole down to the polar angle `reach`. */
export const cap = (rings: number, reach = Math.PI / 2) =>
  ringMesh(rings, (x, y) => {
    const [polar, azimuth] = [reach * Math.hypot(x, y), Math.atan2(y, x)];
    return [Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), Math.cos(polar)];
  });
export const dome = gridMesh(30, 30, 1, (u, v) => [u, v, 0.25 * Math.sin(3.1 * u) * Math.sin(3.1 * v)]);
export const flat = gridMesh(40, 40, 2, (u, v) => [u, v, 0]);
export const faults = { ...surfaceFaults, ...storageFaults };
