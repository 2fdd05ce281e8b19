// Follows the two views, and writes each change to the work that it belongs to.
import { lazy } from '../../../numeric/memo.ts';
import type { Study } from '../../../study/study.ts';
import { useRecent } from '../recent.ts';
import { saveStudy } from '../save-study.ts';
import { dismiss, tell } from '../task.ts';
import { snapshot, type Kind } from '../workspace.ts';
import { listWorks, randomId, writeWork } from './database.ts';
import { continues } from './entries.ts';
import { claim, openElsewhere, release } from './locks.ts';

/** Joins the many changes of a drag into a few writes. */
const KEEP_AFTER_MS = 200;

export interface Work {
  id: string;
  study: Study<File>;
}

const shown: Partial<Record<Kind, Work>> = {};
/** Work that is being opened. It keeps its id when it appears, and is not written until all of it has. */
export const arriving: Partial<Record<Kind, Work>> = {};
/** The latest state of each work that the database lacks. If a write fails, Back still finds the work here. */
export const unwritten = new Map<string, Study<File>>();

const failing = new Set<string>();
let timer: ReturnType<typeof setTimeout> | undefined;
let writing = Promise.resolve();
let keeping = true;

export function setKeeping(on: boolean): void {
  keeping = on;
}

/** Notes the state of a view. Other surfaces are another work, and leave the last one as it was. */
export function noteChange(kind: Kind): void {
  const [study, before] = [snapshot(kind), shown[kind]];
  const continued = study && [arriving[kind], before].find((work) => work && continues(work.study, study));
  const work = study ? { id: continued?.id ?? randomId(), study } : undefined;
  shown[kind] = work;
  if (work && work.id !== arriving[kind]?.id) {
    unwritten.set(work.id, work.study);
    timer ??= setTimeout(keepNow, KEEP_AFTER_MS);
  }
  if (work?.id === before?.id) return;
  if (work) void claim(work.id);
  if (before) void keepNow().then(() => shown[kind]?.id === before.id || release(before.id));
  useRecent.setState((state) => ({ shown: { ...state.shown, [kind]: work?.id ?? null } }));
}

/** Writes all that has changed. It never rejects. */
export function keepNow(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  return (writing = writing.then(async () => {
    if (!keeping || unwritten.size === 0) return;
    for (const [id, study] of [...unwritten]) await keep({ id, study });
    await refreshRecent();
  }));
}

export async function refreshRecent(): Promise<void> {
  useRecent.setState({ works: await listWorks().catch(() => []) });
}

/** Otherwise a browser that is short of room clears the site's storage without asking. */
const askToPersist = lazy(() => void navigator.storage?.persist?.().catch(() => {}));

async function keep({ id, study }: Work): Promise<void> {
  const { kind } = study;
  try {
    const own = [shown, arriving].flatMap((works) => Object.values(works).flatMap((work) => work?.id ?? []));
    await writeWork(id, study, new Set([...own, ...(await openElsewhere())]));
    if (unwritten.get(id) === study) unwritten.delete(id);
    if (failing.delete(id)) dismiss(`unkept ${kind}`);
    askToPersist();
  } catch (error) {
    if (failing.has(id)) return;
    failing.add(id);
    const full = error instanceof Error && error.name === 'QuotaExceededError';
    const cause = full ? 'the browser has no room left' : `the browser did not store it (${String(error)})`;
    tell({
      topic: `unkept ${kind}`,
      tone: 'warning',
      text: `This ${kind} will not come back after a reload: ${cause}. Save it as a study to keep it${full ? ', or forget some recent work' : ''}.`,
      actions: [
        { label: 'Save study', apply: () => void saveStudy(unwritten.get(id) ?? study), keepsMessage: true },
      ],
    });
  }
}
