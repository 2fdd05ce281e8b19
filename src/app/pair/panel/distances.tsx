import { Equal, FlipVertical2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DiskComparison } from '../../../pipeline/compare.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Tip } from '../../ui/tip.tsx';
import { detectSide, trySide } from '../run.ts';

export function Distances({ comparison }: { comparison: DiskComparison }): ReactNode {
  const { procrustesDistance, transportDistance, mirrored, mirrorAmbiguous, turnedOver, settings } =
    comparison;
  const SideIcon = mirrored ? FlipVertical2 : Equal;
  return (
    <div className="summary stack">
      <div className="distances">
        <Distance name="Procrustes" value={procrustesDistance}>
          The typical gap between partner points once the surfaces are scaled to unit area and laid over each
          other. It is 0 for the same shape, and the better of the two for telling species apart.
        </Distance>
        <Distance name="Transport" value={transportDistance}>
          How unlike matched neighbourhoods are on average, under the best matching of the sample points.
          Sampling gives it a floor: two scans of one tooth score about 0.05.
        </Distance>
      </div>
      <div className="row">
        <SideIcon aria-hidden />
        <span className="row tight">
          {mirrored ? 'B is a mirror image of A' : 'A and B are of the same side'}
          <Tip about="the side">
            {settings.mirror === 'auto'
              ? 'B was tried both as it is and mirrored, as a left tooth is of a right one, and this fitted better. A symmetric surface, such as a face, fits both ways: choose Never in Settings.'
              : 'You chose this side. Detect lets the fit decide again.'}
          </Tip>
        </span>
        {settings.mirror !== 'auto' && (
          <Button className="push" onClick={detectSide}>
            Detect
          </Button>
        )}
      </div>
      {mirrorAmbiguous && (
        <Notice
          tone="warning"
          actions={<Button onClick={() => trySide(!mirrored)}>Try the other side</Button>}
        >
          The side is uncertain: the other fits almost as well.
        </Notice>
      )}
      {turnedOver && <p className="hint">One surface was inside out, and was turned over to fit.</p>}
    </div>
  );
}

function Distance({
  name,
  value,
  children,
}: {
  name: string;
  value: number;
  children: ReactNode;
}): ReactNode {
  return (
    <div>
      <div className="row tight hint">
        {name} distance<Tip about={`the ${name} figure`}>{children}</Tip>
      </div>
      <output aria-label={`${name} distance`}>{value.toFixed(4)}</output>
    </div>
  );
}
