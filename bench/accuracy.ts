// npm run bench:accuracy [-- molars bones broken more own units verdicts unrelated others distances invariance]: landmark errors against observers and against known maps.
import { readFileSync } from 'node:fs';
import { median } from 'd3-array';
import { compareDisks } from '../src/pair/compare.ts';
import { denseMap } from '../src/pair/dense-map.ts';
import { prepareDisk } from '../src/pair/prepare.ts';
import type { DiskSurface } from '../src/disk/chart.ts';
import {
  facePair,
  FAILS_ABOVE,
  judge,
  landmarkedMolars,
  loadMesh,
  mean,
  meanError,
  pinsAt,
  realMolar,
  remeshedPair,
  remeshings,
  rolledPair,
  syntheticPair,
  trulyMirrored,
} from '../test/support/accuracy.ts';
import { dataPath, molarPath } from '../test/support/data.ts';
import { bones, broken, own, units, unrelated } from './bones.ts';
import { hearings } from './judge/hearings.ts';
import { HELD_OUT, verdictTable } from './judge/table.ts';
import { invariance } from './invariance.ts';
import { heading, percent, row, runParts } from './support.ts';

const share = (flags: boolean[]) => mean(flags.map(Number));
const errorCells = (errors: number[]) => [
  mean(errors).toFixed(4),
  percent(share(errors.map((error) => error > FAILS_ABOVE)), 2),
];

const readCsv = (...path: string[]) =>
  readFileSync(dataPath('molars', ...path), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));

/** A peer's error for each ordered pair of these molars. */
function baseline(method: string, names: string[]): number[] {
  const [header, ...rows] = readCsv('baselines', `${method}-landmark-error.csv`);
  return rows
    .filter(([name]) => names.includes(name))
    .flatMap((cells) =>
      cells.filter((_, k) => names.includes(header[k]) && header[k] !== cells[0]).map(Number),
    );
}

/** Three landmarks that are spread round the crown. */
const PINNED = [0, 5, 10];

async function molars() {
  const names = landmarkedMolars();
  const teeth = await Promise.all(names.map(realMolar));
  const results = teeth.flatMap((a, i) =>
    teeth.slice(0, i).map((b, j) => {
      // Without its start, which holds on to the whole map.
      const { start, ...result } = judge(a, b);
      const { forward, backward } = denseMap(a.surface, b.surface, { ...result, start });
      return {
        ...result,
        coarse: [meanError(a, b, forward), meanError(b, a, backward)],
        pair: `${names[i]} and ${names[j]}`,
        teeth: [a, b],
        right: result.mirrored === trulyMirrored(a, b),
      };
    }),
  );
  heading(
    `${results.length.toLocaleString('en-US')} pairs of ${names.length} molars`,
    'Mean error',
    'Failures',
    'Side right',
  );
  row('Continuous Procrustes', ...errorCells(baseline('cp', names)), '');
  row('Continuous Procrustes along a spanning tree', ...errorCells(baseline('cpmst', names)), '');
  row('NumPy reference', ...errorCells(baseline('reference', names)), '');
  const sideRight = percent(share(results.map(({ right }) => right)), 2);
  row('Conformatch, `--detail coarse`', ...errorCells(results.flatMap(({ coarse }) => coarse)), sideRight);
  row('Conformatch', ...errorCells(results.flatMap(({ errors }) => errors)), sideRight);

  const mapped = results.filter(({ errors }) => Math.max(...errors) <= FAILS_ABOVE);
  console.log(
    `\nThe side is called ambiguous for ${percent(share(results.map((result) => result.mirrorAmbiguous)))} of pairs.`,
  );
  console.log(
    `Good: ${percent(share(mapped.map(({ fit }) => fit.verdict === 'good')))} of the pairs that are mapped rightly.`,
  );
  console.log(
    `Taken for a part: ${results.filter(({ part }) => part).length}; for symmetric: ${results.filter(({ symmetric }) => symmetric).length}.`,
  );
  for (const {
    pair,
    teeth: [a, b],
    errors,
    coarse,
    right,
    fit,
  } of results) {
    if (Math.max(...errors, ...coarse) <= FAILS_ABOVE) continue;
    // The pinned landmarks themselves do not count.
    const others = { ...a, points: a.points.map((point, k) => (PINNED.includes(k) ? null : point)) };
    const mended = Math.max(...judge(others, b, {}, pinsAt(a, b, PINNED)).errors);
    console.log(
      `Failed: ${pair}, ${mean(errors).toFixed(3)}, ${right ? 'right' : 'wrong'} side, ${fit.verdict}; with three pins ${mended.toFixed(3)}`,
    );
  }
}

async function others() {
  heading('Known map', 'Pairs', 'Mean error', 'Worst pair');
  const report = async (name: string, pairs: ReturnType<typeof facePair>[], settings = {}) => {
    const errors = (await Promise.all(pairs)).map((pair) => judge(...pair, settings).errors[0]);
    row(name, errors.length, mean(errors).toFixed(4), Math.max(...errors).toFixed(4));
  };
  await report('The meshmonk template to its synthetic faces', [1, 2, 3, 4].map(facePair));
  await report(
    'The signdne molar to its noisy, smoothed, finer and coarser selves',
    remeshings.map(remeshedPair),
  );
  const rolled = (height: number) => [1, 2, 3, 4, 5, 6].map((seed) => rolledPair(seed, Math.PI, { height }));
  await report('A synthetic bumpy sheet to its rolled self, `--map conformal`', rolled(0.04), {
    map: 'conformal',
  });
  await report('The same with bumps twice as high, which rolling stretches by a fifth', rolled(0.08), {
    map: 'conformal',
  });
  await report(
    'Synthetic molars of different species',
    [0, 1, 2, 3, 4, 5].map((k) => syntheticPair(k, k + 2)),
  );
}

/** Each molar against the next of its genus, and against the tenth after it in the table if that is of another. */
async function distances() {
  const [, ...taxa] = readCsv('taxa.csv').filter((cells) => cells.at(-1));
  const [within, between] = [[], []] as string[][][];
  taxa.forEach((cells, k) => {
    const sibling = taxa.slice(k + 1).find((other) => other.at(-1) === cells.at(-1));
    const stranger = taxa[(k + 10) % taxa.length];
    if (sibling) within.push([cells[0], sibling[0]]);
    if (stranger.at(-1) !== cells.at(-1)) between.push([cells[0], stranger[0]]);
  });
  const surfaces = new Map<string, DiskSurface>();
  for (const [name] of taxa) surfaces.set(name, await prepareDisk(await loadMesh(molarPath(name))));
  const named = (pairs: string[][]) =>
    pairs.map((names) => names.map((name) => surfaces.get(name) as DiskSurface));
  const remeshed = await Promise.all(['high', 'low'].map(remeshedPair));

  heading('Median for', 'Pairs', 'Procrustes distance', 'Transport distance');
  for (const [name, pairs] of Object.entries({
    'One molar, triangulated twice': remeshed.map((pair) =>
      pair.map(({ surface }) => surface as DiskSurface),
    ),
    'Two molars of one genus': named(within),
    'Molars of two genera': named(between),
  })) {
    const results = await Promise.all(pairs.map(([a, b]) => compareDisks(a, b)));
    const medians = (['procrustesDistance', 'transportDistance'] as const).map((kind) =>
      median(results, (result) => result[kind]),
    );
    row(name, pairs.length, ...medians.map((value) => value?.toFixed(3) ?? ''));
  }
}

const verdicts = async () => verdictTable('Held out', await hearings('held-out', HELD_OUT));

await runParts({
  molars,
  bones,
  broken: () => broken('broken'),
  more: () => broken('broken-more'),
  own,
  units,
  verdicts,
  unrelated,
  others,
  distances,
  invariance,
});
