// The part of `npm run bench` that sets the pose beside Open3D's. CONFORMATCH_OPEN3D names a Python that has it.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from 'd3-array';
import type { Mesh } from '../src/mesh/mesh.ts';
import { applyMatrix4 } from '../src/numeric/rigid.ts';
import { distance, type Vec3 } from '../src/numeric/vec3.ts';
import { compare } from '../src/pair/compare.ts';
import { prepare } from '../src/pair/prepare.ts';
import { rootArea } from '../src/surface/surface.ts';
import { FAILS_ABOVE, mean, trulyMirrored, type Marked } from '../test/support/accuracy.ts';
import { boneNames, pairsOf, realBone } from '../test/support/bones.ts';
import { spent } from './any-surface-speed.ts';
import { count, duration, heading, row } from './support.ts';

interface Posed {
  seconds: number;
  pose: number[];
}

/** Open3D knows no mirror images, so it is given A on B's side. */
function byOpen3d(python: string, pairs: Marked[][]): Posed[] {
  const folder = mkdtempSync(join(tmpdir(), 'conformatch-open3d-'));
  try {
    const signs = pairs.map(([a, b]) => (trulyMirrored(a, b) ? -1 : 1));
    const files = pairs.flatMap((pair, k) =>
      pair.map(({ mesh }, side) => {
        const path = join(folder, `${k}-${side}`);
        writeFileSync(
          path,
          (mesh as Mesh).positions.map((x) => (side === 0 ? signs[k] * x : x)),
        );
        return path;
      }),
    );
    const script = fileURLToPath(new URL('rigid_stage.py', import.meta.url));
    const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
    const found: Posed[] = JSON.parse(execFileSync(python, [script, ...files], { encoding: 'utf8', env }));
    return found.map(({ seconds, pose }, k) => ({
      seconds,
      pose: pose.map((x, at) => (at % 4 < 3 ? signs[k] * x : x)),
    }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function open3d() {
  const python = process.env.CONFORMATCH_OPEN3D;
  if (!python)
    return console.log('\nSet CONFORMATCH_OPEN3D to a Python that has Open3D, to compare with it.');
  heading('The pose alone, without reading', 'Median CPU time', 'Median landmark error', 'Failures');
  for (const set of (process.env.CONFORMATCH_SETS ?? 'femora,calcanei').split(',')) {
    const specimens: Marked[] = [];
    for (const [k, name] of boneNames(set).entries()) specimens.push(await realBone(set, name, k));
    const pairs = pairsOf(specimens);
    const [preparing, aligning, poses]: [number[], number[], number[][]] = [[], [], []];
    for (const pair of pairs) {
      const meshes = pair.map(({ mesh }) => structuredClone(mesh as Mesh));
      const [a, b] = await spent(preparing, () => Promise.all(meshes.map((mesh) => prepare(mesh))));
      poses.push((await spent(aligning, () => compare(a, b))).pose);
    }
    const report = (title: string, found: Posed[]) => {
      const errors = pairs.map(
        ([a, b], k) =>
          mean(
            a.points.map((point, n) =>
              distance(applyMatrix4(found[k].pose, point as Vec3), b.points[n] as Vec3),
            ),
          ) / rootArea(b.surface),
      );
      const seconds = median(found, (one) => one.seconds) ?? NaN;
      row(
        `${set}: ${title}`,
        duration(seconds),
        (median(errors) ?? NaN).toFixed(4),
        count(errors, (error) => error > FAILS_ABOVE),
      );
    };
    report('Open3D, given the side', byOpen3d(python, pairs));
    report(
      'Conformatch, with preparing both',
      poses.map((pose, k) => ({ pose, seconds: preparing[k] + aligning[k] })),
    );
    report(
      'Conformatch, once they are prepared',
      poses.map((pose, k) => ({ pose, seconds: aligning[k] })),
    );
  }
}
