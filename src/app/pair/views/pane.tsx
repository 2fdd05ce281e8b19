import { useEffect, type ReactNode } from 'react';
import { MaximizeButton } from '../../scene/maximize-button.tsx';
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
  return (
    <div className={`view ${className} ${maximized ? 'maximized' : ''}`} data-view={view}>
      {children}
      <div className="corner">
        <MaximizeButton {...{ words, maximized }} onClick={() => toggleMaximized(view)} />
        {!maximized && buttons}
      </div>
    </div>
  );
}
