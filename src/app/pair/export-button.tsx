import { Download } from 'lucide-react';
import { lazy, useState, type ReactNode } from 'react';
import { Boundary } from '../ui/boundary.tsx';
import { Button } from '../ui/button.tsx';
import { usePair } from './store.ts';

const ExportDialog = lazy(async () => ({
  default: (await import('./export/export-dialog.tsx')).ExportDialog,
}));

export function ExportButton(): ReactNode {
  const [open, setOpen] = useState(false);
  const ready = usePair(({ result, work }) => result !== null && work === null);
  return (
    <>
      <Button variant="quiet" icon={Download} disabled={!ready} onClick={() => setOpen(true)}>
        Export
      </Button>
      {open && (
        <Boundary>
          <ExportDialog onClose={() => setOpen(false)} />
        </Boundary>
      )}
    </>
  );
}
