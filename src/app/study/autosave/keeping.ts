// Follows the open studies, and writes each change at once.
import { lazy } from '../../../numeric/memo.ts';
import type { Study } from '../../../study/study.ts';
import type { Work } from '../../../study/work.ts';
import { usePair } from '../../pair/store.ts';
import { kinds, useWork, type Kind, type OpenWork } from '../../document/store.ts';
import { useRecent } from '../recent.ts';
import { saveStudy } from '../save-study.ts';
import { dismiss, tell } from '../task.ts';
import { resultsOf } from '../workspace.ts';
import { deleteOutdated, listWorks, writeResults, writeStudy } from './database.ts';
import { claim, hasLocks, openElsewhere, release } from './locks.ts';

/** Views and results are no one's work, and are written once they have rested this long. */
const REST_MS = 400;

/** The latest state of each work that the database lacks. If a write fails, the work is still found here. */
export const unwritten = new Map<string, Work>();
/** Studies as they came from the database, by id. A copy is there under its own id, and is no twin until it changes. */
export const restored = new Map<string, { study: Study; isCopy: boolean }>();

const failures = new Map<string, 'full' | 'failed'>();
const seen: Partial<Record<Kind, OpenWork | null>> = {};
const resting: Partial<Record<Kind, number>> = {};
let writing: Promise<void> | null = null;

let keeping = true;

/** Resolves once the writes in progress have ended. */
export function setKeeping(on: boolean): Promise<void> {
  keeping = on;
  return keepNow();
}

export function startKeeping(): void {
  useWork.subscribe(() => kinds.forEach(noteChange));
  usePair.subscribe(
    (now, before) => (now.result === before.result && now.carried === before.carried) || keepLater('pair'),
  );
  kinds.forEach(noteChange);
  showStatus();
  // A change that waits behind another write must not wait for a page that is going.
  const flush = (): void => {
    for (const kind of kinds) if (resting[kind]) void keepRest(kind);
    for (const [id, work] of unwritten) void keep(id, work);
  };
  for (const type of ['beforeunload', 'pagehide']) window.addEventListener(type, flush);
}

function noteChange(kind: Kind): void {
  const [before, now] = [seen[kind], (seen[kind] = useWork.getState()[kind])];
  if (now === before) return;
  if (now?.id !== before?.id) {
    if (now) void claim(now.id);
    if (before)
      void Promise.resolve()
        .then(keepNow)
        .then(() => seen[kind]?.id === before.id || release(before.id));
  }
  if (!now) return;
  const {
    id,
    view,
    results,
    present: { study },
  } = now;
  const arrived = restored.get(id);
  if (arrived?.study !== study) restored.delete(id);
  const isWritten =
    id === before?.id ? study === before.present.study : arrived?.study === study && !arrived.isCopy;
  if (!isWritten) {
    unwritten.set(id, { study, view, results });
    void keepNow();
  }
  keepLater(kind);
}

/** Writes every changed study. It never rejects. */
export function keepNow(): Promise<void> {
  const drain = async (): Promise<void> => {
    const tried = new Set<Work>();
    for (let next; (next = [...unwritten].find(([, work]) => !tried.has(work)));) {
      tried.add(next[1]);
      await keep(...next);
    }
    writing = null;
    await refreshRecent();
  };
  showStatus();
  return (writing ??= Promise.resolve().then(drain));
}

export async function refreshRecent(): Promise<void> {
  useRecent.setState({ works: await listWorks().catch(() => []) });
}

export function showStatus(): void {
  const failure = [...unwritten.keys()].map((id) => failures.get(id)).find(Boolean);
  useRecent.setState({ saving: failure ?? (unwritten.size > 0 ? 'saving' : 'saved') });
}

/** Otherwise a browser that is short of room clears the site's storage without asking. */
const askToPersist = lazy(() => void navigator.storage?.persist?.().catch(() => {}));

async function keep(id: string, work: Work): Promise<void> {
  const { kind } = work.study;
  if (!keeping) return;
  try {
    await writeStudy(id, work);
    if (unwritten.get(id) === work) unwritten.delete(id);
    if (failures.delete(id)) dismiss(`unkept ${kind}`);
    askToPersist();
  } catch (error) {
    const full = error instanceof Error && error.name === 'QuotaExceededError';
    const cause = full
      ? 'the disk is full, or the browser has no room left'
      : `the browser did not store it (${String(error)})`;
    if (!failures.has(id))
      tell({
        topic: `unkept ${kind}`,
        tone: 'warning',
        text: `This ${kind} will not come back after a reload: ${cause}. Save it as a study to keep it${full ? ', or forget some recent work' : ''}.`,
        actions: [
          { label: 'Save study', apply: () => void saveStudy(unwritten.get(id) ?? work), keepsMessage: true },
          { label: 'Try again', apply: () => void (failures.delete(id), keepNow()) },
        ],
      });
    failures.set(id, full ? 'full' : 'failed');
  }
  showStatus();
}

function keepLater(kind: Kind): void {
  clearTimeout(resting[kind]);
  resting[kind] = window.setTimeout(() => void keepRest(kind), REST_MS);
}

/** What each view's last slow write held. */
const rested: Partial<Record<Kind, { id: string; view: unknown; results: unknown[] }>> = {};

/** Writes the view and the results, and makes room. A failure loses nothing that was made by hand. */
async function keepRest(kind: Kind): Promise<void> {
  clearTimeout(resting[kind]);
  delete resting[kind];
  const work = useWork.getState()[kind];
  if (!work || !keeping) return;
  if (unwritten.has(work.id)) return failures.has(work.id) ? undefined : keepLater(kind);
  const { id, view, present } = work;
  const [results, last] = [resultsOf(kind), rested[kind]?.id === id ? rested[kind] : undefined];
  const parts = [...results.pairs, ...results.collections];
  rested[kind] = { id, view, results: parts };
  const hasNewResults = parts.some((part) => !last?.results.includes(part));
  await Promise.all([
    view !== last?.view && writeStudy(id, { study: present.study, view }),
    hasNewResults && writeResults(id, results),
  ]).catch(() => {});
  // Without locks, nothing tells which works other tabs have open.
  if (hasLocks && !restored.has(id)) {
    const own = kinds.flatMap((other) => useWork.getState()[other]?.id ?? []);
    await deleteOutdated(id, new Set([...own, ...(await openElsewhere())])).catch(() => {});
  }
  await refreshRecent();
}
