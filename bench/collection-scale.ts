// Time and memory as a collection grows.
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quantile } from 'd3-array';
import { STORE_FOLDER } from '../src/cli/collection/file-store.ts';
import { rowDistances } from '../src/collection/pairs/nearest/shape-distances.ts';
import { classicalMds } from '../src/shape/ordination.ts';
import { neighbourJoiningTree } from '../src/shape/tree.ts';
import { faunaMolar, speciesAt } from '../src/examples/fauna.ts';
import { readMesh } from '../src/formats/read-mesh.ts';
import { parseTable } from '../src/formats/table.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { indices, sum } from '../src/numeric/arrays.ts';
import { seededRandom } from '../src/numeric/random.ts';
import { dataPath } from '../test/support/data.ts';
import { cpuSeconds, jobs, kept, keptFile, measure, scratch } from './collection-support.ts';
import { heading, row } from './support.ts';

/** The small ones are all whole and of one side, and the command is told so, which halves the cost of a pair. */
const KINDS = {
  usual: { mesh: (index: number) => faunaMolar(index).mesh, flags: [] },
  small: {
    mesh(index: number) {
      const { mesh, mirrored } = faunaMolar(index, { faces: 1000 });
      return mirrored ? { positions: mesh.positions.map((x) => -x), faces: mesh.faces.toReversed() } : mesh;
    },
    flags: ['--atlas', '300', '--topology', 'any', '--mirror', 'never', '--partial', 'never'],
  },
};

/** Whole runs of the command, with an atlas and every file. CONFORMATCH_RUNS lists them, as in "10000 small". */
export function scale() {
  heading(
    'Synthetic molars',
    'CPU time',
    'A specimen',
    'Peak memory',
    'Pairs a specimen',
    'Right species',
    'Median distance: of a pair, to the nearest',
    'MB a specimen: store, exports',
  );
  for (const run of (process.env.CONFORMATCH_RUNS ?? '125 usual,1000 small').split(',')) {
    const [count, kind] = [parseInt(run), run.split(' ')[1] as keyof typeof KINDS];
    const [folder, out] = [
      join(scratch, `synthetic-${count}-${kind}`),
      join(kept, `results-${count}-${kind}`),
    ];
    mkdirSync(folder);
    for (const index of indices(count))
      symlinkSync(
        keptFile(`fauna-${kind}`, `${index}.ply`, () => writePly(KINDS[kind].mesh(index))),
        join(folder, `${index}.ply`),
      );
    const flags = ['--out', out, '--pairs', 'nearest', '--jobs', `${jobs}`, ...KINDS[kind].flags];
    const { cpu, megabytes, pairs } = measure('collection', folder, ...flags);
    const rowsOf = (name: string) =>
      parseTable(readFileSync(join(out, name), 'utf8'))
        .slice(1)
        .map(({ cells }) => cells);
    const specimens = rowsOf('specimens.csv');
    const right = specimens.filter((cells) => speciesAt(Number(cells[0])) === speciesAt(Number(cells[4])));
    // The pairs with an anchor are the only ones that were not chosen for being near.
    const compared = rowsOf('pairs.csv');
    const degrees = new Map<string, number>();
    for (const name of compared.flatMap((cells) => cells.slice(0, 2)))
      degrees.set(name, (degrees.get(name) ?? 0) + 1);
    const withAnchor = compared.filter((cells) =>
      cells.slice(0, 2).some((name) => degrees.get(name) === count - 1),
    );
    const medians = [withAnchor.map((cells) => cells[2]), specimens.map((cells) => cells[5])].map((own) =>
      quantile(own.map(Number), 0.5)?.toFixed(3),
    );
    const bytesIn = (path: string) =>
      sum(
        readdirSync(path, { recursive: true, encoding: 'utf8' }).map(
          (name) => statSync(join(path, name)).size,
        ),
      );
    const [store, all] = [bytesIn(join(out, STORE_FOLDER)), bytesIn(out)];
    row(
      run,
      `${cpu.toFixed(0)} s`,
      `${(cpu / count).toFixed(2)} s`,
      `${megabytes} MB`,
      (pairs / count).toFixed(1),
      right.length,
      medians.join(', '),
      [store, all - store].map((bytes) => (bytes / count / 1e6).toFixed(2)).join(', '),
    );
  }
}

/** What grows faster than the collection, on made-up points in clusters within clusters. */
export function matrix() {
  const random = seededRandom(1);
  const near = (centre: Float64Array, reach: number) =>
    centre.map((x, k) => x + (reach * (random() - 0.5)) / Math.sqrt(1 + k));
  heading('Made-up points', 'Matrix', 'MDS', 'Tree', 'Peak memory');
  for (const count of [1000, 10_000]) {
    const families = indices(12).map(() => near(new Float64Array(3 * 256), 1));
    const species = indices(count / 8).map((k) => near(families[k % families.length], 0.6));
    const rows = indices(count).map((k) => near(species[k % species.length], 0.4));
    const times = [cpuSeconds()];
    const distances = rowDistances(rows);
    times.push(cpuSeconds());
    classicalMds(distances);
    times.push(cpuSeconds());
    neighbourJoiningTree(distances);
    times.push(cpuSeconds());
    row(
      count,
      ...[0, 1, 2].map((k) => `${(times[k + 1] - times[k]).toFixed(1)} s`),
      `${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
    );
  }
}

/** All pairs among 100 skulls: the 11 real ones, each at several sizes so that no two share a surface. */
export async function skulls() {
  const [count, source, folder] = [100, dataPath('bones', 'skulls', 'meshes'), join(scratch, 'skulls')];
  const names = readdirSync(source);
  mkdirSync(folder);
  for (const index of indices(count)) {
    const name = names[index % names.length];
    const { mesh } = await readMesh(readFileSync(join(source, name)), name);
    writeFileSync(
      join(folder, `${index}.ply`),
      writePly({ ...mesh, positions: mesh.positions.map((x) => Math.fround(x * (1 + index / 1000))) }),
    );
  }
  const { cpu, megabytes, pairs } = measure(
    'collection',
    folder,
    '--out',
    join(scratch, 'skull-pairs'),
    '--jobs',
    '2',
    '--distances',
    'procrustes',
  );
  heading('100 skulls, on two workers', 'CPU time', 'Peak memory');
  row(`${pairs} pairs`, `${cpu.toFixed(0)} s`, `${megabytes} MB`);
}
