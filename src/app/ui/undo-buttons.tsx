import { Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button.tsx';
import type { History } from './history.ts';
import { useShortcuts } from './use-shortcuts.ts';

interface UndoButtonsProps {
  history: Pick<History<unknown>, 'past' | 'future'>;
  undo(): void;
  redo(): void;
}

/** Undo and Redo, with their usual keys. */
export function UndoButtons({ history: { past, future }, undo, redo }: UndoButtonsProps): ReactNode {
  useShortcuts({ 'ctrl+z': undo, 'ctrl+shift+z': redo, 'ctrl+y': redo });
  return (
    <>
      <IconButton icon={Undo2} label="Undo" disabled={past.length === 0} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" disabled={future.length === 0} onClick={redo} />
    </>
  );
}
