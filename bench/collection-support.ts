// CONFORMATCH_STORES names a folder in which the parts that time nothing keep their stores, and the synthetic molars
// their files, to be quick the next time. CONFORMATCH_JOBS limits the workers of those parts.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { openFileStore, STORE_FOLDER } from '../src/cli/collection/file-store.ts';
import { landmarksIn, meshesIn } from '../src/cli/collection/folders.ts';
import { nodeHost } from '../src/cli/collection/node-host.ts';
import { applyLabels } from '../src/collection/intake/labelling.ts';
import type { CollectionResult } from '../src/collection/result.ts';
import { inThreadHost } from '../src/collection/run/in-thread.ts';
import { resolveOptions } from '../src/collection/options.ts';
import type { CollectionHost, CollectionOptions } from '../src/collection/run/types.ts';
import { readInput } from '../src/cli/files.ts';
import { specimenName } from '../src/formats/file-name.ts';
import { readLabels } from '../src/formats/labels.ts';
import { readLandmarks } from '../src/formats/read-landmarks.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import type { Landmark } from '../src/mesh/mesh.ts';
import { lazy } from '../src/numeric/memo.ts';
import { distance } from '../src/numeric/vec3.ts';
import { loadMesh, mean } from '../test/support/accuracy.ts';
import { commandPath } from '../test/support/command.ts';
import { dataPath, molarPath } from '../test/support/data.ts';

export const scratch = mkdtempSync(join(tmpdir(), 'conformatch-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const kept = process.env.CONFORMATCH_STORES ?? scratch;
export const jobs = Number(process.env.CONFORMATCH_JOBS ?? availableParallelism());

export const molars = dataPath('molars', 'meshes');
export const options: CollectionOptions = {
  ...resolveOptions(),
  distances: ['procrustes'],
  pseudolandmarks: 0,
};

export async function hostOn(name: string): Promise<CollectionHost> {
  const folder = join(kept, name, STORE_FOLDER);
  return jobs === 1
    ? inThreadHost(await openFileStore(folder))
    : nodeHost(folder, jobs, new URL('./worker.js', pathToFileURL(commandPath)));
}

/** Runs the built command, and has it report its own use of the machine. */
export const measure = (...args: string[]) => measureBuild(commandPath, args);

export function measureBuild(command: string, args: string[]) {
  const report =
    "data:text/javascript,import { isMainThread } from 'node:worker_threads'; if (isMainThread) process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())))";
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', report, command, ...args], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  const usage = JSON.parse(stdout.slice(stdout.lastIndexOf('{')));
  return {
    stdout,
    wall: (performance.now() - start) / 1000,
    cpu: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: Math.round(usage.maxRSS / 1024),
    pairs: Number(/([\d,]+) pairs? computed/.exec(stdout)?.[1].replaceAll(',', '')),
  };
}

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Writes a file among the kept ones unless it is there, and gives its path. */
export function keptFile(folder: string, name: string, make: () => Uint8Array | string): string {
  mkdirSync(join(kept, folder), { recursive: true });
  const path = join(kept, folder, name);
  if (!existsSync(path)) writeFileSync(path, make());
  return path;
}

/** The 116 molars, with the observers' landmarks on 77. */
export const molarInput = lazy(async () => ({
  meshes: await meshesIn(molars),
  landmarks: await landmarksIn(dataPath('molars', 'landmarks')),
}));

/** The observers' landmarks and the root of the area, by the molar's name. */
export const observed = lazy(async () => {
  const known = new Map<string, { landmarks: Landmark[]; size: number }>();
  for (const { fileName, read } of (await molarInput()).landmarks) {
    const name = specimenName(fileName);
    const [{ landmarks }] = readLandmarks(await read(), fileName).specimens;
    known.set(name, { landmarks, size: sizeOf(await loadMesh(molarPath(name))) });
  }
  return known;
});

/** Over the landmarks that both have, as a share of `size`. */
export const landmarkError = (
  placed: Landmark['position'][],
  truth: { landmarks: Landmark[]; size: number },
): number =>
  mean(
    truth.landmarks.flatMap(({ position }, k) =>
      position && placed[k] ? [distance(position, placed[k]) / truth.size] : [],
    ),
  );

/** Genus, family and order. */
export async function taxaOf(result: CollectionResult) {
  const taxa = await readLabels(readInput(dataPath('molars', 'taxa.csv')), 'taxa.csv');
  return applyLabels(result, taxa).columns.toReversed();
}
