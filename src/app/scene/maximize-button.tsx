import { Maximize2, Minimize2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/button.tsx';
import { keyed } from '../ui/use-shortcuts.ts';

/** `words` name the view. */
export function MaximizeButton({
  words,
  maximized,
  onClick,
}: {
  words: string;
  maximized: boolean;
  onClick(): void;
}): ReactNode {
  const label = maximized ? 'Show all the views' : `Maximize ${words}`;
  return (
    <IconButton
      icon={maximized ? Minimize2 : Maximize2}
      label={label}
      {...keyed(label, 'F')}
      onClick={onClick}
    />
  );
}
