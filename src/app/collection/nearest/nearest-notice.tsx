import type { ReactNode } from 'react';
import { pairCount } from '../../../shape/distance-matrix.ts';
import { withCommas } from '../../../mesh/wording.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { changeOptions } from '../changes.ts';
import type { CollectionSnapshot } from '../store.ts';

/** Says, while it runs, that a collection does without most of its pairs. */
export function NearestNotice({
  snapshot: { meshes, options },
}: {
  snapshot: CollectionSnapshot;
}): ReactNode {
  if (options.pairs !== 'nearest') return null;
  const all = withCommas(pairCount(meshes.length));
  const compareAll = (): void => changeOptions({ pairs: 'all' });
  return (
    <Notice actions={<Button onClick={compareAll}>Compare all {all} pairs instead</Button>}>
      To save time, each specimen is compared only with those most like it. You still get every result, and
      any other pair on a click.
    </Notice>
  );
}
