// A review of the molars, with the observers' landmarks standing in for the user's clicks.
import type { DiskFile } from '../src/cli/collection/folders.ts';
import { byCost } from '../src/shape/distance-matrix.ts';
import { indices } from '../src/numeric/arrays.ts';
import type { CollectionResult } from '../src/collection/result.ts';
import type { LandmarkEdit } from '../src/collection/landmarks/edits.ts';
import { suggestTemplates } from '../src/collection/landmarks/suggest.ts';
import { startCollection } from '../src/collection/run/run.ts';
import { startUpdate } from '../src/collection/run/update.ts';
import type { CollectionHost, CollectionOptions } from '../src/collection/run/types.ts';
import { specimenName } from '../src/formats/file-name.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import { seededRandom } from '../src/numeric/random.ts';
import { distance, type Vec3 } from '../src/numeric/vec3.ts';
import { readLandmarks } from '../src/formats/read-landmarks.ts';
import { loadMesh, mean } from '../test/support/accuracy.ts';
import { heading, percent, row } from './support.ts';

const SHARES = [0.05, 0.1, 0.2];

export async function measureReview(
  allMeshes: DiskFile[],
  landmarkFiles: DiskFile[],
  options: CollectionOptions,
  host: CollectionHost,
) {
  const observed = new Map<string, Vec3[]>();
  for (const { fileName, read } of landmarkFiles) {
    const [{ landmarks }] = readLandmarks(await read(), fileName).specimens;
    observed.set(
      specimenName(fileName),
      landmarks.map(({ position }) => position as Vec3),
    );
  }
  const meshes = allMeshes.filter(({ fileName }) => observed.has(specimenName(fileName)));
  const bare = await startCollection({ meshes, landmarks: [] }, options, host).finished;
  const truth = bare.specimens.map(({ name }) => observed.get(name) as Vec3[]);
  const sizes: number[] = [];
  for (const { fileName } of bare.specimens)
    sizes.push(sizeOf(await loadMesh((meshes.find((mesh) => mesh.fileName === fileName) as DiskFile).path)));

  const points = truth.flatMap((own, i) => own.map((_, slot) => ({ i, slot })));
  type Point = (typeof points)[number];
  const click = ({ i, slot }: Point): LandmarkEdit => ({
    specimen: bare.specimens[i].name,
    label: `L${slot + 1}`,
    position: truth[i][slot],
  });
  const update = (result: CollectionResult, edits: LandmarkEdit[]) =>
    startUpdate(result, { meshes, landmarks: [], edits }, host).finished;
  const placed = (result: CollectionResult, { i, slot }: Point) => result.landmarks![i][slot];
  const errorOver = (result: CollectionResult, some: Point[]) =>
    mean(
      some.map(
        (point) => distance(placed(result, point).position!, truth[point.i][point.slot]) / sizes[point.i],
      ),
    ).toFixed(4);

  const templates = suggestTemplates(bare, 3);
  const first = points.filter(({ i }) => templates.includes(i)).map(click);
  const carried = points.filter(({ i }) => !templates.includes(i));
  const start = await update(bare, first);

  async function correct(urgency: (result: CollectionResult, k: number) => number) {
    const edits = [...first];
    const cells: string[] = [];
    let [result, open] = [start, indices(carried.length)];
    for (const share of SHARES) {
      open = byCost(open, (k) => -urgency(result, k));
      const count = Math.round(share * carried.length) - (carried.length - open.length);
      edits.push(...open.splice(0, count).map((k) => click(carried[k])));
      result = await update(result, edits);
      cells.push(
        `${errorOver(result, carried)} (${errorOver(
          result,
          open.map((k) => carried[k]),
        )})`,
      );
    }
    return cells;
  }

  const draws = carried.map(seededRandom(1));
  heading(
    `Error of ${carried.length} landmarks (of the unchecked)`,
    'None corrected',
    ...SHARES.map((share) => percent(share, 0)),
  );
  row(
    'Most doubtful first',
    errorOver(start, carried),
    ...(await correct((result, k) => placed(result, carried[k]).doubt ?? 0)),
  );
  row('In random order', errorOver(start, carried), ...(await correct((_, k) => draws[k])));
}
