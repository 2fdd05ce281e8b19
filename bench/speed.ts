// npm run bench [-- kernel program reference samples bones fragments open3d]: each fast path against its baseline, in one run.
import { readdirSync } from 'node:fs';
import { align } from '../src/pair/align.ts';
import { compareDisks } from '../src/pair/compare.ts';
import { logDensityAt } from '../src/disk/density.ts';
import { prepareDisk } from '../src/pair/prepare.ts';
import { defaultSettings } from '../src/pair/settings.ts';
import type { DiskSurface } from '../src/disk/chart.ts';
import { gather } from '../src/numeric/arrays.ts';
import { complexAt } from '../src/numeric/complex.ts';
import { solveOnCells } from '../src/transport/linear-program.ts';
import { localCosts } from '../src/transport/local-costs.ts';
import { solveRestricted } from '../src/transport/restricted-program.ts';
import { loadMesh } from '../test/support/accuracy.ts';
import { dataPath } from '../test/support/data.ts';
import { literalCost, splineMeasure } from '../test/support/literal-cost.ts';
import { bones, fragments } from './any-surface-speed.ts';
import { open3d } from './open3d.ts';
import { heading, duration, referenceTimes, rounded, row, runParts, timed } from './support.ts';
import { patchesOf } from '../src/disk/chart.ts';

const { samples: N, rings, angles } = defaultSettings;
const files = readdirSync(dataPath('molars', 'meshes')).sort().slice(0, 12);
const meshes = await Promise.all(files.map((file) => loadMesh(dataPath('molars', 'meshes', file))));
const [a, b] = [await prepareDisk(meshes[0]), await prepareDisk(meshes[1])];

const against = (what: string, ours: number, baseline: number) =>
  row(what, duration(ours), duration(baseline), `${rounded(baseline / ours)} ×`);

/** The kernel's loop in JavaScript, with each target stored twice over so that a shift is an offset. */
function plainCosts(): Float32Array {
  const cells = rings * angles;
  const byAngle = (patches: Float32Array, copies: number) =>
    new Float32Array(N * cells * copies).map((_, at) => {
      const [patch, cell] = [Math.floor(at / (cells * copies)), at % cells];
      return patches[patch * cells + (cell % rings) * angles + Math.floor(cell / rings)];
    });
  const [sources, targets] = [byAngle(patchesOf(a, N), 1), byAngle(patchesOf(b, N), 2)];
  return new Float32Array(N * N).map((_, pair) =>
    leastOverShifts(sources, Math.floor(pair / N) * cells, targets, (pair % N) * 2 * cells, cells, rings),
  );
}

function leastOverShifts(
  sources: Float32Array,
  source: number,
  targets: Float32Array,
  target: number,
  cells: number,
  step: number,
): number {
  let least = Infinity;
  for (let start = target; start < target + cells; start += step) {
    let total = 0;
    for (let k = 0; k < cells; k++) total += Math.abs(sources[source + k] - targets[start + k]);
    if (total < least) least = total;
  }
  return least;
}

/** Seconds for the paper's sum over all pairs of samples, from one row of them. */
async function literalSeconds(): Promise<number> {
  const centres = ({ disk, samples }: DiskSurface) => gather(disk, 2, samples);
  const [mu, nu] = [a, b].map((surface) => {
    const at = centres(surface);
    const values = surface.masses.map((_, k) => logDensityAt(surface.density, at[2 * k], at[2 * k + 1]));
    return splineMeasure(at, values);
  });
  const [z, targets] = [complexAt(centres(a), 0), centres(b)];
  return (
    N *
    (await timed(() => b.masses.map((_, k) => literalCost(mu, nu, z, complexAt(targets, k), a.settings)), 1))
  );
}

async function kernel() {
  const { costs } = localCosts(a, b, N, false);
  if (plainCosts().some((cost, k) => Math.abs(cost - costs[k]) > 1e-3))
    throw new Error('The two loops disagree.');
  const ours = await timed(() => localCosts(a, b, N, false), 9);
  against('Cost matrix, against plain JavaScript', ours, await timed(plainCosts));
  against("Cost matrix, against the paper's literal sum", ours, await literalSeconds());
}

async function program() {
  const { costs } = localCosts(a, b, N, true);
  const equal = new Float64Array(N).fill(1 / N);
  const problems = {
    'equal masses': { costs, rowMasses: equal, columnMasses: equal, total: 1 },
    'Voronoi masses': { costs, rowMasses: a.masses, columnMasses: b.masses, total: 1 },
    'Q = 0.8': { costs, rowMasses: equal, columnMasses: equal, total: 0.8 },
  };
  for (const [name, problem] of Object.entries(problems)) {
    const dense = await timed(() => solveOnCells(problem, [...costs.keys()]), 1);
    against(
      `Restricted LP, against the dense one: ${name}`,
      await timed(() => solveRestricted(problem)),
      dense,
    );
  }
}

/** The same 12 molars and 66 pairs as the reference times. Each run of pairs starts with nothing cached. */
async function reference() {
  const surfaces: DiskSurface[] = [];
  const preparing = await timed(async () => {
    for (const [k, file] of files.entries())
      surfaces[k] = await prepareDisk(await loadMesh(dataPath('molars', 'meshes', file)));
  });
  const copies = [0, 1, 2].map(() => structuredClone(surfaces));
  const aligning = await timed(() =>
    copies
      .pop()
      ?.forEach((first, i, all) =>
        all.slice(0, i).forEach((second) => align(first, second, defaultSettings)),
      ),
  );
  const { perSurface, perPair } = referenceTimes();
  against('Reading and preparing a molar, against the reference', preparing / 12, perSurface);
  against('Seeds, map and Procrustes distance of a pair, against the reference', aligning / 66, perPair);
}

async function samples() {
  heading('Samples, N', 'Comparing two prepared molars', 'Over N², against N = 300');
  let first = 0;
  for (const count of [300, 600, 1000]) {
    const pair = await Promise.all([0, 1].map((k) => prepareDisk(meshes[k], { samples: count })));
    const seconds = await timed(() => compareDisks(pair[0], pair[1]));
    first ||= seconds / count ** 2;
    row(count.toLocaleString('en-US'), duration(seconds), (seconds / count ** 2 / first).toFixed(2));
  }
}

heading('Step', 'Conformatch', 'Baseline', 'Ratio');
await runParts({ kernel, program, reference, samples, bones, fragments, open3d });
