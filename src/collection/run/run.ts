import { indices } from '../../numeric/arrays.ts';
import type { DistanceKind } from '../../shape/distance-matrix.ts';
import { buildAtlas, fitChecks } from '../atlas/build-atlas.ts';
import { inOrder, type Check } from '../checks/check.ts';
import { landmarkChecks, orderCheck } from '../checks/landmarks.ts';
import { checkSurfaces } from '../checks/self-check.ts';
import { setAside } from '../checks/set-aside.ts';
import { surveyWithFragments } from '../fragments/place-fragments.ts';
import { inOrderOfName } from '../intake/inputs.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import { findCorrections, withCorrections } from '../landmarks/corrections.ts';
import type { LandmarkEdit } from '../landmarks/edits.ts';
import { placeLandmarks } from '../landmarks/place-landmarks.ts';
import { readTemplates } from '../landmarks/read-templates.ts';
import type { Templates } from '../landmarks/templates.ts';
import { compareAll } from '../pairs/compare-all.ts';
import { compareNearest } from '../pairs/compare-nearest.ts';
import { uncounted } from '../pairs/routes.ts';
import { wholeRun, type Shard } from '../pairs/schedule.ts';
import { soundMatrix } from '../pairs/sound-matrix.ts';
import type { Survey } from '../pairs/survey.ts';
import type { CollectionResult, Specimen } from '../result.ts';
import { prepareAll } from './prepare-all.ts';
import { namesOf, running } from './running.ts';
import { Session } from './session.ts';
import { analyseNearest, type Findings } from './study-nearest.ts';
import type { CollectionEvents, CollectionHost, CollectionInput, CollectionOptions, Run } from './types.ts';
import { treeOrder } from '../pairs/analyse.ts';

/**
 * Studies a collection, computing only what the store lacks. The result depends on the input and
 * the options alone: not on the workers, nor on what earlier runs and shards have finished. The one exception
 * is a search for neighbours, which keeps the pairs that a finished one chose, and searches only for the new specimens.
 * Throws an InputError at once if two meshes have one name.
 */
export function startCollection(
  input: CollectionInput,
  options: CollectionOptions,
  host: CollectionHost,
  events: CollectionEvents = {},
): Run<CollectionResult> {
  return start(input.meshes, options, host, events, (session) => study(session, input));
}

/**
 * Puts one share of the pairs in the store, for a later `startCollection` to gather. A search for neighbours goes in
 * rounds, each of which needs every shard's share of the one before. Gives the rounds that follow this one.
 * The atlas is left to the gathering, since it depends on the checks of the whole collection.
 */
export function startShard(
  meshes: MeshSource[],
  options: CollectionOptions,
  shard: Shard,
  host: CollectionHost,
  events: CollectionEvents = {},
): Run<number> {
  return start(meshes, options, host, events, async (session) => {
    await prepareAll(session, shard);
    if (options.pairs === 'nearest')
      return Math.max(0, (await compareNearest(session, shard)).roundsLeft - 1);
    await compareAll(session, shard);
    return 0;
  });
}

function start<Result>(
  meshes: MeshSource[],
  options: CollectionOptions,
  host: CollectionHost,
  events: CollectionEvents,
  work: (session: Session) => Promise<Result>,
): Run<Result> {
  return running(host, namesOf(meshes), (own) =>
    work(new Session(inOrderOfName(meshes), options, own, events)),
  );
}

export async function study(session: Session, input: CollectionInput): Promise<CollectionResult> {
  await prepareAll(session, wholeRun);
  const templates = await readTemplates(session, input.landmarks);
  const searched = session.options.pairs === 'nearest' ? await compareNearest(session, wholeRun) : null;
  const table = searched?.table ?? (await compareAll(session, wholeRun));

  const conclude = async (compared: Survey, corrected: Check[]): Promise<[Survey, CollectionResult]> => {
    const found = [...corrected, ...(await checkSurfaces(compared))];
    const { specimens, checks } = setAside(compared.specimens, found, session.options.include);
    const checked = withSpecimens(compared, specimens);
    const { survey, analyses, shape } = await (searched
      ? analyseNearest(checked, searched, corrected)
      : analyseAll(checked, corrected));
    const result = {
      ...{ settings: session.options.settings, topology: session.topology, specimens, analyses, shape },
      ...{ leftOut: session.leftOut(), mirrored: survey.graph.mirrored, warnings: session.warnings },
      ...(await checkedLandmarks(
        survey,
        [...checks, ...fitChecks(specimens, shape?.atlas)],
        templates,
        input.edits,
      )),
    };
    return [survey, result];
  };
  const asCompared = await surveyWithFragments(session, table, searched?.anchors);
  const [survey, result] = await conclude(asCompared, []);
  const corrections = findCorrections(survey, result.landmarks, input.sides);
  const corrected = await withCorrections(survey, corrections);
  return corrected ? (await conclude(corrected.survey, corrected.checks))[1] : result;
}

export function withSpecimens(survey: Survey, specimens: Specimen[]): Survey {
  const aside = new Set(indices(specimens.length).filter((i) => specimens[i].setAside));
  return { ...survey, specimens, graph: { ...survey.graph, setAside: aside } };
}

async function analyseAll(compared: Survey, corrected: Check[]): Promise<Findings> {
  const { session, specimens, graph } = compared;
  const withTransport = indices(specimens.length).filter((i) => session.hasTransport(i));
  const possible = session.distances().filter((kind) => kind !== 'transport' || withTransport.length > 1);
  const kinds: DistanceKind[] = possible.length > 0 ? possible : ['procrustes'];
  const advance = session.begin('analyse', kinds.length);
  const analyses = await Promise.all(
    kinds.map(async (kind) => {
      const sound = soundMatrix(compared, kind);
      const analysis = await session.pool.run((tasks) =>
        tasks.analyseDistances(sound.matrix, uncounted(graph)),
      );
      advance();
      return { kind, ...sound, ...analysis };
    }),
  );
  const survey = { ...compared, order: treeOrder(analyses[0]) };
  const { pseudolandmarks } = session.options;
  return {
    survey,
    analyses,
    shape: pseudolandmarks > 0 ? await buildAtlas(survey, corrected) : null,
  };
}

/** Places the landmarks, without any file that is in another order, and adds their checks to the others. */
export async function checkedLandmarks(
  survey: Survey,
  checks: Check[],
  templates: Templates,
  edits: LandmarkEdit[] = [],
  earlier: CollectionResult['landmarks'] = null,
): Promise<Pick<CollectionResult, 'landmarks' | 'checks'>> {
  const landmarks = await placeLandmarks(survey, templates, edits, earlier);
  if (!landmarks) return { landmarks, checks: inOrder(checks) };
  const [names, sizes] = [survey.specimens.map(({ name }) => name), survey.measures.map(({ size }) => size)];
  const misordered = orderCheck(names, landmarks, sizes);
  if (misordered) {
    const given = new Map([...templates.given].filter(([name]) => name !== names[misordered.specimen]));
    return checkedLandmarks(survey, [...checks, misordered], { ...templates, given }, edits, earlier);
  }
  const own = landmarkChecks(names, landmarks, sizes);
  const swapped = own.filter(({ kind }) => kind === 'swapped-landmarks');
  // Of only two files, either may be the wrong one, and without both the landmarks would be lost.
  const isPlain = swapped.length > 0 && templates.given.size > 2;
  return {
    landmarks: isPlain ? await placeLandmarks(survey, templates, edits, null, swapped) : landmarks,
    checks: inOrder([...checks, ...own]),
  };
}
