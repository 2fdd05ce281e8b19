import { CircleHelp } from 'lucide-react';
import { lazy, useState, type ReactNode } from 'react';
import { Boundary } from '../../ui/boundary.tsx';
import { Button } from '../../ui/button.tsx';
import { keyed, useShortcuts } from '../../ui/use-shortcuts.ts';
import { helpPlaceOf, type HelpPlace } from './place.ts';

const HelpDialog = lazy(async () => ({ default: (await import('./help-dialog.tsx')).HelpDialog }));

/** Help opens where it was left, since people go back and forth between it and their work. */
export function HelpButton(): ReactNode {
  const [linked] = useState(() => helpPlaceOf(location.hash));
  const [open, setOpen] = useState(linked !== null);
  const [place, setPlace] = useState<HelpPlace>(linked ?? { page: 'guide' });
  const show = (): void => setOpen(true);
  const close = (): void => {
    setOpen(false);
    if (location.hash) history.replaceState(history.state, '', location.pathname + location.search);
  };
  useShortcuts({ '?': show, 'shift+?': show });
  return (
    <>
      <Button variant="quiet" icon={CircleHelp} {...keyed('Help and About', '?')} onClick={show}>
        Help
      </Button>
      {open && (
        <Boundary>
          <HelpDialog place={place} onGo={setPlace} onClose={close} />
        </Boundary>
      )}
    </>
  );
}
