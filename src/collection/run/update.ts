// Work on a finished result, from the pairs that the store has.
import { InputError } from '../../mesh/input-error.ts';
import { buildAtlas } from '../atlas/build-atlas.ts';
import { isOfLandmarks } from '../checks/check.ts';
import { optionsOf } from '../checks/set-aside.ts';
import { surveyWithFragments } from '../fragments/place-fragments.ts';
import { inOrderOfName } from '../intake/inputs.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import { correctionsIn, findCorrections, withCorrections } from '../landmarks/corrections.ts';
import { readTemplates } from '../landmarks/read-templates.ts';
import { compareAll } from '../pairs/compare-all.ts';
import { wholeRun } from '../pairs/schedule.ts';
import type { Survey } from '../pairs/survey.ts';
import type { CollectionResult, ShapeAnalysis, Specimen } from '../result.ts';
import { prepareAll } from './prepare-all.ts';
import { namesOf, running } from './running.ts';
import { Session } from './session.ts';
import { surveyAgain } from './study-nearest.ts';
import type { CollectionEvents, CollectionHost, CollectionInput, CollectionOptions, Run } from './types.ts';
import { treeOrder } from '../pairs/analyse.ts';
import { checkedLandmarks, study, withSpecimens } from './run.ts';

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

/** Fits the atlas to a finished result that has none. */
export function startAtlas(
  result: CollectionResult,
  meshes: MeshSource[],
  host: CollectionHost,
  events: CollectionEvents = {},
): Run<ShapeAnalysis> {
  return running(host, namesOf(meshes), async (own) => {
    const survey = await surveyOf(result, sessionOf(result, meshes, leastOptions(result), own, events));
    const corrected = await withCorrections(survey, correctionsIn(result));
    return buildAtlas(
      corrected ? withSpecimens(corrected.survey, survey.specimens) : survey,
      corrected?.checks ?? [],
    );
  });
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
export async function surveyOf(result: CollectionResult, session: Session): Promise<Survey> {
  await prepareAll(session, wholeRun);
  requireSame(session, result);
  const compared = result.analyses[0].compared
    ? await surveyAgain(session, result)
    : await surveyWithFragments(session, await compareAll(session, wholeRun));
  requireSame(session, result);
  const specimens = compared.specimens.map((own, i) => ({ ...result.specimens[i], ...own }));
  return { ...withSpecimens(compared, specimens), order: treeOrder(result.analyses[0]) };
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

function requireSame({ specimens }: Session, result: CollectionResult): void {
  const listed = (list: Specimen[]): string => JSON.stringify(list.map(({ name }) => name));
  if (listed(specimens) === listed(result.specimens)) return;
  throw new InputError(
    'The usable surfaces are no longer those of the result.',
    'Compute the collection again: the edits are kept.',
  );
}
