// Brings autosaved work back: at the start, from the recent work, and by Back and Forward.
import { InputError } from '../../../mesh/input-error.ts';
import type { Hash, Study } from '../../../study/study.ts';
import type { Work } from '../../../study/work.ts';
import { cancel } from '../../collection/run.ts';
import { closePair } from '../../pair/run.ts';
import { close, kinds, randomId, useWork, type Kind } from '../../document/store.ts';
import { saveStudy } from '../save-study.ts';
import { dismiss, tell } from '../task.ts';
import { overtaking, restore } from '../workspace.ts';
import { databaseOpens, deleteWorks, listWorks, readWork, writeResults, writeStudy } from './database.ts';
import {
  keepNow,
  refreshRecent,
  restored,
  setKeeping,
  showStatus,
  startKeeping,
  unwritten,
} from './keeping.ts';
import { claim, hasLocks, openElsewhere, release } from './locks.ts';
import { readPlace, writePlace, type Place } from './place.ts';
import { releasedWorks } from './released.ts';

/** Restored work that has been on screen this long did not crash the page. */
const SAFE_AFTER_MS = 3000;

const nowhere: Place = { tab: 'pair', pair: null, collection: null, link: null };

/** The work that each view was last asked to show. An answer to an earlier request comes too late. */
const requests: Partial<Record<Kind, object>> = {};

/** Keeps every change from now on, and brings back this tab's work. `overtaken` dates from the page's start. */
export async function startAutosave(overtaken: (kind: Kind) => boolean): Promise<void> {
  const last = readPlace();
  let here = last ?? nowhere;
  const move = (changes: Partial<Place>): void => writePlace((here = { ...here, ...changes }), true);
  useWork.subscribe((now, before) => {
    const moved = kinds.filter((kind) => now[kind]?.id !== before[kind]?.id);
    if (moved.length > 0 || now.tab !== before.tab || now.link !== before.link)
      move({
        ...Object.fromEntries(moved.map((kind) => [kind, now[kind]?.id ?? null])),
        tab: now.tab,
        link: now.link,
      });
  });
  startKeeping();
  window.addEventListener('focus', () => void refreshRecent());

  const released = await migrate();
  await refreshRecent();
  const place = { ...(last ?? nowhere), ...(!last?.own && released) };
  // A new tab leaves alone what another has open, and offers it among the recent work.
  const taken = last?.own ? new Set() : await openElsewhere();
  const mayTake = last?.own || hasLocks || Object.keys(released).length > 0;
  const wanted = kinds.flatMap((kind) => {
    const id = place[kind];
    return id && mayTake && !overtaken(kind) && !taken.has(id) ? { kind, id } : [];
  });
  const isWanted = (kind: Kind): boolean => wanted.some((own) => own.kind === kind);
  const link = isWanted('collection') && !overtaken('pair') ? place.link : null;
  if (!kinds.some(overtaken) && (last?.own || isWanted(place.tab) || link))
    useWork.setState({ tab: place.tab });
  const ids = kinds.map((kind) => [
    kind,
    isWanted(kind) ? place[kind] : (useWork.getState()[kind]?.id ?? null),
  ]);
  writePlace((here = { ...nowhere, ...Object.fromEntries(ids), link, tab: useWork.getState().tab }), false);
  await Promise.all(wanted.map(({ kind, id }) => showWork(kind, id, { atStart: true })));
  if (link && useWork.getState().collection && !overtaken('pair')) useWork.setState({ link });
}

/** Moves what earlier releases kept into today's database. What cannot be read or written stays where it is. */
async function migrate(): Promise<Partial<Place>> {
  if (!(await databaseOpens())) return {};
  const { works, place } = await releasedWorks();
  for (const { kind, id, savedAt, read, forget } of works) {
    const work = await read().catch((error) => sayUnreadable(kind, error, forget));
    if (!work) continue;
    try {
      if (!(await listWorks()).some((entry) => entry.id === id)) {
        await writeStudy(id, work, savedAt);
        await writeResults(id, work.results);
      }
      await forget();
    } catch {
      unwritten.set(id, work);
      void keepNow();
    }
  }
  return place;
}

/** Opens a recent work in its view. */
export async function openWork(kind: Kind, id: string): Promise<void> {
  useWork.setState({ tab: kind });
  await showWork(kind, id, { asCopy: !hasLocks });
}

/** Puts a work in its view, or with null the start page. What was there stays among the recent work. */
export async function showWork(
  kind: Kind,
  id: string | null,
  { atStart = false, asCopy = false } = {},
): Promise<void> {
  const request = (requests[kind] = {});
  if (id === null) return kind === 'pair' ? closePair() : close(kind);
  if (id === useWork.getState()[kind]?.id) return;
  const overtaken = overtaking();
  const forget = (): Promise<void> => forgetWork(id);
  const work = unwritten.get(id) ?? (await readWork(id).catch((error) => sayUnreadable(kind, error, forget)));
  if (!work) return;
  const hasCrashed = localStorage.getItem(crashFlag(id)) && !(await openElsewhere()).has(id);
  if (atStart && hasCrashed) return holdBack(id, work);
  // What another tab has open goes on here as a copy.
  const ownId = !asCopy && (await claim(id)) ? id : randomId();
  if (requests[kind] === request && !overtaken(kind)) {
    restored.set(ownId, { study: work.study, isCopy: ownId !== id });
    dismiss(kind);
    await guarded(ownId, () => restore(work, ownId));
  }
  if (requests[kind] === request && useWork.getState()[kind]?.id !== id) release(id);
}

/** The latest pair, other than the open one, that has points on a scan. */
export async function recall(scan: Hash): Promise<Study | null> {
  const own = useWork.getState().pair?.id;
  const unkept = [...unwritten].findLast(
    ([id, { study }]) => id !== own && study.kind === 'pair' && study.points[scan],
  );
  if (unkept) return unkept[1].study;
  const entry = (await listWorks()).find(
    ({ id, kind, scans }) => id !== own && kind === 'pair' && scans.includes(scan),
  );
  return (entry && (await readWork(entry.id))?.study) ?? null;
}

export async function forgetWork(id: string): Promise<void> {
  if ((await openElsewhere()).has(id))
    throw new InputError('It is open in another tab.', 'Close that tab first.');
  unwritten.delete(id);
  await deleteWorks((entries) => entries.filter((entry) => entry.id === id));
  // The room may be what other work was waiting for.
  await keepNow();
}

/** Forgets all but what other tabs have open. The page is loaded again, so nothing of it lingers. */
export async function startAfresh(): Promise<void> {
  cancel();
  await setKeeping(false);
  try {
    const spared = await openElsewhere();
    await deleteWorks((entries) => entries.filter(({ id }) => !spared.has(id)));
    for (const { forget } of (await releasedWorks()).works) await forget();
    const { clearBrowserStore } = await import('../../../workers/collection/browser-store.ts');
    if (!(await listWorks()).some(({ kind }) => kind === 'collection')) await clearBrowserStore();
  } catch (error) {
    // A database that cannot be used at all holds nothing to forget.
    if (await databaseOpens()) {
      await setKeeping(true);
      throw error;
    }
  }
  unwritten.clear();
  showStatus();
  sessionStorage.clear();
  writePlace(nowhere, true);
  location.reload();
}

const crashFlag = (id: string): string => `conformatch-restoring-${id}`;

/** The flag outlives only a page that crashed or hung, and then keeps the next visit from doing the same. */
async function guarded(id: string, work: () => Promise<void>): Promise<void> {
  const lower = (): void => localStorage.removeItem(crashFlag(id));
  localStorage.setItem(crashFlag(id), 'yes');
  window.addEventListener('pagehide', lower, { once: true });
  await work();
  setTimeout(lower, SAFE_AFTER_MS);
}

function holdBack(id: string, work: Work): void {
  const { kind } = work.study;
  tell({
    topic: kind,
    tone: 'warning',
    text: `The page stopped while your last ${kind} was being brought back, so it was left closed. It is kept among the recent work.`,
    actions: [
      { label: 'Try again', apply: () => void openWork(kind, id) },
      { label: 'Save it as a study', apply: () => void saveStudy(work), keepsMessage: true },
    ],
  });
  // It is not tried again unasked.
  localStorage.removeItem(crashFlag(id));
  writePlace({ ...(readPlace() ?? nowhere), [kind]: null }, true);
}

/** A database that cannot be opened is reported when there is something to keep. */
async function sayUnreadable(kind: Kind, error: unknown, forget: () => Promise<void>): Promise<null> {
  if (!(await databaseOpens())) return null;
  const cause = error instanceof InputError ? error.problem : `${String(error)}.`;
  tell({
    topic: kind,
    tone: 'warning',
    text: `Your ${kind} could not be brought back. ${cause} It is still kept.`,
    actions: [{ label: 'Forget it', apply: () => void forget().catch(() => {}) }],
  });
  return null;
}
