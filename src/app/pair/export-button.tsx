import { lazy, type ReactNode } from 'react';
import { ExportButton } from '../ui/export-button.tsx';
import { usePair } from './store.ts';

const PairExport = lazy(async () => ({ default: (await import('./export/pair-export.tsx')).PairExport }));

export function PairExportButton(): ReactNode {
  const ready = usePair(({ result, work }) => result !== null && work === null);
  return <ExportButton ready={ready}>{(onClose) => <PairExport onClose={onClose} />}</ExportButton>;
}
