import { pseudolandmarkCounts } from '../pseudolandmarks.ts';
import type { CollectionResult } from '../result.ts';
import { wholeRun, type Shard } from '../schedule.ts';
import type { SourceFile } from '../source-file.ts';
import { defaultSettings } from '../../pipeline/settings.ts';
import { InputError } from '../../mesh/input-error.ts';
import { compareAll } from './compare-all.ts';
import { inOrderOfName } from './inputs.ts';
import { placeLandmarks } from './place-landmarks.ts';
import { placePseudolandmarks } from './place-pseudolandmarks.ts';
import { prepareAll } from './prepare-all.ts';
import { readTemplates } from './read-templates.ts';
import { Session } from './session.ts';
import { surveyCollection } from './survey.ts';
import type { CollectionEvents, CollectionHost, CollectionInput, CollectionOptions, Run } from './types.ts';

export const defaultCollectionOptions: Readonly<CollectionOptions> = {
  settings: defaultSettings,
  distances: ['procrustes', 'transport'],
  pseudolandmarks: pseudolandmarkCounts.usual,
};

/**
 * Studies a collection, computing only what the store lacks. The result depends on the input and
 * the options alone: not on the workers, nor on what earlier runs and shards have finished.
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
    const table = await compareAll(session, wholeRun);
    requireTwo(session);
    const survey = await surveyCollection(session, table);
    const landmarks = await placeLandmarks(survey, templates);
    const shape =
      options.pseudolandmarks > 0 ? await placePseudolandmarks(survey, options.pseudolandmarks) : null;
    return {
      settings: options.settings,
      specimens: survey.specimens,
      leftOut: session.leftOut(),
      analyses: survey.analyses,
      mirrored: survey.graph.mirrored,
      landmarks,
      shape,
      warnings: session.warnings,
    };
  });
}

/** Puts one share of the pairs in the store, for a later `startCollection` to gather. */
export function startShard(
  meshes: SourceFile[],
  options: CollectionOptions,
  shard: Shard,
  host: CollectionHost,
  events: CollectionEvents = {},
): Run<void> {
  return start(new Session(inOrderOfName(meshes), options, host, events), async (session) => {
    await prepareAll(session, shard);
    requireTwo(session);
    await compareAll(session, shard);
  });
}

function start<Result>(session: Session, work: (session: Session) => Promise<Result>): Run<Result> {
  const { pool, names } = session;
  const cancel = (): void =>
    pool.close(Object.assign(new Error('The run was cancelled.'), { name: 'AbortError' }));
  // The work starts a tick later, so that no event comes before the caller has the run.
  const finished = Promise.resolve(session).then(work).finally(cancel);
  return { names, finished, cancel, pause: () => pool.pause(), resume: () => pool.resume() };
}

function requireTwo({ ready, files }: Session): void {
  if (ready.size >= 2) return;
  throw new InputError(
    `A collection needs at least two usable surfaces, and there ${ready.size === 1 ? 'is one' : 'are none'}.`,
    ready.size < files.length ? 'Repair those that were left out, or add more.' : 'Add more mesh files.',
  );
}
