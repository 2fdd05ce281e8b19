import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../mesh/wording.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import type { CollectionSnapshot } from '../store.ts';
import { showWholes } from './actions.ts';

/** Stands over every page for as long as the patches are in the specimens' place. */
export function RegionNotice({ snapshot: { whole, meshes } }: { snapshot: CollectionSnapshot }): ReactNode {
  if (!whole?.region) return null;
  const without = (whole.region.patches?.length ?? 0) - meshes.length;
  return (
    <Notice
      actions={
        <Button icon={ArrowLeft} onClick={showWholes}>
          Back to the whole specimens
        </Button>
      }
    >
      Compared by the region that was outlined on {whole.region.outline.specimen}
      {without > 0 && `, without ${counted(without, 'specimen')}`}.
    </Notice>
  );
}
