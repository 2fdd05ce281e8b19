// The molars without all pairs, beside all pairs.
import { distancesOf } from '../src/collection/pairs/compared-pairs.ts';
import { fewLeast, isAbsent } from '../src/collection/pairs/distances.ts';
import type { CollectionResult } from '../src/collection/result.ts';
import { suggestTemplates } from '../src/collection/landmarks/suggest.ts';
import { startCollection } from '../src/collection/run/run.ts';
import type { SourceFile } from '../src/collection/intake/source-file.ts';
import { specimenName } from '../src/formats/file-name.ts';
import { indices, sum } from '../src/numeric/arrays.ts';
import { mean } from '../test/support/accuracy.ts';
import { hostOn, landmarkError, molarInput, observed, options, taxaOf } from './collection-support.ts';
import { heading, row } from './support.ts';

export async function nearest() {
  const [{ meshes, landmarks }, truth, host] = [await molarInput(), await observed(), await hostOn('molars')];
  const run = async (pairs: 'all' | 'nearest', given: SourceFile[]) => {
    let used = 0;
    const result = await startCollection({ meshes, landmarks: given }, { ...options, pairs }, host, {
      onPair: () => used++,
    }).finished;
    return { ...result, used: (used / meshes.length).toFixed(1) };
  };
  const errorOf = ({ specimens, landmarks: placed }: CollectionResult, isJudged: (i: number) => boolean) =>
    mean(
      specimens.flatMap(({ name }, i) => {
        const own = truth.get(name);
        return own && isJudged(i)
          ? [
              landmarkError(
                placed![i].map(({ suggested }) => suggested),
                own,
              ),
            ]
          : [];
      }),
    ).toFixed(4);

  const [all, few] = [await run('all', []), await run('nearest', [])];
  const [full, found] = [distancesOf(all.analyses[0]), distancesOf(few.analyses[0])];
  const specimens = indices(meshes.length);
  const five = specimens.flatMap((i) =>
    fewLeast(full.partners(i), 5, (j) => full.at(i, j)).map((j) => !isAbsent(found, i, j)),
  );
  heading('116 molars', 'All pairs', 'Nearest');
  row('Pairs a specimen', all.used, few.used);
  row(
    'True nearest neighbours',
    meshes.length,
    specimens.filter((i) => few.analyses[0].nearest[i] === all.analyses[0].nearest[i]).length,
  );
  row('Of the five nearest', five.length, five.filter(Boolean).length);
  row(
    'Sides as with all pairs',
    meshes.length,
    specimens.filter((i) => few.mirrored[i] === all.mirrored[i]).length,
  );
  const [byAll, byFew] = [await taxaOf(all), await taxaOf(few)];
  byAll.forEach(({ name }, k) =>
    row(
      `Right ${name}`,
      ...[byAll, byFew]
        .map((columns) => columns[k].classifications[0])
        .map(({ correct, total }) => `${correct}/${total}`),
    ),
  );
  row(
    'Correlation of the matrix with that of all pairs',
    1,
    correlation(all.analyses[0].matrix.values, few.analyses[0].matrix.values).toFixed(3),
  );
  row('Checks raised', all.checks.length, few.checks.length);

  const unmarked = specimens.filter((i) => !truth.has(all.specimens[i].name));
  const barred = unmarked.map((specimen) => ({
    specimen,
    kind: 'outlier' as const,
    message: '',
    others: [],
    landmarks: [],
  }));
  for (const count of [3, 10, truth.size]) {
    const templates = count < truth.size ? suggestTemplates({ ...all, checks: barred }, count) : [];
    const given =
      count < truth.size
        ? landmarks.filter(({ fileName }) =>
            templates.some((i) => all.specimens[i].name === specimenName(fileName)),
          )
        : landmarks;
    const results = [await run('all', given), await run('nearest', given)];
    row(
      `Landmark error, ${count < truth.size ? `from ${count} suggested templates` : `each of ${count} from the others`} (pairs a specimen)`,
      ...results.map((result) => `${errorOf(result, (i) => !templates.includes(i))} (${result.used})`),
    );
  }
}

function correlation(x: Float64Array, y: Float64Array): number {
  const [p, q] = [x, y].map((values) =>
    ((centre) => values.map((value) => value - centre))(sum(values) / values.length),
  );
  const product = (a: Float64Array, b: Float64Array) => sum(a.map((value, k) => value * b[k]));
  return product(p, q) / Math.sqrt(product(p, p) * product(q, q));
}
