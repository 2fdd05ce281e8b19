// Each molar is held out of the collection, and identified by the rest: whole, and with a quarter broken off.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { median } from 'd3-array';
import { openFileStore, STORE_FOLDER } from '../src/cli/collection/file-store.ts';
import { catalogueOf, type Catalogue } from '../src/collection/identify/catalogue.ts';
import { startIdentify } from '../src/collection/identify/identify.ts';
import type { Identification } from '../src/collection/identify/types.ts';
import { inThreadHost } from '../src/collection/run/in-thread.ts';
import { memoryStore } from '../src/collection/store/memory-store.ts';
import { startCollection } from '../src/collection/run/run.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import { faceCount, faceNormal, type Landmark, type Mesh } from '../src/mesh/mesh.ts';
import { seededRandom } from '../src/numeric/random.ts';
import { centroid } from '../src/numeric/rigid.ts';
import { add, cross, normalize, scale, type Vec3 } from '../src/numeric/vec3.ts';
import { indices } from '../src/numeric/arrays.ts';
import { loadMesh, mean } from '../test/support/accuracy.ts';
import { dataPath, molarPath } from '../test/support/data.ts';
import { fragmentOf } from '../test/support/fragments.ts';
import {
  cpuSeconds,
  hostOn,
  jobs,
  kept,
  landmarkError,
  measure,
  molarInput,
  molars,
  observed,
  options,
  taxaOf,
} from './collection-support.ts';
import { heading, row } from './support.ts';

/** The catalogue as if the specimen were not in it. The mean and the components keep it. */
function without(catalogue: Catalogue, heldOut: number): Catalogue {
  const others = (list: number[]) => list.filter((i) => i !== heldOut);
  return {
    ...catalogue,
    specimens: catalogue.specimens.with(heldOut, { ...catalogue.specimens[heldOut], fragment: 0 }),
    anchors: others(catalogue.anchors),
    neighbours: catalogue.neighbours.map(others),
  };
}

/** The break is wavy and upright, and runs in a random direction. */
function lessAQuarter(mesh: Mesh, landmarks: Landmark[], random: () => number) {
  const up = indices(faceCount(mesh)).reduce(
    (sum: Vec3, face) => add(sum, faceNormal(mesh, face)),
    [0, 0, 0],
  );
  const way = scale(normalize(cross(up, [random() - 0.5, random() - 0.5, random() - 0.5])), sizeOf(mesh));
  const centre = centroid(mesh.positions);
  const ends = [
    { label: 'kept', position: add(centre, way) },
    { label: 'lost', position: centre },
  ];
  const piece = fragmentOf(
    { mesh, landmarks: [...landmarks, ...ends] },
    { keep: 0.75, kept: 'kept', lost: 'lost' },
  );
  return { mesh: piece.mesh, landmarks: piece.landmarks.slice(0, -2) };
}

function strangerPaths(): string[] {
  const first = (folder: string, pattern: RegExp) =>
    readdirSync(folder)
      .filter((name) => pattern.test(name))
      .slice(0, 2)
      .map((name) => join(folder, name));
  const bones = ['femora', 'hips', 'calcanei'].flatMap((set) => first(dataPath('bones', set, 'meshes'), /./));
  return [...bones, ...first(dataPath('files', 'scans'), /^meshmonk/)];
}

/** CONFORMATCH_EVERY takes only every so many molars. */
export async function identify() {
  const result = await startCollection(
    await molarInput(),
    { ...options, pairs: 'nearest', pseudolandmarks: 256 },
    await hostOn('molars'),
  ).finished;
  const [catalogue, truth, [genus]] = [catalogueOf(result), await observed(), await taxaOf(result)];
  const store = await openFileStore(join(kept, 'molars', STORE_FOLDER));
  async function identified(by: Catalogue, mesh: Mesh) {
    const [scan, start] = [{ fileName: 'scan.ply', read: async () => writePly(mesh) }, cpuSeconds()];
    const [found] = await startIdentify(
      { catalogue: by, meshes: [] },
      [scan],
      inThreadHost(memoryStore(store)),
    ).finished;
    if ('problem' in found) throw new Error(found.problem);
    return { ...found, seconds: cpuSeconds() - start };
  }
  const likenesses = (found: Identification[]) =>
    ['close', 'remote', 'none']
      .map((likeness) => found.filter((one) => one.likeness === likeness).length)
      .join(', ');

  const every = Number(process.env.CONFORMATCH_EVERY ?? 1);
  const heldOut = indices(result.specimens.length).filter((i) => genus.values[i] !== null && i % every === 0);
  heading(
    'Held out',
    'Right genus',
    'Taken as a fragment',
    'Close, remote, none',
    'Landmark error',
    'PC1 error, in SDs',
    'CPU time, median',
  );
  for (const isBroken of [false, true]) {
    const trials = [];
    for (const i of heldOut) {
      const { name } = result.specimens[i];
      const whole = { mesh: await loadMesh(molarPath(name)), landmarks: truth.get(name)?.landmarks ?? [] };
      const { mesh, landmarks } = isBroken
        ? lessAQuarter(whole.mesh, whole.landmarks, seededRandom(i))
        : whole;
      // Only the landmarks of others may reach it, so those that were carried from it are taken away.
      const given = catalogue.landmarks!.map((own) =>
        own.map((point) => (point.given ? point : { ...point, position: null })),
      );
      const found = await identified(
        { ...without(catalogue, i), landmarks: landmarks.length > 0 ? given : null },
        mesh,
      );
      const named = found.nearest
        .map(({ specimen }) => genus.values[specimen])
        .find((label) => label !== null);
      const [{ scores, variance }] = result.shape!.components;
      const placed = found.landmarks?.map(({ position }) => position);
      trials.push({
        ...found,
        isRight: found.likeness !== 'none' && named === genus.values[i],
        error: placed ? [landmarkError(placed, { landmarks, size: sizeOf(whole.mesh) })] : [],
        offset: found.shape ? [Math.abs(found.shape.scores[0] - scores[i]) / Math.sqrt(variance)] : [],
      });
      if (!trials.at(-1)!.isRight || isBroken !== (found.fragment !== null))
        console.error(`${name} (${genus.values[i]}, found ${named}): ${found.summary}`);
    }
    row(
      isBroken ? 'A quarter broken off' : 'Whole',
      `${trials.filter(({ isRight }) => isRight).length}/${trials.length}`,
      trials.filter(({ fragment }) => fragment !== null).length,
      likenesses(trials),
      mean(trials.flatMap(({ error }) => error)).toFixed(4),
      mean(trials.flatMap(({ offset }) => offset)).toFixed(2),
      `${median(trials, ({ seconds }) => seconds)?.toFixed(1)} s`,
    );
  }

  const strangers = [];
  for (const path of strangerPaths()) strangers.push(await identified(catalogue, await loadMesh(path)));
  row(
    `${strangers.length} bones and faces`,
    '',
    '',
    likenesses(strangers),
    '',
    '',
    `${median(strangers, ({ seconds }) => seconds)?.toFixed(1)} s`,
  );
}

/** The command from its start to its end, on molars that are no files of the collection. */
export function cold() {
  const study = join(kept, 'molars');
  measure(
    'collection',
    molars,
    '--out',
    study,
    '--pairs',
    'nearest',
    '--landmarks',
    dataPath('molars', 'landmarks'),
    '--jobs',
    String(jobs),
  );
  heading('identify, against the molars', 'CPU time', 'Peak memory', 'Answer');
  for (const name of ['signdne-normal.ply', 'auto3dgm-001.off', 'auto3dgm-006.off']) {
    const { cpu, megabytes, stdout } = measure('identify', study, dataPath('files', 'scans', name));
    row(name, `${cpu.toFixed(1)} s`, `${megabytes} MB`, stdout.split('\n')[0]);
  }
}
