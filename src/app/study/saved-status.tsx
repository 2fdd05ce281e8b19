import { Check, Loader, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWork } from '../document/store.ts';
import { hasWork, useRecent } from './recent.ts';

const signs = {
  waiting: { Icon: Loader, words: 'Saving…' },
  saving: { Icon: Loader, words: 'Saving…' },
  saved: { Icon: Check, words: 'Saved' },
  full: { Icon: TriangleAlert, words: 'Not saved: disk full' },
  failed: { Icon: TriangleAlert, words: 'Not saved' },
};

/** Whether this browser has stored every change. */
export function SavedStatus(): ReactNode {
  const saving = useRecent((state) => state.saving);
  const { Icon, words } = signs[saving];
  if (!useWork(hasWork)) return null;
  return (
    <span
      className={`row tight hint saved-status ${saving}`}
      title="In this browser. Save a study to keep it elsewhere."
    >
      <Icon aria-hidden />
      <output aria-label="Autosave" aria-live="off">
        {words}
      </output>
    </span>
  );
}
