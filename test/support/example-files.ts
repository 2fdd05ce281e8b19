import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { syntheticMolar } from '../../src/examples/molars.ts';
import { wornMolar } from '../../src/examples/worn-molar.ts';
import { writeLandmarks } from '../../src/formats/write-landmarks.ts';
import { writePly, writeStl } from '../../src/formats/write-mesh.ts';
import { boundaryLoops } from '../../src/mesh/half-edges.ts';
import { extentAlong, loopNormal } from '../../src/mesh/measures.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { compact, keepFaces } from '../../src/mesh/subset.ts';
import { lazy } from '../../src/numeric/memo.ts';
import { dot, vec3At } from '../../src/numeric/vec3.ts';
import { ringMesh } from './shapes.ts';

/** Two species of two. `a` and `b` are the last two: one species, left and right. */
export const exampleMolars = lazy(() => {
  const all = [0, 1, 2, 3].map((index) => syntheticMolar(index, { faces: 4000 }));
  return { all, a: all[2], b: all[3] };
});

/** An ellipsoid about the origin with half-axes 3, 2 and 4, as two halves that share their rim's positions. */
export function closedSurface(): Mesh {
  const half = (sign: number) =>
    ringMesh(20, (x, y) => {
      const radius = Math.hypot(x, y);
      const stretch = radius && Math.sin((Math.PI / 2) * radius) / radius;
      const height = radius > 0.999 ? 0 : Math.cos((Math.PI / 2) * radius);
      return [3 * x * stretch, 2 * y * stretch, 4 * sign * height];
    });
  const bottom = half(-1);
  return together(half(1), { ...bottom, faces: bottom.faces.toReversed() });
}

export function together(first: Mesh, second: Mesh): Mesh {
  return {
    positions: Float64Array.from([...first.positions, ...second.positions]),
    faces: Uint32Array.from([
      ...first.faces,
      ...second.faces.map((vertex) => vertex + first.positions.length / 3),
    ]),
  };
}

/** The lowest third of a crown, which wear does not reach. */
function nearRim(crown: Mesh): Mesh {
  const up = loopNormal(crown.positions, boundaryLoops(crown)[0]);
  const [low, high] = extentAlong(crown.positions, up);
  const isLow = (vertex: number) => dot(vec3At(crown.positions, vertex), up) < low + (high - low) / 3;
  return compact(keepFaces(crown, (face) => vec3At(crown.faces, face).every(isLow)));
}

const exampleFiles = lazy(() => {
  const { all, a, b } = exampleMolars();
  const { before, after } = wornMolar({ faces: 4000 });
  return Object.entries({
    'before.ply': writePly(before.mesh),
    'after.ply': writePly(after.mesh),
    'unchanged.ply': writePly(nearRim(before.mesh)),
    'a.ply': writePly(a.mesh),
    'b.ply': writePly(b.mesh),
    'a.csv': writeLandmarks('csv', [a], 'LPS'),
    'a.mrk.json': writeLandmarks('mrk.json', [a], 'LPS'),
    'tooth.stl': writeStl(closedSurface()),
    'labels.csv': `name,species\n${all.map(({ name, species }) => `${name},${species}\n`).join('')}`,
    ...Object.fromEntries(all.map(({ name, mesh }) => [`scans/${name}.ply`, writePly(mesh)])),
    ...Object.fromEntries(
      [all[0], a].map((molar) => [`landmarks/${molar.name}.csv`, writeLandmarks('csv', [molar], 'LPS')]),
    ),
  });
});

/** Fills a folder with the synthetic files that the manual's commands name. */
export function writeExampleFiles(folder: string) {
  for (const [name, content] of exampleFiles()) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}
