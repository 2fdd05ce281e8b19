import type { Remote } from 'comlink';
import { useEffect, useEffectEvent, useState } from 'react';
import type { LabelColumn } from '../../../collection/intake/labelling.ts';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { GroupsApi, Subject } from '../../../workers/groups/worker.ts';
import { OnDemandWorker } from '../../../workers/on-demand-worker.ts';
import { useLabels } from '../labels.ts';
import { tellError } from '../messages.ts';
import type { Finished } from '../store.ts';

const statistician = new OnDemandWorker<GroupsApi>(
  () => new Worker(new URL('../../../workers/groups/worker.ts', import.meta.url), { type: 'module' }),
);

/** Each holds meshes, so only the latest are kept. */
const MOST_ANSWERS = 24;

const noColumns: LabelColumn[] = [];
const subjects = new WeakMap<ShapeAnalysis, Subject>();
const answersOn = memoize<Subject, Map<string, Promise<unknown>>>(() => new Map());

const held = new WeakMap<Remote<GroupsApi>, Subject>();

/** A worker takes its messages in order, so the question finds the subject that was sent before it. */
export function askOf<Answer>(
  subject: Subject,
  ask: (api: Remote<GroupsApi>) => Promise<Answer>,
): Promise<Answer> {
  return statistician.call(async (api) => {
    const holding = held.get(api) === subject ? null : api.hold(subject);
    held.set(api, subject);
    return (await Promise.all([holding, ask(api)]))[1];
  });
}

/** The same object for as long as the shapes, the labels and the individuals last. Null while labels are being read. */
export function useSubject(study: Finished, shape: ShapeAnalysis): Subject | null {
  const matched = useLabels((state) => state.matched);
  if (study.labels && matched?.analyses !== study.result.analyses) return null;
  return subjectOf(study, shape, (study.labels && matched?.columns) || noColumns);
}

function subjectOf(
  { result, individualColumn: individual }: Finished,
  shape: ShapeAnalysis,
  columns: LabelColumn[],
): Subject {
  const known = subjects.get(shape);
  if (known?.labelling.columns === columns && known.labelling.individual === individual) return known;
  const lean: ShapeAnalysis = { ...shape, components: [] };
  const subject = {
    shapes: { specimens: result.specimens, checks: result.checks, mirrored: result.mirrored, shape: lean },
    labelling: { columns, warnings: [], individual },
  };
  subjects.set(shape, subject);
  return subject;
}

/**
 * The worker's answer to the question that `key` names, or null until it comes. A null key asks nothing.
 * The last answer stays until the next has come, if both are on the same `topic`.
 */
export function useAnswer<Answer>(
  subject: Subject | null,
  key: string | null,
  ask: (api: Remote<GroupsApi>) => Promise<Answer>,
  topic?: string,
): Answer | null {
  const [heard, setHeard] = useState<{
    subject: Subject;
    key: string;
    topic?: string;
    answer: Answer;
  } | null>(null);
  const askNow = useEffectEvent(ask);
  useEffect(() => {
    if (!subject || key === null) return;
    let wanted = true;
    const answers = answersOn(subject);
    const coming = answers.get(key) ?? askOf(subject, (api) => askNow(api));
    answers.set(key, coming);
    for (const old of [...answers.keys()].slice(0, -MOST_ANSWERS)) answers.delete(old);
    coming.then(
      (answer) => wanted && setHeard({ subject, key, topic, answer: answer as Answer }),
      (error: unknown) => {
        answers.delete(key);
        tellError(error);
      },
    );
    return () => void (wanted = false);
  }, [subject, key, topic]);
  const isOfSameMesh = heard?.subject.shapes.shape.meanMesh === subject?.shapes.shape.meanMesh;
  return heard &&
    ((heard.subject === subject && heard.key === key) ||
      (key !== null && topic !== undefined && heard.topic === topic && isOfSameMesh))
    ? heard.answer
    : null;
}
