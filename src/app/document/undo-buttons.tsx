import { Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/button.tsx';
import { useShortcuts } from '../ui/use-shortcuts.ts';
import { kindIn, redo, undo, useWork } from './store.ts';

/** For the work in view, with their usual keys. */
export function UndoButtons(): ReactNode {
  const kind = useWork((state) => kindIn(state.tab, state));
  const last = useWork((state) => (state[kind]?.past.length ? state[kind].present.words : undefined));
  const next = useWork((state) => state[kind]?.future.at(0)?.words);
  const [back, forth] = [() => undo(kind), () => redo(kind)];
  useShortcuts({ 'ctrl+z': back, 'ctrl+shift+z': forth, 'ctrl+y': forth });
  return (
    <>
      <IconButton
        icon={Undo2}
        label="Undo"
        title={`Undo${last ? `: ${last}` : ''}`}
        disabled={!last}
        onClick={back}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        title={`Redo${next ? `: ${next}` : ''}`}
        disabled={!next}
        onClick={forth}
      />
    </>
  );
}
