import { execFileSync } from 'node:child_process';
import { lazy } from '../src/numeric/memo.ts';
import { dataPath } from '../test/support/data.ts';

/** Prints one row of a Markdown table. */
export const row = (...cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);

export function heading(...titles: string[]) {
  console.log();
  row(...titles);
  row(...titles.map(() => '---'));
}

export const rounded = (value: number) => Number(value.toPrecision(3)).toLocaleString('en-US');
export const duration = (seconds: number) =>
  seconds < 1 ? `${rounded(1000 * seconds)} ms` : `${rounded(seconds)} s`;
export const count = <T>(items: T[], holds: (item: T) => unknown) =>
  `${items.filter(holds).length} of ${items.length}`;
export const percent = (share: number, digits = 1) => `${(100 * share).toFixed(digits)}%`;

/** The median of `runs` timings, in seconds. */
export async function timed(work: () => unknown, runs = 3): Promise<number> {
  const times: number[] = [];
  while (times.length < runs) {
    const start = performance.now();
    await work();
    times.push((performance.now() - start) / 1000);
  }
  return times.sort((p, q) => p - q)[runs >> 1];
}

/** What Python prints, on one core. The baselines need SciPy and Numba. */
export function runPython(...args: string[]): string {
  return execFileSync(process.env.CONFORMATCH_PYTHON ?? '/usr/bin/python3', ['-B', ...args], {
    encoding: 'utf8',
    env: { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' },
  });
}

export const runBaseline = (script: string, ...args: string[]) =>
  runPython(dataPath('..', 'reference', script), ...args);

/** Seconds that the NumPy reference takes for the first 12 molars. */
export const referenceTimes = lazy(() => {
  const printed = runBaseline('reference.py', dataPath('molars', 'meshes'));
  const [perSurface, perPair] = (printed.match(/\d+\.\d+/g) ?? []).map(Number);
  return { perSurface, perPair };
});

/** Runs the parts named on the command line, or all. */
export async function runParts(parts: Record<string, () => unknown>) {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
  const unknown = chosen.find((name) => !(name in parts));
  if (unknown)
    throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(parts).join(', ')}.`);
  for (const name of chosen) await parts[name]();
}
