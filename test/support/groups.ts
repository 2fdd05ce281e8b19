// Synthetic specimens with a known difference.
import { range } from 'd3-array';
import type { Shapes } from '../../src/collection/statistics/shapes.ts';
import { randomPose } from '../../src/examples/individual.ts';
import { isosurface } from '../../src/examples/isosurface.ts';
import { vertexNormals, type Mesh } from '../../src/mesh/mesh.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { distance, vec3At, type Vec3 } from '../../src/numeric/vec3.ts';
import { poseMatrix, posePoints } from '../../src/shape/pose.ts';
import { analyseAtlas } from '../../src/shape/procrustes.ts';

export const column = (name: string, valueOf: (i: number) => string | null, count = 16) => ({
  name,
  values: range(count).map(valueOf),
  classifications: [],
});

/** The analysis of specimens that have the vertices of `mesh` already. */
export function shapesOf(
  mesh: Mesh,
  vertices: Float64Array[],
  {
    mirrored = vertices.map(() => false),
    keepsSize = false,
    fragments = new Set<number>(),
    pseudolandmarks = 0,
  } = {},
): Shapes {
  const fits = vertices.map((own) => ({
    centre: [0, 0, 0] as Vec3,
    offsets: new Float32Array(own),
    distance: 0,
    turned: 0,
  }));
  const shape = analyseAtlas(
    { template: { key: '', surface: mesh, mesh, nearlyFlat: false }, fits },
    {
      reference: 0,
      mirrored,
      pseudolandmarks: pseudolandmarks || mesh.positions.length / 3,
      placed: fragments,
      keepsSize,
    },
  );
  const specimens = vertices.map((_, i) => ({ name: `b${i}`, fragment: fragments.has(i) ? 0.5 : null }));
  return { specimens, checks: [], mirrored, shape };
}

/** Of a head's surface, in millimetres. The bump is on the side of positive x. */
export const BUMP = { centre: [44, 5, -18] as Vec3, radius: 22 };

/** 1 at the bump's centre, and exactly 0 beyond its radius. */
export const bumpAt = (point: Vec3) =>
  Math.max(0, 1 - (distance(point, BUMP.centre) / BUMP.radius) ** 2) ** 2;

/** A knob on each side, or one in the middle: its centre and radius. */
const KNOBS: [Vec3, number][] = [
  [[0, 62, -8], 20],
  [[0, 40, -36], 18],
  [[27, 44, 18], 14],
  [[44, -24, 16], 15],
  [[16, -40, -32], 14],
];

/** An invented head, symmetric about x = 0 but for its triangles, which the seed decides. */
export function head(seed: number, faces: number): Mesh {
  const solid = (x: number, y: number, z: number) =>
    KNOBS.reduce(
      (depth, [centre, radius]) => {
        const own = distance([Math.abs(x), y, z], centre) - radius;
        return Math.min(depth, own) - Math.max(0, 8 - Math.abs(depth - own)) ** 2 / 32;
      },
      42 * (Math.hypot(x / 48, y / 64, z / 42) - 1),
    );
  return isosurface(solid, [0, 0, 0], faces, seededRandom(seed));
}

/**
 * One individual's vertices, in a pose of its own. Its proportions are its own, and smooth waves of about `variation`
 * millimetres run over both sides alike, and others of `asymmetry` over either.
 */
export function individual(
  mesh: Mesh,
  seed: number,
  { bump = 0, variation = 0.5, asymmetry = 0, size = 1, mirrored = false } = {},
): Float64Array {
  const random = seededRandom(1000 + seed);
  const waves = () => {
    const own = range(8).map(() => range(4).map((k) => (k < 3 ? 0.24 * (random() - 0.5) : 7 * random())));
    return ([x, y, z]: Vec3) =>
      own.reduce((total, [a, b, c, phase]) => total + Math.sin(a * x + b * y + c * z + phase), 0) / 2;
  };
  const [even, uneven, normals] = [waves(), waves(), vertexNormals(mesh)];
  const stretch = range(3).map(() => size * (1 + 0.04 * variation * (random() - 0.5)));
  const heights = range(normals.length / 3).map((vertex) => {
    const [x, y, z] = vec3At(mesh.positions, vertex);
    const both = (even([x, y, z]) + even([-x, y, z])) / Math.SQRT2;
    return variation * both + asymmetry * uneven([x, y, z]) + bump * bumpAt([x, y, z]);
  });
  const moved = mesh.positions.map((x, k) => stretch[k % 3] * (x + heights[Math.floor(k / 3)] * normals[k]));
  return posePoints(poseMatrix(randomPose(random, mirrored)), moved);
}
