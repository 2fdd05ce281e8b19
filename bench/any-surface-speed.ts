// The parts of `npm run bench` on bones and fragments: medians of CPU time, as the NumPy baseline gives its own.
import { median } from 'd3-array';
import type { Mesh } from '../src/mesh/mesh.ts';
import { align } from '../src/pair/align.ts';
import { denseMap } from '../src/pair/dense-map.ts';
import { prepare } from '../src/pair/prepare.ts';
import { defaultSettings } from '../src/pair/settings.ts';
import { vertexIndex } from '../src/surface/vertex-index.ts';
import type { Marked } from '../test/support/accuracy.ts';
import { boneNames, boneSets, brokenCases, pairsOf, realBone } from '../test/support/bones.ts';
import { duration, heading, rounded, row, runBaseline } from './support.ts';

export async function spent<T>(times: number[], work: () => T | Promise<T>): Promise<T> {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  times.push((user + system) / 1e6);
  return result;
}

/** The baseline is told that skulls are not mirrored. */
const settingsFor = (set: string, partial: 'never' | 'a') =>
  ({ ...defaultSettings, partial, mirror: set === 'skulls' ? 'never' : 'auto' }) as const;

function against(times: number[], printed: string, set: string, step: string) {
  const baseline = Number(new RegExp(`^${set}:.*${step} ([\\d.]+)`, 'm').exec(printed)?.[1]);
  const ours = median(times) ?? NaN;
  return `${duration(ours)}, ${rounded(baseline / ours)} ×`;
}

export async function bones() {
  const printed = runBaseline('any_surface.py', 'whole');
  heading('Against the NumPy baseline', 'Preparing', 'Search', 'Fine map');
  for (const set of boneSets) {
    const [preparing, searching, mapping]: number[][] = [[], [], []];
    const specimens: Marked[] = [];
    for (const [k, name] of boneNames(set).entries()) {
      const specimen = await realBone(set, name, k);
      // The baseline builds its search tree while it prepares.
      const surface = await spent(preparing, async () => {
        const prepared = await prepare(specimen.mesh as Mesh);
        vertexIndex(prepared);
        return prepared;
      });
      specimens.push({ ...specimen, surface });
    }
    for (const [{ surface: a }, { surface: b }] of pairsOf(specimens)) {
      const layout = await spent(searching, () => align(a, b, settingsFor(set, 'never')));
      // A start of its own, so that the search has done none of the work.
      await spent(mapping, () =>
        denseMap(a, b, { ...layout, start: { ...layout.start } }, { detail: 'fine' }).forward({
          face: 0,
          weights: [1, 0, 0],
        }),
      );
    }
    row(
      set,
      against(preparing, printed, set, 'prepare'),
      against(searching, printed, set, 'search'),
      against(mapping, printed, set, 'fine map'),
    );
  }
}

export async function fragments() {
  const printed = runBaseline('any_surface.py', 'broken');
  const groups = new Map<string, number[][]>();
  for (const { group, load } of brokenCases()) {
    const [part, whole] = (await load()).map(({ surface }) => surface);
    // The baseline has both measured without a disk before it searches.
    for (const surface of [part, whole]) vertexIndex(surface);
    if (!groups.has(group)) groups.set(group, [[], []]);
    // The repeat reuses all per-surface work: the fracture face, the splines' bases, and the fragment as measured
    // at its whole's size, which the baseline never does.
    for (const times of groups.get(group) ?? [])
      await spent(times, () => align(part, whole, settingsFor(group, 'a')));
  }
  heading('Against the NumPy baseline', 'Search for a fragment', 'Repeated');
  for (const [group, runs] of groups)
    row(group, ...runs.map((times) => against(times, printed, group, 'search')));
}
