// npm run bench:accuracy [-- molars others]: landmark errors against observers and against known maps.
import { readFileSync } from 'node:fs';
import {
  facePair,
  FAILS_ABOVE,
  judge,
  landmarkedMolars,
  mean,
  realMolar,
  remeshedPair,
  remeshings,
  rolledPair,
  syntheticPair,
  trulyMirrored,
} from '../test/support/accuracy.ts';
import { dataPath } from '../test/support/data.ts';
import { heading, percent, row, runParts } from './support.ts';

const share = (flags: boolean[]) => mean(flags.map(Number));
const errorCells = (errors: number[]) => [
  mean(errors).toFixed(4),
  percent(share(errors.map((error) => error > FAILS_ABOVE)), 2),
];

/** A peer's error for each ordered pair of these molars. */
function baseline(method: string, names: string[]): number[] {
  const text = readFileSync(dataPath('molars', 'baselines', `${method}-landmark-error.csv`), 'utf8');
  const [header, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows
    .filter(([name]) => names.includes(name))
    .flatMap((cells) =>
      cells.filter((_, k) => names.includes(header[k]) && header[k] !== cells[0]).map(Number),
    );
}

async function molars() {
  const names = landmarkedMolars();
  const teeth = await Promise.all(names.map(realMolar));
  const results = teeth.flatMap((a, i) =>
    teeth.slice(0, i).map((b, j) => {
      const result = judge(a, b);
      return {
        ...result,
        pair: `${names[i]} and ${names[j]}`,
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
  row(
    'Conformatch',
    ...errorCells(results.flatMap(({ errors }) => errors)),
    percent(share(results.map(({ right }) => right)), 2),
  );
  row('Target', '≤ 0.0477', '≤ 1.2%', '≥ 98.5%');

  console.log(
    `\nThe side is called ambiguous for ${percent(share(results.map((result) => result.mirrorAmbiguous)))} of pairs.`,
  );
  for (const { pair, errors, right, mirrorAmbiguous } of results) {
    if (Math.max(...errors) <= FAILS_ABOVE) continue;
    const side = `${right ? 'right' : 'wrong'} side${mirrorAmbiguous ? ', called ambiguous' : ''}`;
    console.log(`Failed: ${pair}, ${mean(errors).toFixed(3)}, ${side}`);
  }
}

async function others() {
  heading('Known map', 'Pairs', 'Mean error', 'Worst pair', 'Target');
  const report = async (
    name: string,
    pairs: ReturnType<typeof facePair>[],
    settings: object,
    target = '< 0.01',
  ) => {
    const errors = (await Promise.all(pairs)).map((pair) => judge(...pair, settings).errors[0]);
    row(name, errors.length, mean(errors).toFixed(4), Math.max(...errors).toFixed(4), target);
  };
  await report('The meshmonk template to its synthetic faces, `--mirror never`', [1, 2, 3, 4].map(facePair), {
    mirror: 'never',
  });
  await report(
    'The signdne molar to its noisy, smoothed, finer and coarser selves',
    remeshings.map(remeshedPair),
    {},
  );
  const rolled = (height: number) => [1, 2, 3, 4, 5, 6].map((seed) => rolledPair(seed, Math.PI, { height }));
  await report('A synthetic bumpy sheet to its rolled self, `--map conformal`', rolled(0.04), {
    map: 'conformal',
  });
  await report(
    'The same with bumps twice as high, which rolling stretches by a fifth',
    rolled(0.08),
    { map: 'conformal' },
    '',
  );
  await report(
    'Synthetic molars of different species',
    [0, 1, 2, 3, 4, 5].map((k) => syntheticPair(k, k + 2)),
    {},
    '',
  );
}

await runParts({ molars, others });
