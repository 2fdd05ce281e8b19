import type { Study } from '../../study/study.ts';
import { InputError } from '../../mesh/input-error.ts';
import { useTab } from '../tabs.ts';
import type { Action } from '../ui/messages.ts';
import { kinds, restore, snapshot, watch, type Kind } from './workspace.ts';
import { saveWorkspace, saveStudy } from './save-study.ts';
import {
  clearAutosave,
  autosaveOpens,
  writeAutosave,
  readLastTab,
  writeLastTab,
  readAutosave,
} from './autosave-store.ts';
import { dismiss, tell } from './task.ts';

/** Joins the many changes of a drag into a few writes. */
const KEEP_AFTER_MS = 200;
/** Restored work that has been on screen this long did not crash the page. */
const SAFE_AFTER_MS = 3000;

const changed = new Set<Kind>();
const heldBack = new Set<Kind>();
const failing = new Set<Kind>();
let keeping = true;

/** Brings back the work of the last visit, and keeps every change from now on. `overtaken` dates from the page's start. */
export async function startAutosave(overtaken: (kind: Kind) => boolean): Promise<void> {
  watch(keepSoon);
  keepAll();
  // Browser tabs share the autosave. The one in use, which is the one that may be reloaded, takes it back.
  window.addEventListener('focus', keepAll);
  document.addEventListener('visibilitychange', keepChanged);
  // The tab is a convenience, and a store that fails is reported with the work.
  useTab.subscribe(({ tab }) => void writeLastTab(tab).catch(() => {}));
  const lastTab = await readLastTab().catch(() => null);

  await Promise.all(
    kinds.map(async (kind) => {
      const study = await readAutosave(kind).catch((error: unknown) => sayUnreadable(kind, error));
      if (!study || overtaken(kind)) return;
      if (localStorage.getItem(crashFlag(kind))) return holdBack(study);
      if (lastTab === kind && !overtaken('pair')) useTab.setState({ tab: kind });
      await bringBack(study);
    }),
  );
}

/** Forgets the work in both views. The page is loaded again, so nothing of it lingers. */
export async function startAfresh(): Promise<void> {
  keeping = false;
  try {
    await clearAutosave();
  } catch (error) {
    // A store that cannot be used at all holds nothing to forget.
    keeping = await autosaveOpens();
    if (keeping) throw error;
  }
  location.reload();
}

function keepAll(): void {
  for (const kind of kinds) if (snapshot(kind)) keepSoon(kind);
}

function keepSoon(kind: Kind): void {
  if (changed.size === 0) setTimeout(keepChanged, KEEP_AFTER_MS);
  changed.add(kind);
}

function keepChanged(): void {
  if (keeping) for (const kind of changed) void keep(kind);
  changed.clear();
}

async function keep(kind: Kind): Promise<void> {
  try {
    await writeAutosave(kind, snapshot(kind));
    if (heldBack.delete(kind)) localStorage.removeItem(crashFlag(kind));
    failing.delete(kind);
    dismiss(kind);
  } catch (error) {
    if (failing.has(kind)) return;
    failing.add(kind);
    const full = error instanceof Error && error.name === 'QuotaExceededError';
    tell({
      topic: kind,
      tone: 'warning',
      text: `This ${kind} will not come back after a reload: ${full ? 'the browser has no room left' : `the browser did not store it (${String(error)})`}. Save it as a study to keep it.`,
      actions: [{ label: 'Save study', apply: () => void saveWorkspace(kind), keepsMessage: true }],
    });
  }
}

const crashFlag = (kind: Kind): string => `conformatch-restoring-${kind}`;

/** The flag outlives only a page that crashed or hung, and then keeps the next visit from doing the same. */
async function bringBack(study: Study<File>): Promise<void> {
  const lower = (): void => localStorage.removeItem(crashFlag(study.kind));
  localStorage.setItem(crashFlag(study.kind), 'yes');
  window.addEventListener('pagehide', lower, { once: true });
  await restore(study);
  setTimeout(lower, SAFE_AFTER_MS);
}

const forgetting = (kind: Kind): Action => ({
  label: 'Forget it',
  apply: () => void keep(kind),
  keepsMessage: true,
});

function holdBack(study: Study<File>): void {
  const { kind } = study;
  heldBack.add(kind);
  tell({
    topic: kind,
    tone: 'warning',
    text: `The page stopped while your last ${kind} was being brought back, so it was left closed. It is kept until you open another.`,
    actions: [
      {
        label: 'Try again',
        apply() {
          heldBack.delete(kind);
          useTab.setState({ tab: kind });
          void bringBack(study);
        },
      },
      { label: 'Save it as a study', apply: () => void saveStudy(study), keepsMessage: true },
      forgetting(kind),
    ],
  });
}

/** A store that cannot be opened is reported when there is something to keep. */
async function sayUnreadable(kind: Kind, error: unknown): Promise<null> {
  if (!(await autosaveOpens())) return null;
  const cause = error instanceof InputError ? error.problem : `${String(error)}.`;
  tell({
    topic: kind,
    tone: 'warning',
    text: `Your last ${kind} could not be brought back. ${cause} It is kept until you open another.`,
    actions: [forgetting(kind)],
  });
  return null;
}
