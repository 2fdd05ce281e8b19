// Brings autosaved work back: at the start, from the recent work, and by Back and Forward.
import { InputError } from '../../../mesh/input-error.ts';
import type { Study } from '../../../study/study.ts';
import { useTab } from '../../tabs.ts';
import { useRecent } from '../recent.ts';
import { saveStudy } from '../save-study.ts';
import { dismiss, tell } from '../task.ts';
import { close, kinds, overtaking, restore, snapshot, watch, type Kind } from '../workspace.ts';
import { clearWorks, databaseOpens, deleteWork, randomId, readWork } from './database.ts';
import { arriving, keepNow, noteChange, refreshRecent, setKeeping, unwritten } from './keeping.ts';
import { claim, hasLocks, openElsewhere, release } from './locks.ts';
import { keepMeshLandmarks } from './mesh-landmarks.ts';
import { readPlace, writePlace, type Place } from './place.ts';
import { forgetVersion1, migrate, tabOfVersion1 } from './version-1.ts';

/** Restored work that has been on screen this long did not crash the page. */
const SAFE_AFTER_MS = 3000;

const nowhere: Place = { tab: 'pair', pair: null, collection: null };

/** The work that each view was last asked to show. An answer to an earlier request comes too late. */
const requests: Partial<Record<Kind, object>> = {};

/** Keeps every change from now on, and brings back this tab's work. `overtaken` dates from the page's start. */
export async function startAutosave(overtaken: (kind: Kind) => boolean): Promise<void> {
  const place = readPlace();
  let here = place ?? nowhere;
  const move = (changes: Partial<Place>): void => writePlace((here = { ...here, ...changes }), true);
  useTab.subscribe(({ tab }) => move({ tab }));
  useRecent.subscribe(({ shown }, before) => {
    for (const kind of kinds)
      if (shown[kind] !== before.shown[kind]) move({ [kind]: shown[kind], tab: useTab.getState().tab });
  });
  watch(noteChange);
  for (const kind of kinds) if (snapshot(kind)) noteChange(kind);
  keepMeshLandmarks();
  document.addEventListener('visibilitychange', () => void keepNow());
  window.addEventListener('focus', () => void refreshRecent());

  const migrated = await Promise.all(
    kinds.map((kind) =>
      migrate(kind).catch((error) => sayUnreadable(kind, error, () => forgetVersion1(kind))),
    ),
  );
  await refreshRecent();
  const tab = migrated.some(Boolean) && !place?.own ? await tabOfVersion1() : here.tab;
  // A new tab leaves alone what another has open, and offers it among the recent work.
  const taken = place?.own ? new Set() : await openElsewhere();
  const wanted = kinds.flatMap((kind, k) => {
    if (overtaken(kind)) return [];
    const id = place?.own ? (place[kind] ?? migrated[k]) : (migrated[k] ?? (hasLocks ? here[kind] : null));
    here = { ...here, [kind]: taken.has(id) ? null : id };
    return id && !taken.has(id) ? { kind, id } : [];
  });
  if (!kinds.some(overtaken) && (place?.own || wanted.some(({ kind }) => kind === tab)))
    useTab.setState({ tab });
  writePlace((here = { ...here, tab: useTab.getState().tab }), false);
  await Promise.all(wanted.map(({ kind, id }) => showWork(kind, id, { atStart: true })));
}

/** Opens a recent work in its view. */
export async function openWork(kind: Kind, id: string): Promise<void> {
  useTab.setState({ tab: kind });
  await showWork(kind, id, { asCopy: !hasLocks });
}

/** Puts a work in its view, or with null the start page. What was there stays among the recent work. */
export async function showWork(
  kind: Kind,
  id: string | null,
  { atStart = false, asCopy = false } = {},
): Promise<void> {
  const request = (requests[kind] = {});
  if (id === useRecent.getState().shown[kind] && !arriving[kind]) return;
  if (id === null) return close(kind);
  const overtaken = overtaking();
  const forget = (): Promise<void> => forgetWork(id);
  const study =
    unwritten.get(id) ?? (await readWork(id).catch((error) => sayUnreadable(kind, error, forget)));
  if (!study) return;
  if (atStart && localStorage.getItem(crashFlag(kind))) return holdBack(id, study);
  // What another tab has open goes on here as a copy.
  const work = { id: !asCopy && (await claim(id)) ? id : randomId(), study };
  if (requests[kind] === request && !overtaken(kind)) {
    arriving[kind] = work;
    dismiss(kind);
    await guarded(kind, () => restore(study));
    if (arriving[kind] === work) {
      delete arriving[kind];
      noteChange(kind);
    }
  }
  if (![useRecent.getState().shown[kind], arriving[kind]?.id].includes(id)) release(id);
}

export async function forgetWork(id: string): Promise<void> {
  if ((await openElsewhere()).has(id))
    throw new InputError('It is open in another tab.', 'Close that tab first.');
  unwritten.delete(id);
  await deleteWork(id);
  await refreshRecent();
  // The room may be what other work was waiting for.
  await keepNow();
}

/** Forgets all work but that of other tabs. The page is loaded again, so nothing of it lingers. */
export async function startAfresh(): Promise<void> {
  setKeeping(false);
  try {
    await keepNow();
    await Promise.all([clearWorks(), ...kinds.map(forgetVersion1)]);
  } catch (error) {
    // A database that cannot be used at all holds nothing to forget.
    if (await databaseOpens()) {
      setKeeping(true);
      throw error;
    }
  }
  writePlace(nowhere, true);
  location.reload();
}

const crashFlag = (kind: Kind): string => `conformatch-restoring-${kind}`;

/** The flag outlives only a page that crashed or hung, and then keeps the next visit from doing the same. */
async function guarded(kind: Kind, work: () => Promise<void>): Promise<void> {
  const lower = (): void => localStorage.removeItem(crashFlag(kind));
  localStorage.setItem(crashFlag(kind), 'yes');
  window.addEventListener('pagehide', lower, { once: true });
  await work();
  setTimeout(lower, SAFE_AFTER_MS);
}

function holdBack(id: string, study: Study<File>): void {
  const { kind } = study;
  tell({
    topic: kind,
    tone: 'warning',
    text: `The page stopped while your last ${kind} was being brought back, so it was left closed. It is kept among the recent work.`,
    actions: [
      { label: 'Try again', apply: () => void openWork(kind, id) },
      { label: 'Save it as a study', apply: () => void saveStudy(study), keepsMessage: true },
    ],
  });
  // The next visit need not hold back other work, and this one is not tried again unasked.
  localStorage.removeItem(crashFlag(kind));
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
