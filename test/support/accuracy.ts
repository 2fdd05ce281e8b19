// Cases with a known answer, for the tests and the accuracy benchmark. Errors are in units of the root of B's area.
import { readdirSync, readFileSync } from 'node:fs';
import { align } from '../../src/pair/align.ts';
import type { Pin } from '../../src/align/pins.ts';
import { denseMap, type PointMap } from '../../src/pair/dense-map.ts';
import { Original } from '../../src/align/map/original.ts';
import { prepareDisk } from '../../src/pair/prepare.ts';
import { defaultSettings, type CompareSettings } from '../../src/pair/settings.ts';
import { rootArea, type Surface } from '../../src/surface/surface.ts';
import { syntheticMolar, trueMap } from '../../src/examples/molars.ts';
import { readLandmarks } from '../../src/formats/read-landmarks.ts';
import { readMesh } from '../../src/formats/read-mesh.ts';
import { Locator } from '../../src/mesh/locator.ts';
import { positionOf, vertexCount, type Mesh } from '../../src/mesh/mesh.ts';
import { applyRigid, fitRigid } from '../../src/numeric/rigid.ts';
import { distance, vec3At, type Vec3 } from '../../src/numeric/vec3.ts';
import { dataPath, molarPath } from './data.ts';
import { bumpySheet, gridMesh, movedCopy } from './shapes.ts';

/** A pair fails above this landmark error. */
export const FAILS_ABOVE = 0.15;

export const mean = (values: number[]) => values.reduce((p, q) => p + q, 0) / values.length;
export const loadMesh = async (path: string) => (await readMesh(readFileSync(path), path)).mesh;

/** A surface, and points on it that are homologous to those of its partners. */
export interface Marked {
  surface: Surface;
  /** As its file has it, where the surface may be a decimated copy. */
  mesh?: Mesh;
  points: (Vec3 | null)[];
}

/** The points that both have. */
const shared = (a: Marked, b: Marked) =>
  a.points.flatMap((point, k) => (point && b.points[k] ? [[point, b.points[k]]] : []));

export function meanError(from: Marked, to: Marked, map: PointMap): number {
  const [source, target] = [new Original(from.surface), new Original(to.surface, to.mesh)];
  const misses = shared(from, to).map(([point, partner]) =>
    distance(target.position(map(source.locate(point))), partner),
  );
  return mean(misses) / rootArea({ mesh: target.fileMesh });
}

/** Pins at the points of these numbers. */
export const pinsAt = (a: Marked, b: Marked, numbers: number[]): Pin[] =>
  numbers.map((k) => ({
    label: `L${k + 1}`,
    a: new Original(a.surface).locate(a.points[k] as Vec3),
    b: new Original(b.surface).locate(b.points[k] as Vec3),
  }));

/** The alignment, and its error in each direction. */
export function judge(a: Marked, b: Marked, given: Partial<CompareSettings> = {}, pins: Pin[] = []) {
  const settings = { ...defaultSettings, ...given };
  const alignment = align(a.surface, b.surface, settings, pins);
  const { forward, backward } = denseMap(a.surface, b.surface, alignment, { ...settings, pins });
  return { ...alignment, errors: [meanError(a, b, forward), meanError(b, a, backward)] };
}

/** Whether a reflection fits the points better than a rotation. */
export function trulyMirrored(a: Marked, b: Marked): boolean {
  const pairs = shared(a, b);
  const misfit = (mirrored: boolean) => {
    const motion = fitRigid(
      pairs.flatMap(([point]) => point),
      pairs.flatMap(([, partner]) => partner),
      { mirrored },
    );
    return mean(pairs.map(([point, partner]) => distance(applyRigid(motion, point), partner) ** 2));
  };
  return misfit(true) < misfit(false);
}

export const landmarksIn = (path: string) => readLandmarks(readFileSync(path), path).specimens[0].landmarks;

export const landmarkedMolars = () =>
  readdirSync(dataPath('molars', 'landmarks')).map((file) => file.replace('.csv', ''));

export async function realMolar(name: string): Promise<Marked> {
  const points = landmarksIn(dataPath('molars', 'landmarks', `${name}.csv`)).map(({ position }) => position);
  return { surface: await prepareDisk(await loadMesh(molarPath(name))), points };
}

/** Every 11th vertex of `a`, and where each belongs on `b`. */
export async function knownPair(
  a: Mesh,
  b: Mesh,
  imageOf: (vertex: number) => Vec3,
): Promise<[Marked, Marked]> {
  const vertices = Array.from({ length: Math.floor(vertexCount(a) / 11) }, (_, k) => 11 * k);
  return [
    { surface: await prepareDisk(a), points: vertices.map((vertex) => vec3At(a.positions, vertex)) },
    { surface: await prepareDisk(b), points: vertices.map(imageOf) },
  ];
}

export function syntheticPair(first: number, second: number) {
  const [a, b] = [syntheticMolar(first), syntheticMolar(second)];
  const images = trueMap(a, b);
  return knownPair(a.mesh, b.mesh, (vertex) => vec3At(images, vertex));
}

/** A bumpy sheet, and the same rolled with another triangulation. A bump is stretched by height × roll / length. */
export function rolledPair(seed: number, roll: number, { length = 1.3, height = 0.04 } = {}) {
  const rolled = bumpySheet(seed, { roll, length, height });
  const [columns, rows] = [Math.round(55 * Math.sqrt(length)), Math.round(55 / Math.sqrt(length))];
  const chart = gridMesh(columns, rows, seed, (u, v) => [u, v, 0]).positions;
  return knownPair(
    gridMesh(columns, rows, seed, bumpySheet(seed, { length, height })),
    gridMesh(columns, rows, seed + 100, rolled),
    (vertex) => rolled(chart[3 * vertex], chart[3 * vertex + 1]),
  );
}

const scan = (name: string) => loadMesh(dataPath('files', 'scans', name));

/** The meshmonk template and one of its synthetic faces, which share a numbering, randomly posed. */
export async function facePair(number: number) {
  const face = await scan(`meshmonk-SIMPOP_0${number}.obj`);
  const { mesh, move } = movedCopy(face, number);
  return knownPair(await scan('meshmonk-Template.obj'), mesh, (vertex) =>
    move(vec3At(face.positions, vertex)),
  );
}

export const remeshings = ['noise1', 'noise2', 'smooth', 'high', 'low'];

/** The signdne molar and another version of it, randomly posed. Where the numbering differs, the nearest point is true. */
export async function remeshedPair(version: string) {
  const [normal, other] = [await scan('signdne-normal.ply'), await scan(`signdne-${version}.ply`)];
  const { mesh, move } = movedCopy(other, remeshings.indexOf(version));
  const locator = new Locator(other);
  return knownPair(normal, mesh, (vertex) =>
    move(
      vertexCount(other) === vertexCount(normal)
        ? vec3At(other.positions, vertex)
        : positionOf(other, locator.nearest(vec3At(normal.positions, vertex))),
    ),
  );
}
