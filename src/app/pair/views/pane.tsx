import { Maximize2, Minimize2 } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { keyed } from '../../ui/use-shortcuts.ts';
import { toggleMaximized, useLayout } from './layout.ts';

interface PaneProps {
  /** The name of the view in it. */
  view: string;
  /** What the buttons call it. */
  words: string;
  className?: string;
  /** Further buttons for its corner. */
  buttons?: ReactNode;
  children: ReactNode;
}

/** The room of one view, which can grow to that of all. */
export function Pane({ view, words, className = '', buttons, children }: PaneProps): ReactNode {
  const maximized = useLayout((state) => state.maximized === view);
  useEffect(() => () => void (useLayout.getState().maximized === view && toggleMaximized(view)), [view]);
  const label = maximized ? 'Show all the views' : `Maximize ${words}`;
  return (
    <div className={`view ${className} ${maximized ? 'maximized' : ''}`} data-view={view}>
      {children}
      <div className="corner">
        <IconButton
          icon={maximized ? Minimize2 : Maximize2}
          label={label}
          {...keyed(label, 'F')}
          onClick={() => toggleMaximized(view)}
        />
        {!maximized && buttons}
      </div>
    </div>
  );
}
