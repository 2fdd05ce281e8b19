import { Download } from 'lucide-react';
import { lazy, useState, type ReactNode } from 'react';
import { Boundary } from '../ui/boundary.tsx';
import { Button } from '../ui/button.tsx';
import { isFinished, useCollection } from './store.ts';

const ExportDialog = lazy(async () => ({ default: (await import('./export-dialog.tsx')).ExportDialog }));

export function CollectionExportButton(): ReactNode {
  const [open, setOpen] = useState(false);
  const { snapshot } = useCollection();
  return (
    <>
      <Button variant="quiet" icon={Download} disabled={!isFinished(snapshot)} onClick={() => setOpen(true)}>
        Export
      </Button>
      {open && isFinished(snapshot) && (
        <Boundary>
          <ExportDialog study={snapshot} onClose={() => setOpen(false)} />
        </Boundary>
      )}
    </>
  );
}
