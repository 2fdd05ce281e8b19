import { lazy, type ReactNode } from 'react';
import { ExportButton } from '../ui/export-button.tsx';
import { isFinished, useSnapshot } from './store.ts';

const CollectionExport = lazy(async () => ({
  default: (await import('./collection-export.tsx')).CollectionExport,
}));

export function CollectionExportButton(): ReactNode {
  const snapshot = useSnapshot();
  return (
    <ExportButton ready={isFinished(snapshot)}>
      {(onClose) => isFinished(snapshot) && <CollectionExport study={snapshot} onClose={onClose} />}
    </ExportButton>
  );
}
