import { pseudolandmarkCounts } from '../atlas/pseudolandmarks.ts';
import type { CollectionResult } from '../result.ts';
import { wholeRun, type Shard } from '../pairs/schedule.ts';
import type { SourceFile } from '../intake/source-file.ts';
import { defaultSettings } from '../../pair/settings.ts';
import { InputError } from '../../mesh/input-error.ts';
import { compareAll } from '../pairs/compare-all.ts';
import { inOrderOfName } from '../intake/inputs.ts';
import { surveyWithFragments } from '../fragments/place-fragments.ts';
import { placeLandmarks } from '../landmarks/place-landmarks.ts';
import { placePseudolandmarks } from '../atlas/place-pseudolandmarks.ts';
import { prepareAll } from './prepare-all.ts';
import { readTemplates } from '../landmarks/read-templates.ts';
import { running } from './running.ts';
import { checkSurfaces, withLandmarkChecks } from '../checks/self-check.ts';
import { Session } from './session.ts';
import { shardNearest, studyNearest, surveyAgain } from '../pairs/study-nearest.ts';
import { analyse, type Findings } from './survey.ts';
import type { CollectionEvents, CollectionHost, CollectionInput, CollectionOptions, Run } from './types.ts';

export const defaultCollectionOptions: Readonly<CollectionOptions> = {
  settings: defaultSettings,
  distances: ['procrustes', 'transport'],
  pseudolandmarks: pseudolandmarkCounts.usual,
};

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
  return start(new Session(inOrderOfName(input.meshes), options, host, events), async (session) => {
    await prepareAll(session, wholeRun);
    const templates = await readTemplates(session, input.landmarks);
    const { survey, analyses, shape } = await (options.pairs === 'nearest' ? studyNearest : studyAll)(
      session,
    );
    const checks = await checkSurfaces(survey);
    const landmarks = await placeLandmarks(survey, templates, input.edits ?? []);
    return {
      settings: options.settings,
      topology: session.topology,
      specimens: survey.specimens,
      leftOut: session.leftOut(),
      analyses,
      mirrored: survey.graph.mirrored,
      landmarks,
      shape,
      checks: withLandmarkChecks(checks, survey, landmarks),
      warnings: session.warnings,
    };
  });
}

/**
 * Brings a finished result up to date with `input.edits`, which are all the edits. It ends as a new run with them
 * would, but redoes no analysis, and carries points only to the specimens whose templates have changed.
 */
export function startUpdate(
  result: CollectionResult,
  input: CollectionInput,
  host: CollectionHost,
  events: CollectionEvents = {},
): Run<CollectionResult> {
  const partial = result.specimens.some(({ fragment }) => fragment !== null) ? 'auto' : 'never';
  const options: CollectionOptions = {
    settings: { ...result.settings, partial },
    distances: ['procrustes'],
    pseudolandmarks: 0,
  };
  return start(new Session(inOrderOfName(input.meshes), options, host, events), async (session) => {
    for (const { name, problem } of result.leftOut) session.leaveOut(session.names.indexOf(name), problem);
    await prepareAll(session, wholeRun);
    const templates = await readTemplates(session, input.landmarks);
    requireSame(session, result);
    const survey = result.analyses[0].compared
      ? await surveyAgain(session, result)
      : await surveyWithFragments(session, await compareAll(session, wholeRun));
    requireSame(session, result);
    survey.order = result.analyses[0].tree.leafOrder;
    const landmarks = await placeLandmarks(survey, templates, input.edits ?? [], result.landmarks);
    const checks = result.checks.filter((check) => check.landmarks.length === 0);
    return {
      ...result,
      specimens: survey.specimens,
      landmarks,
      checks: withLandmarkChecks(checks, survey, landmarks),
    };
  });
}

/**
 * Puts one share of the pairs in the store, for a later `startCollection` to gather. A search for neighbours goes in
 * rounds, each of which needs every shard's share of the one before. Gives the rounds that are left for this shard.
 */
export function startShard(
  meshes: SourceFile[],
  options: CollectionOptions,
  shard: Shard,
  host: CollectionHost,
  events: CollectionEvents = {},
): Run<number> {
  return start(new Session(inOrderOfName(meshes), options, host, events), async (session) => {
    await prepareAll(session, shard);
    session.requireTwo();
    if (options.pairs === 'nearest') return shardNearest(session, shard);
    await compareAll(session, shard);
    return 0;
  });
}

function start<Result>(session: Session, work: (session: Session) => Promise<Result>): Run<Result> {
  return running(session.pool, session.names, () => work(session));
}

async function studyAll(session: Session): Promise<Findings> {
  const table = await compareAll(session, wholeRun);
  session.requireTwo();
  const survey = await surveyWithFragments(session, table);
  const analyses = await analyse(survey);
  survey.order = analyses[0].tree.leafOrder;
  const { pseudolandmarks } = session.options;
  return {
    survey,
    analyses,
    shape: pseudolandmarks > 0 ? await placePseudolandmarks(survey, pseudolandmarks) : null,
  };
}

function requireSame(session: Session, result: CollectionResult): void {
  const specimens = session.members().map((index) => ({ name: session.names[index] }));
  const namesOf = (list: { name: string }[]): string => JSON.stringify(list.map(({ name }) => name));
  if (namesOf(specimens) === namesOf(result.specimens)) return;
  throw new InputError(
    'The usable surfaces are no longer those of the result.',
    'Compute the collection again: the edits are kept.',
  );
}
