// A browser tab holds a lock on each work that it shows, so that no two tabs write the same one.
// Locks end with their page. A page that is served without HTTPS from another computer has none.
const PREFIX = 'conformatch-work-';

/** The page that a reload replaces lets go of its locks a moment late. */
const WAIT_MS = 400;

const held = new Map<string, () => void>();

export const hasLocks = 'locks' in navigator;

/** False if another tab has the work. */
export async function claim(id: string): Promise<boolean> {
  if (!hasLocks || (await claimNow(id))) return true;
  await new Promise((resolve) => setTimeout(resolve, WAIT_MS));
  return claimNow(id);
}

function claimNow(id: string): Promise<boolean> {
  if (held.has(id)) return Promise.resolve(true);
  return new Promise((answer) => {
    const hold = (lock: Lock | null): Promise<void> | void => {
      answer(lock !== null);
      if (lock) return new Promise((letGo) => held.set(id, letGo));
    };
    navigator.locks.request(PREFIX + id, { ifAvailable: true }, hold).catch(() => answer(false));
  });
}

export function release(id: string): void {
  held.get(id)?.();
  held.delete(id);
}

export async function openElsewhere(): Promise<Set<string>> {
  const locks = (hasLocks && (await navigator.locks.query().catch(() => null))?.held) || [];
  const ids = locks.flatMap(({ name }) => (name?.startsWith(PREFIX) ? name.slice(PREFIX.length) : []));
  return new Set(ids.filter((id) => !held.has(id)));
}
