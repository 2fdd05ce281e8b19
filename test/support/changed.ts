// Second scans of real specimens, with their true poses and volumes, for the tests and the benchmark.
import { readFileSync } from 'node:fs';
import { sizeOf, volumeFrom } from '../../src/mesh/measures.ts';
import { locatorOf } from '../../src/mesh/locator.ts';
import { faceNormals, positionOf, vertexAreas, vertexNormals, type Mesh } from '../../src/mesh/mesh.ts';
import { vertexCorners } from '../../src/mesh/adjacency.ts';
import { next, previous } from '../../src/mesh/half-edges.ts';
import { decimate } from '../../src/mesh/repair/decimate.ts';
import { compact, keepFaces } from '../../src/mesh/subset.ts';
import { fullMesh } from '../../src/change/scan.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { applyMatrix4, centroid } from '../../src/numeric/rigid.ts';
import { add, distance, dot, normalize, scale, vec3At, type Vec3 } from '../../src/numeric/vec3.ts';
import { compare } from '../../src/pair/compare.ts';
import { prepare } from '../../src/pair/prepare.ts';
import type { Settings } from '../../src/pair/settings.ts';
import { atTrueSize } from '../../src/pair/true-size.ts';
import { loadMesh } from './accuracy.ts';
import { dataPath } from './data.ts';
import { movedCopy, quartered } from './shapes.ts';

export interface ChangedCase {
  name: string;
  /** The share of the area that changed. */
  share: number;
  before: Mesh;
  after: Mesh;
  lost: number;
  gained: number;
  move(point: Vec3): Vec3;
}

export function sharedCases(): { name: string; share: number; load(): Promise<ChangedCase> }[] {
  const [, ...rows] = readFileSync(dataPath('changed', 'cases.csv'), 'utf8').trim().split(/\r?\n/);
  return rows.map((line) => {
    const [before, name, , share, lost, gained, pose] = line.split(',');
    const load = async () => ({
      ...{ name, share: +share, lost: +lost, gained: +gained },
      before: await loadMesh(dataPath('changed', before)),
      after: await loadMesh(dataPath('changed', name)),
      move: (point: Vec3) => applyMatrix4(pose.split(' ').map(Number), point),
    });
    return { name, share: +share, load };
  });
}

/** As the command compares two meshes, but with few samples, which only the transport uses. */
export async function changeOf(a: Mesh, b: Mesh, given: Partial<Settings> = {}, reference?: Mesh) {
  const settings = { samples: 20, ...given };
  const [first, second] = [await prepare(a, settings), await prepare(b, settings)];
  return atTrueSize(first, second, await compare(first, second, settings), {
    files: () => ({ a, b }),
    reference,
  });
}

/** The RMS distance between the found and the true places of the vertices, over the root of the area. */
export function poseError({ before, move }: Pick<ChangedCase, 'before' | 'move'>, pose: number[]): number {
  const areas = vertexAreas(before);
  const miss = (point: Vec3) => distance(applyMatrix4(pose, point), move(point));
  const total = areas.reduce((sum, area, k) => sum + area * miss(vec3At(before.positions, k)) ** 2, 0);
  return Math.sqrt(total) / sizeOf(before) ** 2;
}

/** The part of the first scan that the second has in the same place. */
export function unchangedPatch({ before, after, move }: ChangedCase): Mesh {
  const nearest = (mesh: Mesh, point: Vec3) =>
    distance(point, positionOf(mesh, locatorOf(mesh).nearest(point)));
  const limit = 0.0012 * sizeOf(before);
  const same = Array.from(
    vertexAreas(before),
    (_, k) => nearest(after, move(vec3At(before.positions, k))) < limit,
  );
  return compact(keepFaces(before, (face) => vec3At(before.faces, face).every((vertex) => same[vertex])));
}

export interface Rescanning {
  /** `worn` presses down what stands above a plane. `grown` and `pitted` move a round patch along its normals. */
  kind?: 'worn' | 'grown' | 'pitted' | 'both';
  share?: number;
  /** These are shares of the root of the area. */
  depth?: number;
  noise?: number;
  /** Times as many faces. */
  resolution?: number;
  /** The share of the area that is cropped off, and how many holes there are. */
  crop?: number;
  holes?: number;
  /** Both files are multiplied by this. */
  unit?: number;
}

/** A changed specimen, scanned anew in a random pose. */
export async function rescanned(file: Mesh, seed: number, how: Rescanning = {}): Promise<ChangedCase> {
  const {
    kind,
    share = 0,
    depth = 0.02,
    noise = 0.0003,
    resolution = 1,
    crop = 0.04,
    holes = 0,
    unit = 1,
  } = how;
  const random = seededRandom(seed);
  const before = { ...file, positions: file.positions.map((x) => unit * x) };
  const clean = fullMesh(before);
  const size = sizeOf(clean);
  const fine = jittered(quartered(clean), random);
  const [areas, normals] = [vertexAreas(fine), smoothNormals(fine)];
  const points = Array.from(areas, (_, k) => vec3At(fine.positions, k));
  const anyPoint = () => points[Math.floor(random() * points.length)];
  const anyWay = () => normalize([random() - 0.5, random() - 0.5, random() - 0.5]);
  const levelAbove = (field: number[], part: number) => {
    const order = field.map((_, k) => k).sort((p, q) => field[q] - field[p]);
    let passed = 0;
    return field[order.find((k) => (passed += areas[k]) >= part * size ** 2) ?? order[0]];
  };

  const facing = points.reduce((total, _, k) => add(total, scale(vec3At(normals, k), areas[k])), [0, 0, 0]);
  const isCrown = Math.hypot(...facing) > 0.15 * size ** 2;
  const up = isCrown ? normalize(add(normalize(facing), scale(anyWay(), 0.2))) : anyWay();
  const heights = points.map((point) => dot(point, up));
  const positions = fine.positions.slice();
  const volume = () => volumeFrom({ positions, faces: fine.faces }, centroid(fine.positions));
  const changeBy = (move: (k: number) => Vec3) => {
    const start = volume();
    points.forEach((_, k) => positions.set(add(vec3At(positions, k), move(k)), 3 * k));
    return Math.abs(volume() - start);
  };
  const top = points[heights.indexOf(heights.reduce((p, q) => Math.max(p, q)))];
  const bump = (centre: Vec3, part: number, sign: number) => {
    const near = points.map((point) => -distance(point, centre));
    const radius = -levelAbove(near, part);
    const height = (k: number) => Math.max(0, 1 - (near[k] / radius) ** 2);
    return changeBy((k) => scale(vec3At(normals, k), sign * depth * size * height(k)));
  };
  let [lost, gained] = [0, 0];
  if (kind === 'worn') {
    const level = levelAbove(heights, share);
    const rise = dot(top, up) - level;
    lost = changeBy((k) =>
      scale(up, (-Math.min(depth * size, 0.8 * rise) * Math.max(0, heights[k] - level)) / rise),
    );
  }
  if (kind === 'pitted' || kind === 'both') lost = bump(top, kind === 'both' ? share / 2 : share, -1);
  if (kind === 'grown') gained = bump(top, share, 1);
  if (kind === 'both') {
    const high = points.filter((_, k) => heights[k] > dot(centroid(fine.positions), up));
    gained = bump(
      high.reduce((p, q) => (distance(p, top) > distance(q, top) ? p : q)),
      share / 2,
      1,
    );
  }

  const target = Math.round((resolution * clean.faces.length) / 3);
  const changed = { positions, faces: fine.faces };
  const coarse = resolution < 4 ? await decimate(changed, target, false) : changed;
  const down = normalize(add(scale(up, -1), scale(anyWay(), 0.3)));
  const lows = points.map((point) => dot(point, down));
  const cropped = crop > 0 ? levelAbove(lows, crop) : Infinity;
  const gaps = Array.from({ length: holes }, anyPoint);
  const isThere = (k: number) =>
    lows[k] < cropped && gaps.every((gap) => distance(gap, points[k]) > 0.025 * size);
  const kept = compact(keepFaces(coarse, (face) => vec3At(coarse.faces, face).every(isThere)));
  const gaussian = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const noisy = { faces: kept.faces, positions: kept.positions.map((x) => x + noise * size * gaussian()) };
  const { mesh: after, move } = movedCopy(noisy, seed);
  return { name: `${kind ?? 'same'} ${JSON.stringify(how)}`, share, before, after, lost, gained, move };
}

/** Each vertex slides a little into one of its faces, so that none is where the first scan has one. */
function jittered(mesh: Mesh, random: () => number): Mesh {
  const { positions, faces } = mesh;
  const moved = positions.slice();
  vertexCorners(mesh).forEach((corner, vertex) => {
    for (const other of [faces[next(corner)], faces[previous(corner)]]) {
      const share = 0.2 * random();
      for (let axis = 0; axis < 3; axis++)
        moved[3 * vertex + axis] += share * (positions[3 * other + axis] - positions[3 * vertex + axis]);
    }
  });
  return { positions: moved, faces };
}

/** Smooth enough that a layer along them does not fold. */
function smoothNormals(mesh: Mesh): Float64Array {
  const { faces } = mesh;
  let normals = vertexNormals(mesh, faceNormals(mesh));
  for (let round = 0; round < 12; round++) {
    const last = normals;
    const ofFaces = Float64Array.from(faces, (_, k) => {
      const [first, axis] = [k - (k % 3), k % 3];
      return (
        last[3 * faces[first] + axis] + last[3 * faces[first + 1] + axis] + last[3 * faces[first + 2] + axis]
      );
    });
    normals = vertexNormals(mesh, ofFaces);
  }
  return normals;
}
