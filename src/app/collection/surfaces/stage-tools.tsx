import { useState, type ReactNode } from 'react';
import { MaximizeButton } from '../../scene/maximize-button.tsx';
import type { Orbit } from '../../scene/orbit.ts';
import { ViewControls } from '../../scene/view-controls.tsx';
import { useShortcuts } from '../../ui/use-shortcuts.ts';

/** The buttons in the corner of a page's main 3D view. Maximized, its card covers the page's others. */
export function StageTools({ orbit, children }: { orbit: Orbit; children?: ReactNode }): ReactNode {
  const [maximized, setMaximized] = useState(false);
  const toggle = (): void => setMaximized(!maximized);
  useShortcuts({ f: toggle });
  return (
    <div className={`corner ${maximized ? 'maximized' : ''}`}>
      <MaximizeButton words="the view" maximized={maximized} onClick={toggle} />
      <ViewControls orbit={orbit} />
      {children}
    </div>
  );
}
