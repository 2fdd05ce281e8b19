import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Boundary } from './boundary.tsx';
import { Button } from './button.tsx';

/** The header's button. `children` gives the dialog that it opens, which may load on demand. */
export function ExportButton({
  ready,
  children,
}: {
  ready: boolean;
  children(onClose: () => void): ReactNode;
}): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button variant="quiet" icon={Download} disabled={!ready} onClick={() => setOpen(true)}>
        Export
      </Button>
      {open && <Boundary>{children(() => setOpen(false))}</Boundary>}
    </>
  );
}
