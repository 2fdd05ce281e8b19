import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../mesh/wording.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import type { CollectionSnapshot } from '../store.ts';
import { showWholes } from './actions.ts';

/** Stands over every page for as long as the patches are in the specimens' place. */
export function RegionNotice({
  snapshot: { byRegion, region, meshes },
}: {
  snapshot: CollectionSnapshot;
}): ReactNode {
  if (!byRegion || !region) return null;
  const without = (region.patches?.length ?? 0) - meshes.length;
  return (
    <Notice
      actions={
        <Button icon={ArrowLeft} onClick={showWholes}>
          Back to the whole specimens
        </Button>
      }
    >
      Compared by the region that was outlined on {region.outline.specimen || 'a specimen that was removed'}
      {without > 0 && `, without ${counted(without, 'specimen')}`}.
    </Notice>
  );
}
