// Each specimen is left out in turn, broken, posed at random, and restored from the others of its set.
// The parts that end in `-placed` start from its own fit of the atlas, much as `shape_model.py` is told the pose and the
// side; the others search as `identify` does. CONFORMATCH_SETS and CONFORMATCH_BREAK choose among the rows, and CONFORMATCH_EVERY takes every
// so-manieth specimen. CONFORMATCH_EACH prints a row for each.
// See collection-support.ts for keeping the collections.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { max, mean, median } from 'd3-array';
import { openStudy } from '../src/cli/identify/open-study.ts';
import { restoreFragment } from '../src/collection/fragments/restore-fragment.ts';
import { startIdentify } from '../src/collection/identify/identify.ts';
import { inThreadHost } from '../src/collection/run/in-thread.ts';
import { crowdedEdges, openEdges } from '../src/mesh/half-edges.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import { faceNormals, vertexAreas, type Mesh } from '../src/mesh/mesh.ts';
import { cleanAnyTopology } from '../src/mesh/repair/any-topology.ts';
import { tidied } from '../src/mesh/repair/tidy.ts';
import { indices } from '../src/numeric/arrays.ts';
import { lazy } from '../src/numeric/memo.ts';
import { axesAbout } from '../src/numeric/principal-axes.ts';
import { centroid } from '../src/numeric/rigid.ts';
import { dot, normalize, scale, subtract, vec3At, type Vec3 } from '../src/numeric/vec3.ts';
import { fittedVertices } from '../src/shape/atlas.ts';
import { measureScan } from '../src/shape/measurements.ts';
import { loadMesh } from '../test/support/accuracy.ts';
import { dataPath } from '../test/support/data.ts';
import {
  distancesTo,
  endOff,
  endWornOff,
  holeAt,
  meanDistance,
  middleOut,
  type Broken,
} from '../test/support/restoring.ts';
import { movedCopy } from '../test/support/shapes.ts';
import { cpuSeconds, jobs, kept, measure } from './collection-support.ts';
import { count, heading, percent, row, runParts } from './support.ts';

/** As in `shape_model.py`, the first 20 of a set are broken, and the first 40 make the model. */
const FIRST = { broken: 20, model: 40 };
const sets = (process.env.CONFORMATCH_SETS ?? 'femora,hips,calcanei,molars').split(',');
const only = process.env.CONFORMATCH_BREAK ?? '';
const every = Number(process.env.CONFORMATCH_EVERY ?? 1);
const meshesOf = (set: string) =>
  set === 'molars' ? dataPath(set, 'meshes') : dataPath('bones', set, 'meshes');

type Breaker = (mesh: Mesh, specimen: number) => Broken;

/** The directions that `shape_model.py` draws. */
const directions = lazy((): Vec3[] =>
  JSON.parse(
    execFileSync(
      process.env.CONFORMATCH_PYTHON ?? '/usr/bin/python3',
      ['-c', `import numpy; print(numpy.random.default_rng(1).normal(size=(${FIRST.broken}, 3)).tolist())`],
      { encoding: 'utf8' },
    ),
  ),
);

/** A crown breaks from top to bottom. */
function planeOf(mesh: Mesh, specimen: number): Vec3 {
  const normals = faceNormals(mesh);
  const up = scale(centroid(normals), normals.length / 6 / sizeOf(mesh) ** 2);
  const across = directions()[specimen];
  const tilt = dot(up, up) > 0.04 ? (0.8 * dot(across, up)) / dot(up, up) : 0;
  return normalize(subtract(scale(up, tilt), across));
}

function longAxis(mesh: Mesh): [centre: Vec3, axis: Vec3] {
  const areas = vertexAreas(mesh);
  const centre = centroid(mesh.positions, areas);
  return [centre, axesAbout(centre, mesh.positions, areas)[0]];
}

const byPlane: Breaker = (mesh, i) => endOff(mesh, planeOf(mesh, i), 0.3);
const ends = [0.35, 0.7].flatMap((share) =>
  [1, -1].map((end): [string, Breaker] => [
    `${end > 0 ? 'one' : 'the other'} end, with ${percent(share, 0)}`,
    (mesh) => endOff(mesh, scale(longAxis(mesh)[1], end), 1 - share),
  ]),
);
const kinds: [string, Breaker][] = [
  ['a fracture face', (mesh, i) => endOff(mesh, planeOf(mesh, i), 0.3, true)],
  ['a face with a worn edge', (mesh, i) => endWornOff(mesh, planeOf(mesh, i), 0.3)],
  [
    'a hole of 10%',
    (mesh, i) => holeAt(mesh, vec3At(mesh.positions, (997 * i) % (mesh.positions.length / 3)), 0.1),
  ],
  ['two pieces', (mesh) => middleOut(mesh, ...longAxis(mesh), 0.3)],
];

async function collectionOf(set: string) {
  const out = join(kept, `restore-${set}`);
  if (!existsSync(join(out, 'specimens.csv')))
    measure('collection', meshesOf(set), '--out', out, '--pairs', 'nearest', '--jobs', String(jobs));
  return openStudy(out);
}

async function restoreOne(set: string, study, specimen: number, breaker: Breaker, placed: boolean) {
  const specimens = study.catalogue.specimens.map((one, i) =>
    i === specimen || i >= FIRST.model ? { ...one, setAside: 'duplicate' } : one,
  );
  const catalogue = { ...study.catalogue, specimens };
  const { mesh } = cleanAnyTopology(
    tidied(await loadMesh(join(meshesOf(set), specimens[specimen].fileName))),
  );
  const broken = breaker(mesh, specimen);
  const { mesh: fragment, move } = movedCopy(broken.fragment, specimen);
  const moved = (xyz: Float64Array, place = move) =>
    Float64Array.from(indices(xyz.length / 3).flatMap((k) => place(vec3At(xyz, k))));
  const file = {
    fileName: 'fragment.ply',
    read: async () => ({ mesh: fragment, warnings: [], space: 'LPS' as const }),
  };

  const start = cpuSeconds();
  const vertices = moved(fittedVertices(catalogue.shape.atlas.fits[specimen]), (point) =>
    broken.depthAt(point) < 0 ? [NaN, NaN, NaN] : move(point),
  );
  const [found] = placed
    ? [
        {
          restorable: { name: 'fragment', vertices, mirrored: catalogue.mirrored[specimen], landmarks: null },
        },
      ]
    : await startIdentify({ catalogue, meshes: [] }, [file], inThreadHost(study.store)).finished;
  if ('problem' in found || !found.restorable) {
    if (process.env.CONFORMATCH_EACH)
      row(specimens[specimen].name, 'summary' in found ? found.summary : 'failed');
    return null;
  }
  const searched = cpuSeconds();
  const restored = await restoreFragment(catalogue, found.restorable, file);
  const seconds = [searched - start, cpuSeconds() - searched];
  const size = sizeOf(mesh);
  // A break can leave a crumb, which is dropped as a speck, and so has no rim to meet.
  const rim = moved(broken.rim);
  const offScan = distancesTo(cleanAnyTopology(tidied(fragment)).mesh, rim);
  const outcome = {
    ...{ restored, seconds, truth: measureScan(mesh) },
    error: meanDistance({ ...broken.lost, positions: moved(broken.lost.positions) }, restored.whole) / size,
    ofJoined:
      meanDistance({ ...broken.lost, positions: moved(broken.lost.positions) }, restored.joined) / size,
    rim: distancesTo(restored.whole, rim).flatMap((gap, k) => (offScan[k] < 1e-6 * size ? gap / size : [])),
  };
  if (process.env.CONFORMATCH_EACH)
    row(
      specimens[specimen].name,
      ...[outcome.error, outcome.ofJoined, max(outcome.rim) ?? NaN, restored.lostShare].map((x) =>
        x.toFixed(4),
      ),
      ...[restored.whole, restored.joined].map((own) =>
        (measureScan(own).volume / outcome.truth.volume).toFixed(3),
      ),
      ...restored.warnings,
    );
  return outcome;
}

async function table(chosen: string[], breakers: [string, Breaker][], placed: boolean) {
  heading(
    ...[
      'Set',
      'Break',
      'Restored',
      'From the lost surface (median)',
      'From the rim: mean, median worst, worst',
    ],
    ...['Length', 'Area', 'Volume'].map((name) => `${name}: error, interval, held`),
    ...['Closed', 'CPU s: search, restoring'],
  );
  for (const set of chosen) {
    const study = await collectionOf(set);
    const tried = indices(Math.min(FIRST.broken, study.catalogue.specimens.length)).filter(
      (i) => i % every === 0,
    );
    for (const [name, breaker] of breakers.filter(([words]) => words.includes(only))) {
      const outcomes: Awaited<ReturnType<typeof restoreOne>>[] = [];
      for (const specimen of tried) outcomes.push(await restoreOne(set, study, specimen, breaker, placed));
      const done = outcomes.filter((outcome) => outcome !== null);
      const errors = done.map(({ error }) => error);
      const worst = done.map(({ rim }) => max(rim)!);
      const fixed = (...values: (number | undefined)[]) =>
        values.map((value) => value?.toFixed(4)).join(', ');
      const dimensions = (['length', 'area', 'volume'] as const).map((dimension) => {
        const pairs = done.flatMap(({ restored, truth }) =>
          restored[dimension] && truth[dimension] ? { ...restored[dimension], real: truth[dimension] } : [],
        );
        if (pairs.length === 0) return '';
        const error = percent(mean(pairs, ({ value, real }) => Math.abs(value / real - 1))!);
        const reach = percent(mean(pairs, ({ low, high, real }) => (high - low) / 2 / real)!);
        return `${error}, ±${reach}, ${count(pairs, ({ low, high, real }) => low <= real && real <= high)}`;
      });
      row(
        ...[set, name, count(outcomes, Boolean), `${fixed(mean(errors))} (${fixed(median(errors))})`],
        fixed(mean(done, ({ rim }) => mean(rim)), median(worst), max(worst)), // prettier-ignore
        ...dimensions,
        count(
          done,
          ({ restored: { joined } }) =>
            openEdges(joined.faces).length + crowdedEdges(joined.faces).length === 0,
        ),
        [0, 1].map((k) => median(done, ({ seconds }) => seconds[k])?.toFixed(1)).join(', '),
      );
    }
  }
}

await runParts(
  Object.fromEntries(
    [false, true].flatMap((placed) =>
      Object.entries({
        lost: () => table(sets, [['30%, by a plane', byPlane]], placed),
        length: () => table(['femora'], ends, placed),
        kinds: () => table(sets, kinds, placed),
      }).map(([name, part]) => [placed ? `${name}-placed` : name, part]),
    ),
  ),
);
