import { useEffect, useEffectEvent } from 'react';

/** Keys mean something else in these. */
const OWN_KEYS = '.field, [role="dialog"], [role="menu"]';

/** Hears keys anywhere on the page while mounted. They are named like `a`, `shift+a`, `ctrl+z` (also ⌘) and `escape`. */
export function useShortcuts(shortcuts: Record<string, (() => void) | undefined>): void {
  const hear = useEffectEvent((event: KeyboardEvent) => {
    const { target, key, ctrlKey, metaKey, shiftKey, altKey, defaultPrevented } = event;
    if (defaultPrevented || altKey || (target instanceof Element && target.closest(OWN_KEYS))) return;
    const act =
      shortcuts[`${ctrlKey || metaKey ? 'ctrl+' : ''}${shiftKey ? 'shift+' : ''}${key.toLowerCase()}`];
    if (!act) return;
    event.preventDefault();
    act();
  });
  useEffect(() => {
    const listening = new AbortController();
    window.addEventListener('keydown', (event) => hear(event), { signal: listening.signal });
    return () => listening.abort();
  }, []);
}

/** For a button that has a shortcut: its tooltip, and the key for assistive technology. */
export const keyed = (words: string, key: string): { title: string; 'aria-keyshortcuts': string } => ({
  title: `${words} (${key})`,
  'aria-keyshortcuts': key,
});
