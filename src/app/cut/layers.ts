import { color } from 'd3-color';
import { faceCount, vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { leastBy } from '../../numeric/arrays.ts';
import { centroid } from '../../numeric/rigid.ts';
import { add, cross, scale, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { allInFrame, type Frame } from '../scene/frame.ts';
import type { Layer, Shape } from '../scene/layer.ts';
import type { Mark } from '../scene/marks.ts';
import { normalOf, rightOf, type Blade } from './blade.ts';

export const tints = { kept: '#f3e3c3', other: '#9dbdd6', dropped: '#7f8a96', plane: '#2f95d0' };

const DISC_SIDES = 72;
const HOOP_HEIGHT = 0.005;

/** Parts to choose from and parts that go, as one layer, so that whichever is in front takes a click. */
export function partsLayer(frame: Frame, parts: Mesh[], chosen: number, dropped: Mesh[]): Layer {
  const meshes = [...parts, ...dropped];
  const total = (count: (mesh: Mesh) => number): number =>
    3 * meshes.reduce((sum, mesh) => sum + count(mesh), 0);
  const shape = { positions: new Float32Array(total(vertexCount)), faces: new Uint32Array(total(faceCount)) };
  const colours = new Uint8Array(shape.positions.length);
  let [vertex, corner] = [0, 0];
  meshes.forEach((mesh, index) => {
    const tint = tints[index >= parts.length ? 'dropped' : index === chosen ? 'kept' : 'other'];
    const { r = 0, g = 0, b = 0 } = color(tint)?.rgb() ?? {};
    const rgb = [r, g, b];
    shape.positions.set(allInFrame(frame, mesh.positions), 3 * vertex);
    for (const own of mesh.faces) shape.faces[corner++] = vertex + own;
    for (const end = vertex + vertexCount(mesh); vertex < end; vertex++) colours.set(rgb, 3 * vertex);
  });
  return { shape, colours };
}

/** The part that a face of `partsLayer` belongs to, or −1. */
export function partOfFace(parts: Mesh[], face: number): number {
  let end = 0;
  return parts.findIndex((part) => face < (end += faceCount(part)));
}

/** Each part's number in the list, on the front of it. */
export const partNumbers = (frame: Frame, parts: Mesh[], chosen: number): Mark[] =>
  parts.map(({ positions }, index) => ({
    position: frontOf(allInFrame(frame, positions)),
    symbol: index === chosen ? 'diamond' : 'dot',
    colour: index === chosen ? tints.kept : tints.other,
    size: index === chosen ? 6 : 4,
    label: String(index + 1),
    persistent: true,
  }));

/** A vertex near the middle, on the side of the viewer. */
function frontOf(model: Float32Array): Vec3 {
  const [x, y] = centroid(model);
  const points = Array.from({ length: model.length / 3 }, (_, vertex) => vec3At(model, vertex));
  return leastBy(points, (point) => Math.hypot(point[0] - x, point[1] - y) - point[2] / 2);
}

/** A little wider than the model, seen along the blade's normal. */
export function discRadius(blade: Blade, model: Float32Array): number {
  const [[nx, ny, nz], [px, py, pz]] = [normalOf(blade), blade.pivot];
  let widest = 0;
  for (let k = 0; k < model.length; k += 3) {
    const x = model[k] - px, y = model[k + 1] - py, z = model[k + 2] - pz; // prettier-ignore
    widest = Math.max(widest, x * x + y * y + z * z - (x * nx + y * ny + z * nz) ** 2);
  }
  return Math.min(Math.sqrt(widest) + 0.18, 1.02);
}

/** The blade as a pane of glass, and a hoop round it that shows also edge-on. */
export function bladeLayers(blade: Blade, radius: number): [pane: Layer, hoop: Layer] {
  const normal = normalOf(blade);
  const u = rightOf(blade);
  const v = cross(normal, u);
  const circle = (size: number, rise: number): Vec3[] =>
    Array.from({ length: DISC_SIDES }, (_, side) => {
      const angle = (2 * Math.PI * side) / DISC_SIDES;
      const spoke = add(scale(u, size * Math.cos(angle)), scale(v, size * Math.sin(angle)));
      return add(add(blade.pivot, spoke), scale(normal, rise));
    });
  const edge = circle(radius, 0);
  const hoop = bands(
    edge,
    circle(radius + HOOP_HEIGHT, HOOP_HEIGHT),
    circle(radius + HOOP_HEIGHT, -HOOP_HEIGHT),
    edge,
  );
  return [
    { shape: bands(circle(0, 0), edge), colours: tints.plane, opacity: 0.25, unlit: true },
    { shape: hoop, colours: tints.plane, unlit: true },
  ];
}

/** Joins each circle to the next. */
function bands(...circles: Vec3[][]): Shape {
  const faces = Array.from({ length: (circles.length - 1) * DISC_SIDES }, (_, a) => {
    const b = (a + 1) % DISC_SIDES === 0 ? a + 1 - DISC_SIDES : a + 1;
    return [a, a + DISC_SIDES, b + DISC_SIDES, a, b + DISC_SIDES, b];
  });
  return { positions: Float32Array.from(circles.flat(2)), faces: Uint32Array.from(faces.flat()) };
}
