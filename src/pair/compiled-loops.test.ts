import { readdirSync, readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { storageFaults, surfaceFaults } from '../../test/support/damage.ts';
import { syntheticBone } from '../examples/bones.ts';
import { syntheticMolar } from '../examples/molars.ts';
import { seededRandom } from '../numeric/random.ts';

const SOURCE = new URL('..', import.meta.url);

/** Every call of a loop is made both ways. */
const calls = vi.hoisted(() => ({ differing: [], names: new Set() }));

vi.mock('../numeric/compiled.ts', async (original) => {
  const real = await original();
  const sameBits = (p, q) => p.length === q.length && p.every((value, k) => Object.is(value, q[k]));
  const near = (p, q) => p.every((value, k) => Math.abs(value - q[k]) <= 2e-7 * Math.abs(value));
  return {
    ...real,
    compiled:
      (named) =>
      (...args) => {
        const [[name, loop]] = Object.entries(named);
        const copies = args.map((arg) => arg.slice?.() ?? arg);
        const [expected, result] = [loop(...copies), real.compiled(named)(...args)];
        const agree = ['samplePatches', 'splineSystem'].includes(name) ? near : sameBits;
        if (!Object.is(expected, result) || !args.every((arg, k) => !arg.slice || agree(arg, copies[k])))
          calls.differing.push(name);
        calls.names.add(name);
        return result;
      },
  };
});

const { compare } = await import('./compare.ts');
const { prepare } = await import('./prepare.ts');
const { atTrueSize } = await import('./true-size.ts');
const { hiddenShare } = await import('../mesh/outside.ts');
const { Locator } = await import('../mesh/locator.ts');

test('every loop gives the same as WebAssembly and as JavaScript, on clean and damaged meshes', async () => {
  const random = seededRandom(1);
  const [molar, other] = [0, 1].map((index) => syntheticMolar(index, { faces: 2500 }).mesh);
  const damaged = [...Object.values(surfaceFaults), ...Object.values(storageFaults)].map((fault) =>
    fault(molar, random),
  );
  for (const mesh of damaged) for (const topology of ['auto', 'any']) await prepare(mesh, { topology });
  await compare(await prepare(molar), await prepare(other));
  const surface = await prepare(molar);
  await atTrueSize(surface, surface, await compare(surface, surface), {
    files: () => ({ a: molar, b: molar }),
  });
  const bone = syntheticBone(0, { faces: 40_000 }).mesh;
  await compare(await prepare(bone), await prepare(syntheticBone(1, { faces: 3000 }).mesh));
  hiddenShare(bone);
  new Locator(bone);

  const used = readdirSync(SOURCE, { recursive: true })
    .filter((name) => /(?<!\.test|compiled)\.ts$/.test(name))
    .flatMap((name) => [...readFileSync(new URL(name, SOURCE), 'utf8').matchAll(/compiled\(\{ (\w+) \}\)/g)])
    .map(([, name]) => name);
  expect([...calls.names].sort()).toEqual([...new Set(used)].sort());
  expect(calls.differing).toEqual([]);
});
