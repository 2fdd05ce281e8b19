import { edgeKey } from '../../src/mesh/half-edges.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { fitRigid, rotate } from '../../src/numeric/rigid.ts';
import { add, scale, vec3At, type Vec3 } from '../../src/numeric/vec3.ts';

/** Concentric rings of 6, 12, 18, ... vertices on the unit disk, each lifted by `lift`. */
export function ringMesh(rings: number, lift: (x: number, y: number) => Vec3): Mesh {
  const positions = [...lift(0, 0)];
  const faces: number[] = [];
  const vertex = (ring: number, step: number) =>
    ring === 0 ? 0 : 1 + 3 * ring * (ring - 1) + (step % (6 * ring));
  for (let ring = 1; ring <= rings; ring++) {
    for (let step = 0; step < 6 * ring; step++) {
      const angle = (Math.PI * step) / (3 * ring);
      positions.push(...lift((ring / rings) * Math.cos(angle), (ring / rings) * Math.sin(angle)));
      const inner = step - Math.floor(step / ring);
      faces.push(vertex(ring, step), vertex(ring, step + 1), vertex(ring - 1, inner));
      if ((step + 1) % ring !== 0)
        faces.push(vertex(ring - 1, inner), vertex(ring, step + 1), vertex(ring - 1, inner + 1));
    }
  }
  return { positions: Float64Array.from(positions), faces: Uint32Array.from(faces) };
}

/** A jittered grid on the unit square with random diagonals, each vertex lifted by `lift`. */
export function gridMesh(
  columns: number,
  rows: number,
  seed: number,
  lift: (u: number, v: number) => Vec3,
): Mesh {
  const random = seededRandom(seed);
  const jittered = (index: number, count: number) =>
    (index + (index % count === 0 ? 0 : 0.4 * (random() - 0.5))) / count;
  const positions: number[] = [];
  const faces: number[] = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const a = positions.push(...lift(jittered(column, columns), jittered(row, rows))) / 3 - 1;
      if (row === rows || column === columns) continue;
      const [b, c, d] = [a + 1, a + columns + 2, a + columns + 1];
      faces.push(...(random() < 0.5 ? [a, b, c, a, c, d] : [a, b, d, b, c, d]));
    }
  }
  return { positions: Float64Array.from(positions), faces: Uint32Array.from(faces) };
}

/** A sheet of `length` × 1 with random bumps, rolled through `roll` radians along its length. */
export function bumpySheet(seed: number, { roll = 0, length = 1.3, height = 0.08 } = {}) {
  const random = seededRandom(seed);
  const bumps = Array.from({ length: Math.round(6 * length) }, () => ({
    x: length * (0.1 + 0.8 * random()),
    y: 0.12 + 0.76 * random(),
    width: 0.06 + 0.06 * random(),
    height: height * (0.5 + random()),
  }));
  return (u: number, v: number): Vec3 => {
    const x = length * u;
    const z = bumps.reduce(
      (total, bump) =>
        total + bump.height * Math.exp(-((x - bump.x) ** 2 + (v - bump.y) ** 2) / bump.width ** 2),
      0,
    );
    if (roll === 0) return [x, v, z];
    const radius = length / roll;
    return [(radius + z) * Math.sin(x / radius), v, (radius + z) * Math.cos(x / radius)];
  };
}

/** A randomly moved and renumbered copy, and the motion itself. */
export function movedCopy(mesh: Mesh, seed: number, { factor = 1, mirrored = false } = {}) {
  const random = seededRandom(seed);
  const cloud = () => Array.from({ length: 12 }, () => random() - 0.5);
  const { rotation } = fitRigid(cloud(), cloud(), { mirrored });
  const shift = scale(vec3At(cloud(), 0), 50);
  const move = (point: Vec3) => scale(add(rotate(rotation, point), shift), factor);
  const shuffled = (count: number) =>
    Array.from({ length: count }, (_, index) => ({ index, key: random() }))
      .sort((p, q) => p.key - q.key)
      .map(({ index }) => index);

  const newIndex = shuffled(mesh.positions.length / 3);
  const positions = new Float64Array(mesh.positions.length);
  newIndex.forEach((to, from) => positions.set(move(vec3At(mesh.positions, from)), 3 * to));
  const faces = shuffled(mesh.faces.length / 3).flatMap((face) =>
    (mirrored ? [0, 2, 1] : [1, 2, 0]).map((corner) => newIndex[mesh.faces[3 * face + corner]]),
  );
  return { mesh: { positions, faces: Uint32Array.from(faces) }, move };
}

/** The same, rounded to single precision as most files are. */
export function savedCopy(mesh: Mesh, seed: number, options = {}): Mesh {
  const { positions, faces } = movedCopy(mesh, seed, options).mesh;
  return { positions: positions.map(Math.fround), faces };
}

/** The same shape, with each face split in four. */
export function quartered({ positions, faces }: Mesh): Mesh {
  const points = Array.from(positions);
  const middles = new Map<number, number>();
  const middle = (a: number, b: number) => {
    if (!middles.has(edgeKey(a, b)))
      middles.set(
        edgeKey(a, b),
        points.push(...scale(add(vec3At(points, a), vec3At(points, b)), 0.5)) / 3 - 1,
      );
    return middles.get(edgeKey(a, b)) as number;
  };
  const quarters: number[] = [];
  for (let face = 0; 3 * face < faces.length; face++) {
    const [a, b, c] = vec3At(faces, face);
    const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
    quarters.push(a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca);
  }
  return { positions: Float64Array.from(points), faces: Uint32Array.from(quarters) };
}

/** Each vertex is moved half-way to the mean of its neighbours, so many times. That rounds off a crease. */
export function roundedOff({ positions, faces }: Mesh, rounds: number): Mesh {
  for (let round = 0; round < rounds; round++) {
    const [sums, counts] = [new Float64Array(positions.length), new Float64Array(positions.length / 3)];
    faces.forEach((vertex, corner) => {
      const next = faces[corner % 3 === 2 ? corner - 2 : corner + 1];
      sums.set(add(vec3At(sums, vertex), vec3At(positions, next)), 3 * vertex);
      counts[vertex]++;
    });
    positions = positions.map((x, k) => (x + sums[k] / counts[(k / 3) | 0]) / 2);
  }
  return { positions, faces };
}
