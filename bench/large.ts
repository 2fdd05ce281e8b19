// npm run bench:large: how time and memory grow with a scan. Each size runs in its own process, for a true peak.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compare } from '../src/pair/compare.ts';
import { prepare } from '../src/pair/prepare.ts';
import { syntheticBone } from '../src/examples/bones.ts';
import { syntheticMolar } from '../src/examples/molars.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { faceCount } from '../src/mesh/mesh.ts';
import { loadMesh } from '../test/support/accuracy.ts';
import { heading, row } from './support.ts';

const makers: Record<string, typeof syntheticMolar | typeof syntheticBone> = {
  molar: syntheticMolar,
  bone: syntheticBone,
};
const SCANS = [
  ...[10_000, 100_000, 1_000_000, 2_000_000].map((size) => ['molar', size]),
  ['bone', 2_000_000],
];

/** Compares the scan at `path` with its like of ordinary size. */
async function measure(kind: string, path: string) {
  const other = await prepare(makers[kind](1).mesh);
  const seconds: number[] = [];
  const timed = async <T>(work: () => Promise<T>) => {
    const start = performance.now();
    const result = await work();
    seconds.push((performance.now() - start) / 1000);
    return result;
  };
  const mesh = await timed(() => loadMesh(path));
  const surface = await timed(() => prepare(mesh));
  const { procrustesDistance } = await timed(() => compare(surface, other));
  const megabytes = process.resourceUsage().maxRSS / 1024;
  return { faces: faceCount(mesh), seconds, megabytes, procrustesDistance };
}

const inChild = (...args: string[]) =>
  execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), ...args], {
    encoding: 'utf8',
  });

function printTable() {
  const folder = mkdtempSync(join(tmpdir(), 'conformatch-large-'));
  const path = join(folder, 'scan.ply');
  heading(
    'Scan',
    'Faces',
    'Read (s)',
    'Prepare (s)',
    'Compare (s)',
    'Total (s)',
    'Peak memory (MB)',
    'Procrustes distance',
  );
  try {
    for (const [kind, size] of SCANS.map((scan) => scan.map(String))) {
      // A child inherits its parent's peak, so the parent never holds a large mesh.
      inChild('--write', kind, path, size);
      const run: Awaited<ReturnType<typeof measure>> = JSON.parse(inChild('--measure', kind, path));
      const times = [...run.seconds, run.seconds.reduce((p, q) => p + q)].map((time) => time.toFixed(2));
      row(
        kind,
        run.faces.toLocaleString('en-US'),
        ...times,
        run.megabytes.toFixed(0),
        run.procrustesDistance.toFixed(4),
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [task, kind, path, faces] = process.argv.slice(2);
if (task === '--write') writeFileSync(path, writePly(makers[kind](0, { faces: Number(faces) }).mesh));
else if (task === '--measure') console.log(JSON.stringify(await measure(kind, path)));
else printTable();
