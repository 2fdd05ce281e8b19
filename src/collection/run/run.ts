import { InputError } from '../../mesh/input-error.ts';
import { indices } from '../../numeric/arrays.ts';
import type { DistanceKind } from '../../shape/distance-matrix.ts';
import { placePseudolandmarks } from '../atlas/place-pseudolandmarks.ts';
import { inOrder, isOfLandmarks, type Check } from '../checks/check.ts';
import { landmarkChecks, orderCheck } from '../checks/landmarks.ts';
import { checkSurfaces } from '../checks/self-check.ts';
import { optionsOf, setAside } from '../checks/set-aside.ts';
import { surveyWithFragments } from '../fragments/place-fragments.ts';
import { inOrderOfName } from '../intake/inputs.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import { correctionsIn, findCorrections, withCorrections } from '../landmarks/corrections.ts';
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
import { analyseNearest, shardNearest, surveyAgain, type Findings } from './study-nearest.ts';
import type { CollectionEvents, CollectionHost, CollectionInput, CollectionOptions, Run } from './types.ts';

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
 * Brings a finished result up to date with `input.edits`, which are all the edits. It ends as a new run with them
 * would. Unless they change a pose or a side, it keeps the analyses, and carries points only where templates have changed.
 */
export function startUpdate(
  result: CollectionResult,
  input: CollectionInput,
  host: CollectionHost,
  events: CollectionEvents = {},
): Run<CollectionResult> {
  return running(host, namesOf(input.meshes), async (own) => {
    const sessionWith = (options: CollectionOptions): Session =>
      sessionOf(result, input.meshes, options, own, events);
    const isCorrected = result.checks.some(({ kind }) => kind === 'corrected');
    const updated = isCorrected
      ? null
      : await withNewLandmarks(sessionWith(leastOptions(result)), result, input);
    if (updated) return updated;
    const anew = await study(sessionWith(optionsOf(result)), input);
    const [{ values }, before] = [anew.analyses[0].matrix, result.analyses[0].matrix.values];
    const isSame = values.length === before.length && values.every((value, k) => Object.is(value, before[k]));
    return { ...anew, warnings: result.warnings, ...(isSame && { analyses: result.analyses }) };
  });
}

/** Carries other points to every specimen of a finished result, as its landmarks were. */
export function startCarrying(
  result: CollectionResult,
  meshes: MeshSource[],
  points: Templates,
  host: CollectionHost,
  events: CollectionEvents = {},
): Run<CollectionResult['landmarks']> {
  return running(host, namesOf(meshes), async (own) => {
    const survey = await surveyOf(result, sessionOf(result, meshes, leastOptions(result), own, events));
    const corrected = await withCorrections(survey, correctionsIn(result));
    return placeLandmarks(corrected ? withSpecimens(corrected.survey, survey.specimens) : survey, points, []);
  });
}

/**
 * Puts one share of the pairs in the store, for a later `startCollection` to gather. A search for neighbours goes in
 * rounds, each of which needs every shard's share of the one before. Gives the rounds that are left for this shard.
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
    if (options.pairs === 'nearest') return shardNearest(session, shard);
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

async function study(session: Session, input: CollectionInput): Promise<CollectionResult> {
  await prepareAll(session, wholeRun);
  const templates = await readTemplates(session, input.landmarks);
  const searched = session.options.pairs === 'nearest' ? await compareNearest(session, wholeRun) : null;
  const table = searched?.table ?? (await compareAll(session, wholeRun));

  const conclude = async (compared: Survey, corrected: Check[]): Promise<[Survey, CollectionResult]> => {
    const found = [...corrected, ...(await checkSurfaces(compared))];
    const { specimens, checks } = setAside(compared.specimens, found, session.options.include);
    const checked = withSpecimens(compared, specimens);
    const { survey, analyses, shape } = await (searched
      ? analyseNearest(checked, searched)
      : analyseAll(checked));
    const result = {
      ...{ settings: session.options.settings, topology: session.topology, specimens, analyses, shape },
      ...{ leftOut: session.leftOut(), mirrored: survey.graph.mirrored, warnings: session.warnings },
      ...(await checkedLandmarks(survey, checks, templates, input.edits)),
    };
    return [survey, result];
  };
  const asCompared = await surveyWithFragments(session, table, searched?.anchors);
  const [survey, result] = await conclude(asCompared, []);
  const corrections = findCorrections(survey, result.landmarks, input.sides);
  const corrected = await withCorrections(survey, corrections);
  return corrected ? (await conclude(corrected.survey, corrected.checks))[1] : result;
}

function sessionOf(
  result: CollectionResult,
  meshes: MeshSource[],
  ...rest: [CollectionOptions, CollectionHost, CollectionEvents]
): Session {
  const session = new Session(inOrderOfName(meshes), ...rest);
  for (const one of result.leftOut) session.leaveOut(one, one.problem);
  return session;
}

/** For a result's maps alone: no distance but Procrustes, and no search for fragments where none was found. */
function leastOptions({ settings, specimens }: CollectionResult): CollectionOptions {
  const partial = specimens.some(({ fragment }) => fragment !== null) ? 'auto' : 'never';
  return { settings: { ...settings, partial }, distances: ['procrustes'], pseudolandmarks: 0 };
}

/** A finished result's survey, from the store and before any correction. */
async function surveyOf(result: CollectionResult, session: Session): Promise<Survey> {
  await prepareAll(session, wholeRun);
  requireSame(session, result);
  const compared = result.analyses[0].compared
    ? await surveyAgain(session, result)
    : await surveyWithFragments(session, await compareAll(session, wholeRun));
  requireSame(session, result);
  const specimens = compared.specimens.map((own, i) => ({ ...result.specimens[i], ...own }));
  return { ...withSpecimens(compared, specimens), order: workingOrder(result) };
}

/** Null if the edits change a pose or a side. */
async function withNewLandmarks(
  session: Session,
  result: CollectionResult,
  input: CollectionInput,
): Promise<CollectionResult | null> {
  const survey = await surveyOf(result, session);
  const templates = await readTemplates(session, input.landmarks);
  const checks = result.checks.filter((check) => !isOfLandmarks(check));
  const placed = await checkedLandmarks(survey, checks, templates, input.edits, result.landmarks);
  const corrected = await withCorrections(survey, findCorrections(survey, placed.landmarks, input.sides));
  return corrected ? null : { ...result, specimens: survey.specimens, ...placed };
}

function withSpecimens(survey: Survey, specimens: Specimen[]): Survey {
  const aside = new Set(indices(specimens.length).filter((i) => specimens[i].setAside));
  return { ...survey, specimens, graph: { ...survey.graph, setAside: aside } };
}

/** Along the tree, so that a worker finds most neighbours in its cache. */
const workingOrder = ({ analyses: [{ tree, nearest }] }: Pick<CollectionResult, 'analyses'>): number[] => [
  ...new Set([...tree.leafOrder, ...nearest.keys()]),
];

async function analyseAll(compared: Survey): Promise<Findings> {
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
  const survey = { ...compared, order: workingOrder({ analyses }) };
  const { pseudolandmarks } = session.options;
  return {
    survey,
    analyses,
    shape: pseudolandmarks > 0 ? await placePseudolandmarks(survey, pseudolandmarks) : null,
  };
}

/** Places the landmarks, without any file that is in another order, and adds their checks to the others. */
async function checkedLandmarks(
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

function requireSame({ specimens }: Session, result: CollectionResult): void {
  const listed = (list: Specimen[]): string => JSON.stringify(list.map(({ name }) => name));
  if (listed(specimens) === listed(result.specimens)) return;
  throw new InputError(
    'The usable surfaces are no longer those of the result.',
    'Compute the collection again: the edits are kept.',
  );
}
