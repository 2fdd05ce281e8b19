import { Check, CheckCheck, ChevronLeft, ChevronRight, CircleSlash, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../mesh/wording.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { keyed, useShortcuts } from '../../ui/use-shortcuts.ts';
import { landmarkName } from '../wording.ts';
import { accept, acceptAll, markMissing, resetting, stepLandmark, type Subject } from './actions.ts';
import { isOnItsWay, usePending } from '../updating.ts';
import { stepSpecimen, useWalk } from './walk.ts';

const hasOpen = ({ landmarks }: Pick<Subject, 'landmarks'>): boolean =>
  landmarks.some(({ state }) => state === 'carried');

/** What can be said of the chosen landmark, and of all. */
export function LandmarkControls({ subject }: { subject: Subject }): ReactNode {
  const adding = useWalk((state) => state.adding);
  const pending = usePending();
  const none = subject.slot === null;
  const reset = resetting(subject);
  const keys = {
    n: () => stepLandmark(subject, 1),
    p: () => stepLandmark(subject, -1),
    a: () => accept(subject),
    m: () => markMissing(subject),
    c: () => useWalk.setState({ sought: { centred: true } }),
    'shift+a': () => acceptAll(subject),
    escape: () => useWalk.setState({ slot: null, adding: false }),
  };
  useShortcuts(keys);
  return (
    <>
      <p className="hint advice" role="status">
        {advice(subject, adding, pending)}
      </p>
      <div className="row tight wrap">
        {subject.landmarks.length > 0 && (
          <>
            <IconButton
              icon={ChevronLeft}
              label="Previous landmark"
              {...keyed('Previous landmark', 'P')}
              onClick={keys.p}
            />
            <IconButton
              icon={ChevronRight}
              label="Next landmark"
              {...keyed('Next landmark', 'N')}
              onClick={keys.n}
            />
            <Button icon={Check} disabled={none} {...keyed('Accept, and go on', 'A')} onClick={keys.a}>
              Accept
            </Button>
            <Button icon={CircleSlash} disabled={none} {...keyed('Mark as missing', 'M')} onClick={keys.m}>
              Missing
            </Button>
            <IconButton
              icon={RotateCcw}
              label="Take back the edit of this landmark"
              disabled={!reset}
              onClick={reset}
            />
            <Button
              icon={CheckCheck}
              disabled={!hasOpen(subject)}
              {...keyed('Accept all', 'Shift+A')}
              onClick={keys['shift+a']}
            >
              Accept all
            </Button>
          </>
        )}
      </div>
    </>
  );
}

function advice(subject: Subject, adding: boolean, pending: boolean): string {
  const { result, landmarks, slot } = subject;
  if (adding) return 'Click the surface for each new landmark, and drag one to move it.';
  if ((slot === null ? landmarks : [landmarks[slot]]).some((landmark) => isOnItsWay(landmark, pending)))
    return 'The new landmarks are being carried to this specimen…';
  if (slot === null) {
    if (landmarks.length === 0) return 'Press Add, then click the surface for each landmark.';
    if (hasOpen(subject)) return 'Drag a diamond to its place, or choose a landmark and click there.';
    const left = result.landmarks?.filter((landmarks) => hasOpen({ landmarks })).length ?? 0;
    if (left > 0) return `This specimen is done. ${counted(left, 'other')} still to check.`;
    return pending ? 'This specimen is done.' : 'Every specimen is done. Export has all the landmarks.';
  }
  const name = landmarkName(landmarks[slot], slot);
  return {
    carried: `Accept ${name}, drag it, or click its place.`,
    checked: `${name} is checked. Drag it or click to move it again.`,
    given: `${name} comes from a file. Drag it or click to correct it.`,
    missing: `${name} ${landmarks[slot].status ? 'seems to be broken off' : 'has no place here'}. Click its place if it is there.`,
  }[landmarks[slot].state];
}

export function SpecimenSteps({ subject }: { subject: Subject }): ReactNode {
  const { order, specimen } = useWalk();
  const [next, previous] = [() => stepSpecimen(1), () => stepSpecimen(-1)];
  useShortcuts({ 'shift+n': next, 'shift+p': previous });
  return (
    <div className="row tight">
      <span className="hint place">
        {order.indexOf(specimen ?? '') + 1} of {order.length}
      </span>
      <IconButton
        icon={ChevronLeft}
        label="Previous specimen"
        {...keyed('Previous specimen', 'Shift+P')}
        onClick={previous}
      />
      <Button
        variant={hasOpen(subject) || subject.landmarks.length === 0 ? 'plain' : 'primary'}
        aria-label="Next specimen"
        {...keyed('Next specimen', 'Shift+N')}
        onClick={next}
      >
        Next <ChevronRight aria-hidden />
      </Button>
    </div>
  );
}
