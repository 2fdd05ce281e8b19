import { CircleAlert, CircleCheck, Pin, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Result } from '../../../workers/pair/computing.ts';
import { Button } from '../../ui/button.tsx';
import { useExploring } from '../exploring.ts';
import { Distances } from './distances.tsx';
import { FragmentNote, OtherReading, PinnedPoseNote, SideNote } from './readings.tsx';

const verdicts = {
  good: { Icon: CircleCheck, words: 'Good fit' },
  doubtful: { Icon: TriangleAlert, words: 'Doubtful fit' },
  poor: { Icon: CircleAlert, words: 'Poor fit' },
};

/** First whether the result can be trusted, then its numbers, then how the surfaces were read. */
export function Summary(result: Result): ReactNode {
  const { comparison, verdict } = result;
  const editing = useExploring(({ panel }) => panel === 'landmarks');
  const { Icon, words } = verdicts[comparison.fit.verdict];
  return (
    <div className={`summary stack ${comparison.fit.verdict}`}>
      <div className="fit">
        <p>
          <Icon aria-hidden />
          <output aria-label="Fit">{words}</output> {verdict.reason} {verdict.nextStep}
        </p>
        <div className="row wrap">
          <OtherReading comparison={comparison} />
          {comparison.fit.verdict !== 'good' && !editing && (
            <Button icon={Pin} onClick={() => useExploring.setState({ panel: 'landmarks' })}>
              Pin points
            </Button>
          )}
        </div>
      </div>
      <Distances {...result} />
      <div className="readings">
        <FragmentNote comparison={comparison} />
        <SideNote comparison={comparison} />
        <PinnedPoseNote />
      </div>
    </div>
  );
}
