import { lazy, type ReactNode } from 'react';
import { Boundary } from '../ui/boundary.tsx';
import { useCutRequest } from './request.ts';

const CutDialog = lazy(() => import('./cut-dialog.tsx'));

/** The cutting view, while a file is in it. */
export function CuttingView(): ReactNode {
  const { request } = useCutRequest();
  return (
    request && (
      <Boundary>
        <CutDialog request={request} />
      </Boundary>
    )
  );
}
