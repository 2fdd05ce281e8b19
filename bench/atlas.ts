// npm run bench:atlas [-- femora starts-femora speed-femora skulls ...]. CONFORMATCH_STORES keeps the pairs.
import { max, mean } from 'd3-array';
import { existsSync } from 'node:fs';
import { meshesIn } from '../src/cli/collection/folders.ts';
import { buildAtlas } from '../src/collection/atlas/build-atlas.ts';
import { placesOnAtlas, positionsAt } from '../src/collection/atlas/through-atlas.ts';
import { resolveOptions } from '../src/collection/options.ts';
import { distancesOf } from '../src/collection/pairs/compared-pairs.ts';
import type { CollectionResult, ShapeAnalysis } from '../src/collection/result.ts';
import { inThreadHost } from '../src/collection/run/in-thread.ts';
import { startCollection } from '../src/collection/run/run.ts';
import { Session } from '../src/collection/run/session.ts';
import type { Progress } from '../src/collection/run/types.ts';
import { surveyOf } from '../src/collection/run/update.ts';
import { memoryStore } from '../src/collection/store/memory-store.ts';
import { crowdedEdges } from '../src/mesh/half-edges.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import { locatorOf } from '../src/mesh/locator.ts';
import { positionOf, vertexAreas, vertexCount } from '../src/mesh/mesh.ts';
import { cleanAnyTopology } from '../src/mesh/repair/any-topology.ts';
import { tidied } from '../src/mesh/repair/tidy.ts';
import { vec3At, type Vec3 } from '../src/numeric/vec3.ts';
import { fittedVertices } from '../src/shape/atlas.ts';
import { fittedMesh } from '../src/shape/procrustes.ts';
import { spreadVertices } from '../src/surface/spread.ts';
import { landmarksIn, loadMesh } from '../test/support/accuracy.ts';
import { gapTo } from '../test/support/regions.ts';
import { pairsOf } from '../test/support/bones.ts';
import { dataPath } from '../test/support/data.ts';
import { cpuSeconds, hostOn, landmarkError } from './collection-support.ts';
import { heading, percent, rounded, row, runParts, runPython } from './support.ts';

const folderOf = (set: string, ...parts: string[]) =>
  dataPath(...(set === 'molars' ? [set] : ['bones', set]), ...parts);

/** A set's pairs, and what fits an atlas to it anew in this thread. */
async function openSet(set: string, atlas?: number) {
  const meshes = await meshesIn(folderOf(set, 'meshes'));
  const options = resolveOptions({
    pairs: meshes.length > 20 ? 'nearest' : 'all',
    distances: ['procrustes'],
    pseudolandmarks: 256,
    atlas,
  });
  const host = await hostOn(set);
  const result = await startCollection({ meshes, landmarks: [] }, options, host).finished;
  /** `start` is the specimen that the first template is made on, if not the most typical. */
  async function fitAnew(start?: number) {
    const [fresh, times] = [memoryStore(), [] as number[]];
    const onProgress = ({ phase }: Progress) => phase === 'pseudolandmarks' && times.push(cpuSeconds());
    const store = {
      ...host.store,
      ...{ readCarried: fresh.readCarried, writeCarried: fresh.writeCarried, appendPairs: fresh.appendPairs },
    };
    const survey = await surveyOf(result, new Session(meshes, options, inThreadHost(store), { onProgress }));
    const graph = start === undefined ? survey.graph : { ...survey.graph, anchors: [start] };
    const before = cpuSeconds();
    const shape = await buildAtlas({ ...survey, graph }, []);
    return {
      shape,
      all: (cpuSeconds() - before) / meshes.length,
      fit: (times.at(-1)! - times[0]) / meshes.length,
    };
  }
  return { result, fitAnew };
}

/** Each scan as its file has it, less specks and inner pieces, with its landmarks if it has any. */
async function scansOf(set: string, { specimens }: CollectionResult) {
  const scans = [];
  for (const { name, fileName } of specimens) {
    const { mesh } = cleanAnyTopology(tidied(await loadMesh(folderOf(set, 'meshes', fileName))));
    const path = folderOf(set, 'landmarks', `${name}.csv`);
    scans.push({ mesh, size: sizeOf(mesh), landmarks: existsSync(path) ? landmarksIn(path) : null });
  }
  return scans;
}

/** The mean error of landmarks that go through the atlas alone, between the pairs that bench:accuracy compares. */
function landmarksThrough(
  set: string,
  scans: Awaited<ReturnType<typeof scansOf>>,
  shape: ShapeAnalysis,
  mirrored: boolean[],
) {
  const marked = scans.flatMap(({ mesh, size, landmarks }, i) => {
    if (!landmarks) return [];
    const fitted = fittedMesh(shape, i, mirrored[i]);
    const places = placesOnAtlas(
      landmarks.map(({ position }) => position as Vec3),
      mesh,
      fitted,
    );
    return {
      mesh,
      landmarks,
      size,
      places,
      faces: fitted.faces,
      vertices: fittedVertices(shape.atlas!.fits[i]),
    };
  });
  const pairs =
    set === 'molars'
      ? marked.flatMap((a) => marked.flatMap((b) => (a === b ? [] : [[a, b]])))
      : pairsOf(marked);
  return mean(pairs, ([a, b]) =>
    landmarkError(
      positionsAt(a.places, a.faces, b.vertices).map(
        (point) => point && positionOf(b.mesh, locatorOf(b.mesh).nearest(point)),
      ),
      b,
    ),
  )!;
}

const TITLES = ['Set', 'Vertices', 'Scan to mesh', 'Worst', 'Turned', 'Worst', 'Non-manifold edges', 'Landmarks', 'Bad fits', 'Compactness, 5 modes', 'Generalization', 'Specificity']; // prettier-ignore
let isHeaded = false;

async function fits(set: string, atlas?: number) {
  const { result } = await openSet(set, atlas);
  const shape = result.shape!;
  const scans = await scansOf(set, result);
  const gaps = scans.map(({ mesh, size }, i) => {
    const fitted = fittedMesh(shape, i, result.mirrored[i]);
    return (
      mean(spreadVertices(vertexAreas(mesh), 2000), (vertex) =>
        gapTo(fitted, vec3At(mesh.positions, vertex)),
      )! / size
    );
  });
  const turned = shape.atlas!.fits.map((fit) => fit.turned);
  const quality = shape.atlas!.quality!.find(({ modes }) => modes === 5)!;
  if (!isHeaded) heading(...TITLES);
  isHeaded = true;
  row(
    set,
    vertexCount(shape.meanMesh),
    ...[mean(gaps)!, max(gaps)!].map((gap) => gap.toFixed(5)),
    ...[mean(turned)!, max(turned)!].map((share) => percent(share, 3)),
    crowdedEdges(shape.meanMesh.faces).length,
    landmarksThrough(set, scans, shape, result.mirrored).toFixed(4),
    result.checks.filter(({ kind }) => kind === 'atlas-fit').length,
    percent(quality.compactness),
    ...[quality.generalization, quality.specificity].map((gap) => gap.toFixed(4)),
  );
}

/** The first template is made on two other specimens: the least typical that could be, and one between. */
async function starts(set: string) {
  const { result, fitAnew } = await openSet(set);
  const shares = ({ components }: ShapeAnalysis) => components.slice(0, 3).map(({ explained }) => explained);
  const usual = shares(result.shape!);
  const hubs = hubsOf(result).filter((i) => i !== result.shape!.reference);
  for (const start of [hubs[hubs.length >> 1], hubs.at(-1)!]) {
    const other = shares((await fitAnew(start)).shape);
    const change = max(other, (share, k) => Math.abs(share - usual[k]))!;
    console.log(
      `${set} from ${result.specimens[start].name}: ${other.map((x) => percent(x))} against ${usual.map((x) => percent(x))}; at most ${(100 * change).toFixed(2)} points`,
    );
  }
}

/** The specimens that are compared with all others, by their distance from the mean. */
function hubsOf({ analyses: [analysis], shape, specimens }: CollectionResult) {
  const known = distancesOf(analysis);
  const far = (i: number) => Math.hypot(...shape!.components.map(({ scores }) => scores[i]));
  return [...specimens.keys()]
    .filter((i) => known.partners(i).length >= specimens.length - 1)
    .sort((i, j) => far(i) - far(j));
}

/** Both have their surfaces read and prepared already. Ours takes its pose from the pairs. */
async function speed(set: string) {
  const ours = await (await openSet(set)).fitAnew();
  const script = `
import sys, time; from pathlib import Path
sys.path.insert(0, sys.argv[1]); import shape_model as m
folder = Path(sys.argv[2]); some = [m.load(path) for path in sorted((folder / 'meshes').iterdir())[:4]]
mesh, fit = m.template(some[0]), lambda s: m.fit_mesh(some[0], *mesh, s, m.pair.mirrors_of(folder.name))
fit(some[1]); start = time.process_time(); [fit(s) for s in some[2:]]; print((time.process_time() - start) / 2)`;
  const theirs = Number(runPython('-c', script, dataPath('..', 'reference'), folderOf(set)));
  console.log(
    `${set}: ${rounded(ours.fit)} CPU s a fit, ${rounded(ours.all)} with the mean and the model; the baseline ${rounded(theirs)}: ${rounded(theirs / ours.fit)} times as fast`,
  );
}

const SETS = ['femora', 'hips', 'calcanei', 'molars'];
const parts = (name: string, work: (set: string) => unknown) =>
  SETS.map((set) => [`${name}${set}`, () => work(set)]);

await runParts({
  ...Object.fromEntries([...parts('', fits), ...parts('starts-', starts), ...parts('speed-', speed)]),
  skulls: () => fits('skulls', 20_000),
});
