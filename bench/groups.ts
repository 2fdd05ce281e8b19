// npm run bench:groups [-- bump symmetric hips scale]: whether the maps find a known difference, and only that.
import { deviation, max, mean, range, shuffler } from 'd3-array';
import { meshesIn } from '../src/cli/collection/folders.ts';
import { readInput } from '../src/cli/files.ts';
import { applyLabels } from '../src/collection/intake/labelling.ts';
import { resolveOptions } from '../src/collection/options.ts';
import { overlayOn } from '../src/collection/statistics/difference.ts';
import { byColumn, findingsOf } from '../src/collection/statistics/findings.ts';
import { verticesOf } from '../src/collection/statistics/shapes.ts';
import { mapInWords, testInWords } from '../src/collection/statistics/wording.ts';
import { runStudy } from '../src/collection/study.ts';
import { readLabels } from '../src/formats/labels.ts';
import { locatorOf } from '../src/mesh/locator.ts';
import { positionOf } from '../src/mesh/mesh.ts';
import { seededRandom } from '../src/numeric/random.ts';
import { distance, vec3At } from '../src/numeric/vec3.ts';
import { fittedVertices } from '../src/shape/atlas.ts';
import { vertexTest } from '../src/shape/statistics/vertex-test.ts';
import { dataPath } from '../test/support/data.ts';
import { BUMP, bumpAt, column, head, individual, shapesOf } from '../test/support/groups.ts';
import { meshFile } from '../test/support/regions.ts';
import { cpuSeconds, hostOn } from './collection-support.ts';
import { count, heading, rounded, row, runParts } from './support.ts';

const RUNS = 200;

async function studied(name: string, meshes, options) {
  return (await runStudy({ meshes, landmarks: [] }, resolveOptions(options), await hostOn(name)).finished)
    .result;
}

/** Synthetic heads, each with triangles and a pose of its own, through the whole run. `places` has each vertex on the plain head. */
async function heads(name: string, size: number, optionsOf) {
  const plain = range(size).map((i) => head(i, 8000));
  const scans = plain.map((mesh, i) => ({ ...mesh, positions: individual(mesh, i, optionsOf(i)) }));
  // Heads that hardly vary would be set aside as copies.
  const include = range(size).map((i) => `head-${100 + i}`);
  const result = await studied(
    name,
    scans.map((mesh, i) => meshFile(include[i], mesh)),
    { pairs: 'nearest', include },
  );
  const vertices = fittedVertices(result.shape.atlas.fits[0]);
  const places = range(vertices.length / 3).map((vertex) =>
    positionOf(plain[0], locatorOf(scans[0]).nearest(vec3At(vertices, vertex))),
  );
  return { result, places };
}

const BUMP_TITLES = ['Significant on its upper half', 'Beyond 1.25 radii', 'Height found'];

function bumpCells(places, p, outwards) {
  const vertices = range(places.length);
  const top = vertices.filter((vertex) => bumpAt(places[vertex]) > 0.5);
  const far = vertices.filter((vertex) => distance(places[vertex], BUMP.centre) > 1.25 * BUMP.radius);
  const height = mean(top, (vertex) => outwards[vertex]) / mean(top, (vertex) => bumpAt(places[vertex]));
  return [...[top, far].map((some) => count(some, (vertex) => p[vertex] <= 0.05)), rounded(height)];
}

/** `shuffled` gives the labels anew, and the first of them is tested. */
function falseFindings(result, shuffled) {
  const shuffle = shuffler(seededRandom(1));
  return count(range(RUNS), () => {
    const columns = shuffled(shuffle);
    return byColumn(result, { columns, warnings: [] }, columns[0]).map().significant > 0;
  });
}

async function bump() {
  const halves = column('group', (i) => 'ab'[i % 2], 20);
  heading('3 mm on half of 20 heads', ...BUMP_TITLES, 'Shuffled runs with any');
  for (const variation of [0.5, 0.05]) {
    const { result, places } = await heads(`bump-${variation}`, 20, (i) => ({
      bump: 3 * (i % 2),
      variation,
    }));
    const { p, outwards } = byColumn(result, { columns: [], warnings: [] }, halves).map();
    const wrong = falseFindings(result, (shuffle) => [{ ...halves, values: shuffle([...halves.values]) }]);
    row(`They vary by ${variation} mm`, ...bumpCells(places, p, outwards), wrong);

    const overlay = overlayOn(result);
    const rows = range(20).map(
      (i) => new Float32Array(overlay.outwards(overlay.mesh.positions, verticesOf(result, i))),
    );
    const plain = rows[0].map(
      (_, vertex) => 2 * result.shape.atlas.unit * mean(rows, (own, i) => (i % 2 ? 1 : -1) * own[vertex]),
    );
    const plainP = vertexTest(rows, { term: { groups: halves.values } }, { permutations: 9999 });
    row('The same, posed by least squares alone', ...bumpCells(places, plainP, plain), '');
  }
}

async function symmetric() {
  heading('16 heads', 'Directional p', ...BUMP_TITLES, 'Gap, if none is made', 'Gap against the truth, r');
  for (const height of [0, 2]) {
    const amounts = range(16).map((i) => (i % 4) * 0.3);
    const { result, places } = await heads(`symmetric-${height}`, 16, (i) => ({
      bump: height,
      asymmetry: amounts[i],
    }));
    const finding = findingsOf(result, null).find(({ kind }) => kind === 'asymmetry');
    const [{ test, individuals }, { p, outwards }] = [finding.effect(), finding.map()];
    // The other side shows the same bump as a dent. The plain head's x may point to either.
    const folded = places.map(([x, y, z]) => [Math.abs(x), y, z]);
    const signed = outwards.map((value, vertex) => value * Math.sign(places[vertex][0]));
    const gaps = individuals.map(({ gap }) => gap);
    const covariance = mean(gaps, (gap, i) => (gap - mean(gaps)) * (amounts[i] - mean(amounts))) * (16 / 15);
    row(
      height ? `${height} mm on one side` : 'No directional asymmetry',
      test.significance.p,
      ...bumpCells(folded, p, signed),
      height ? '' : rounded(max(gaps.filter((_, i) => amounts[i] === 0))),
      rounded(covariance / deviation(gaps) / deviation(amounts)),
    );
  }
}

async function hips() {
  const result = await studied('hips', await meshesIn(dataPath('bones', 'hips', 'meshes')), {});
  const labelling = applyLabels(
    result,
    await readLabels(readInput(dataPath('bones', 'hips', 'labels.csv')), 'labels.csv'),
  );
  heading('Hips, by', 'Test', 'Where');
  for (const { name, effect, map } of findingsOf(result, labelling))
    row(name, testInWords(effect().test), mapInWords(map()));

  const [subject, side, sex] = ['subject', 'side', 'sex'].map((name) =>
    labelling.columns.find((own) => own.name === name),
  );
  const byPerson = (values) => range(13).map((person) => values.slice(2 * person, 2 * person + 2));
  heading('Shuffled', 'Runs with any significant vertex');
  row(
    'Sex, among people',
    falseFindings(result, (shuffle) => [{ ...sex, values: shuffle(byPerson(sex.values)).flat() }, subject]),
  );
  row(
    'Side, within people',
    falseFindings(result, (shuffle) => [
      { ...side, values: byPerson(side.values).flatMap((own) => shuffle(own)) },
      subject,
    ]),
  );
}

function scale() {
  heading('Specimens', 'Vertices', 'CPU s for the test', 'For the map', 'Peak MB so far');
  for (const [size, faces] of [
    [30, 6000],
    [30, 40_000],
    [10_000, 6000],
  ]) {
    const mesh = head(1, faces);
    const some = shapesOf(
      mesh,
      range(30).map((i) => individual(mesh, i, { bump: 3 * (i % 2) })),
      { pseudolandmarks: 256 },
    );
    // The time does not depend on whether specimens repeat.
    const repeated = (list) => range(size).map((i) => structuredClone(list[i % 30]));
    const { pseudolandmarks, poses, sizes, atlas } = some.shape;
    const shape = {
      ...some.shape,
      pseudolandmarks: repeated(pseudolandmarks),
      poses: repeated(poses),
      sizes: repeated(sizes),
    };
    shape.atlas = { ...atlas, fits: repeated(atlas.fits) };
    const shapes = {
      specimens: repeated(some.specimens),
      mirrored: repeated(some.mirrored),
      checks: [],
      shape,
    };
    const finding = byColumn(
      shapes,
      { columns: [], warnings: [] },
      column('group', (i) => 'ab'[i % 2], size),
    );
    const seconds = [finding.effect, finding.map].map((work) => {
      const start = cpuSeconds();
      work();
      return rounded(cpuSeconds() - start);
    });
    const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
    row(rounded(size), rounded(mesh.positions.length / 3), ...seconds, megabytes);
  }
}

await runParts({ bump, symmetric, hips, scale });
