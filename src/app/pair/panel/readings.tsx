import { Equal, FlipVertical2, Paintbrush, Pin, Puzzle, Scaling, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { isSideInDoubt } from '../../../exports/pair/warnings.ts';
import { counted } from '../../../mesh/wording.ts';
import type { Comparison } from '../../../pair/compare.ts';
import { scaleOf } from '../../../pair/kept-size.ts';
import type { Result } from '../../../workers/pair/computing.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Tip } from '../../ui/tip.tsx';
import {
  detectPartial,
  detectSide,
  fitFromPins,
  fitOnReference,
  tryPartial,
  trySide,
  trySize,
} from '../choices.ts';
import { letter, opposite, sideNames } from '../sides.ts';
import { usePair } from '../store.ts';

interface Props {
  comparison: Comparison;
}

/** Where the method is torn between a fragment and a whole, the reading that it did not take. */
export function OtherReading({ comparison: { fit, partial } }: Props): ReactNode {
  const rival = usePair(({ sides }) => sideNames.find((side) => sides[side]?.surface.key === fit.rivalPart));
  if (!rival) return null;
  if (rival === partial) return <Button onClick={() => tryPartial('never')}>Compare them as wholes</Button>;
  return <Button onClick={() => tryPartial(rival)}>Try {letter[rival]} as a fragment</Button>;
}

export function FragmentNote({ comparison: { partial, overlap, settings } }: Props): ReactNode {
  const chosen = settings.partial !== 'auto';
  if (!partial && !chosen) return null;
  const whole = partial && opposite[partial];
  return (
    <Reading
      icon={Puzzle}
      action={
        chosen && (
          <Button aria-label="Detect fragments" onClick={detectPartial}>
            Detect
          </Button>
        )
      }
    >
      {partial && whole ? (
        <>
          {letter[partial]} is a fragment: {Math.round(100 * overlap[whole])}% of {letter[whole]}
          <Tip about="the fragment">
            What has no counterpart on the other surface is grey, and landmarks there get no position. Overlay
            shows the lost part as a ghost on the fragment.
          </Tip>
        </>
      ) : (
        'Both are taken as whole'
      )}
    </Reading>
  );
}

export function SideNote({ comparison }: Props): ReactNode {
  const { mirrored, symmetric, turnedOver, settings, fit } = comparison;
  const chosen = settings.mirror !== 'auto';
  if (!chosen && (fit.verdict === 'poor' || (comparison.kept && !mirrored))) return null;
  const otherSide = <Button onClick={() => trySide(!mirrored)}>Try the other side</Button>;
  return (
    <>
      <Reading
        icon={mirrored ? FlipVertical2 : Equal}
        action={chosen && <Button onClick={detectSide}>Detect</Button>}
      >
        {mirrored
          ? 'B is a mirror image of A'
          : symmetric && !chosen
            ? 'Symmetric, so B is not mirrored'
            : 'A and B are of the same side'}
        <Tip about="the side">
          {chosen
            ? 'You chose this side. Detect lets the fit decide again.'
            : symmetric
              ? 'The surface is its own mirror image, as a face or a skull is, so both sides fit alike. Left stays left. To mirror B, choose Always in Settings.'
              : 'B was tried both as it is and mirrored, as a left bone is of a right one, and this fitted better.'}
        </Tip>
      </Reading>
      {isSideInDoubt(comparison) && (
        <Notice tone="warning" actions={otherSide}>
          The side is uncertain: the other fits almost as well.
        </Notice>
      )}
      {turnedOver && <p className="hint">One surface was inside out, and was turned over to fit.</p>}
    </>
  );
}

/** How size was read, and the other reading. */
export function SizeNote({ comparison, transported }: Result): ReactNode {
  const { kept, procrustesDistance, transportDistance } = comparison;
  const hasReference = usePair(({ recipe }) => recipe.reference.length > 0);
  if (!kept) {
    return (
      <Reading icon={Scaling} action={<Button onClick={() => trySize('keep')}>Keep size</Button>}>
        A was scaled by {Number(scaleOf(comparison).toPrecision(4))}
        <Tip about="the size">
          Shapes are compared at one size. Keep size lays A on B as it is, and measures what was lost and
          gained.
        </Tip>
      </Reading>
    );
  }
  return (
    <>
      <Reading icon={Scaling} action={<Button onClick={() => trySize('ignore')}>Compare shapes</Button>}>
        A keeps its size
      </Reading>
      {hasReference && (
        <Reading
          icon={Paintbrush}
          action={<Button onClick={() => fitOnReference([])}>Fit without it</Button>}
        >
          Fitted on the reference
        </Reading>
      )}
      <p className="hint">
        As shapes: Procrustes{' '}
        <output aria-label="Procrustes distance">{procrustesDistance.toFixed(4)}</output>
        {transported && transportDistance !== null && (
          <>
            , transport <output aria-label="Transport distance">{transportDistance.toFixed(4)}</output>
          </>
        )}
      </p>
    </>
  );
}

export function ExtraSurfaceNotes(): ReactNode {
  return usePair(({ result }) => result?.extraSurface)?.map((warning) => (
    <Notice key={warning} tone="warning">
      {warning}
    </Notice>
  ));
}

export function PinnedPoseNote(): ReactNode {
  const count = usePair(({ recipe }) => recipe.posePins.length);
  if (count === 0) return null;
  return (
    <Reading icon={Pin} action={<Button onClick={() => fitFromPins([])}>Fit without</Button>}>
      Fitted from {counted(count, 'pin')}
    </Reading>
  );
}

function Reading({
  icon: Icon,
  action,
  children,
}: {
  icon: LucideIcon;
  action: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="row reading">
      <Icon aria-hidden />
      <span className="row tight">{children}</span>
      {action}
    </div>
  );
}
