// npm run bench:regions [-- synthetic femora]: how well a region that is outlined on one specimen is found on the others.
import { mean, min, median, max } from 'd3-array';
import { readFileSync } from 'node:fs';
import { startCollection } from '../src/collection/run/run.ts';
import { resolveOptions } from '../src/collection/options.ts';
import { syntheticBone } from '../src/examples/bones.ts';
import { syntheticMolar } from '../src/examples/molars.ts';
import { cutByPlane } from '../src/mesh/cut.ts';
import { boundaryLoops } from '../src/mesh/half-edges.ts';
import { loopNormal } from '../src/mesh/measures.ts';
import type { Mesh } from '../src/mesh/mesh.ts';
import { piecesOf } from '../src/mesh/pieces.ts';
import { diagnose } from '../src/mesh/repair.ts';
import { leastBy } from '../src/numeric/arrays.ts';
import { centroid } from '../src/numeric/rigid.ts';
import { distance, dot, scale, subtract, vec3At, type Vec3 } from '../src/numeric/vec3.ts';
import { landmarksIn, loadMesh } from '../test/support/accuracy.ts';
import { boneNames } from '../test/support/bones.ts';
import { localHost, memoryStore } from '../test/support/collection-host.ts';
import { dataPath } from '../test/support/data.ts';
import {
  foundMeshes,
  gapTo,
  headOf,
  meshFile,
  mesialHalfOf,
  overlapOf,
  talonidOf,
} from '../test/support/regions.ts';
import { heading, rounded, row, runParts } from './support.ts';

const options = { ...resolveOptions(), distances: ['procrustes' as const], pseudolandmarks: 0 };
const TITLES = ['Region', 'Found', 'Disks', 'Overlap, mean', 'Least', 'CPU s a specimen'];

/** Outlines each region on the first specimen, and sets what is found on the other wholes beside the truth. */
async function measure<Specimen extends { name: string; mesh: Mesh }>(
  wholes: Specimen[],
  regions: Record<string, (specimen: Specimen) => Mesh>,
  fragments: { name: string; mesh: Mesh }[] = [],
) {
  const meshes = [...wholes, ...fragments].map(({ name, mesh }) => meshFile(name, mesh));
  const host = localHost(memoryStore());
  const result = await startCollection({ meshes, landmarks: [] }, options, host).finished;
  const [first, ...others] = wholes;
  const all = [];
  for (const [title, regionOf] of Object.entries(regions)) {
    const start = process.cpuUsage();
    const patches = await foundMeshes(result, meshes, first.name, regionOf(first), host);
    const seconds = process.cpuUsage(start).user / 1e6 / meshes.length;
    const found = others.flatMap((specimen) => {
      const { mesh } = patches.find(({ name }) => name === specimen.name)!;
      return mesh ? [{ mesh, overlap: overlapOf(mesh, regionOf(specimen)) }] : [];
    });
    const overlaps = found.map(({ overlap }) => overlap);
    const disks = found.filter(({ mesh }) => diagnose(mesh).shape === 'disk').length;
    row(
      title,
      `${found.length} of ${others.length}`,
      disks,
      ...[mean(overlaps)!, min(overlaps)!, seconds].map(rounded),
    );
    all.push(patches);
  }
  return all;
}

async function synthetic() {
  heading(...TITLES);
  const eight = [0, 1, 2, 3, 4, 5, 6, 7];
  await measure(
    eight.map((k) => syntheticMolar(k)),
    { Talonid: talonidOf, 'Mesial half': mesialHalfOf },
  );
  await measure(
    eight.map((k) => syntheticBone(k)),
    { 'Femoral head': headOf },
  );
}

const marksIn = (path: string) =>
  Object.fromEntries(landmarksIn(path).map(({ label, position }) => [label, position]));
const NECK = ['SNI', 'ANI', 'INI', 'PNI'];

/** What the plane through the raters' four landmarks on the neck cuts off. */
function aboveNeck({ mesh, marks }: { mesh: Mesh; marks: Record<string, Vec3 | null> }) {
  const ring = Float64Array.from(NECK.flatMap((label) => marks[label]!));
  const [centre, axis] = [centroid(ring), loopNormal(ring, [0, 1, 2, 3])];
  const normal = scale(axis, Math.sign(dot(axis, subtract(marks.MFH!, centre))));
  const { large } = piecesOf(cutByPlane(mesh, { normal, offset: dot(normal, centre) }));
  return leastBy(large, (piece) => gapTo(piece, marks.MFH!));
}

async function femora() {
  const load = async (name: string, ...path: [mesh: string, landmarks: string]) => ({
    name,
    mesh: await loadMesh(path[0]),
    marks: marksIn(path[1]),
  });
  const wholes = await Promise.all(
    boneNames('femora').map((name) =>
      load(
        name,
        dataPath('bones/femora/meshes', `${name}.ply`),
        dataPath('bones/femora/landmarks', `${name}.csv`),
      ),
    ),
  );
  const broken = readFileSync(dataPath('broken', 'cases.csv'), 'utf8').matchAll(/^femora,(.*?)\.ply/gm);
  const fragments = await Promise.all(
    [...broken].map(([, name]) =>
      load(name, dataPath('broken', `${name}.ply`), dataPath('broken', `${name}.csv`)),
    ),
  );
  heading(...TITLES);
  const [patches] = await measure(wholes, { 'Head and neck': aboveNeck }, fragments);
  const patchOf = (wanted: string) => patches.find(({ name }) => name === wanted)!;
  const misses = wholes.slice(1).flatMap(({ name, marks }) => {
    const { mesh } = patchOf(name);
    const rim = mesh ? boundaryLoops(mesh).flatMap((loop) => loop.map((v) => vec3At(mesh.positions, v))) : [];
    return NECK.map((label) => min(rim, (point) => distance(point, marks[label]!)));
  });
  console.log(
    `\nFrom the raters' neck landmarks to the outline: median ${rounded(median(misses)!)} mm, most ${rounded(max(misses)!)} mm.`,
  );
  heading('Fragment', 'Landmarks of head and neck', 'Found');
  for (const { name, marks } of fragments) {
    const own = Object.keys(marks).filter((label) => /(FH|NI)$/.test(label));
    row(name, `${own.filter((label) => marks[label]).length} of ${own.length}`, patchOf(name).note ?? 'yes');
  }
}

await runParts({ synthetic, femora });
