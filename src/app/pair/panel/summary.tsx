import { Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Result } from '../../../workers/pair/computing.ts';
import { Button } from '../../ui/button.tsx';
import { useExploring } from '../exploring.ts';
import { useUnit } from '../subject.ts';
import { Distances } from './distances.tsx';
import { ExtraSurfaceNotes, FragmentNote, OtherReading, PinnedPoseNote, SideNote } from './readings.tsx';
import { Verdict } from './verdict.tsx';

/** First whether the result can be trusted, then its numbers, then how the surfaces were read. */
export function Summary(result: Result): ReactNode {
  const { comparison } = result;
  const editing = useExploring(({ panel }) => panel === 'landmarks');
  const unit = useUnit('b').name;
  return (
    <div className={`summary stack ${comparison.fit.verdict}`}>
      <Verdict {...result}>
        <div className="row wrap">
          <OtherReading comparison={comparison} />
          {comparison.fit.verdict !== 'good' && !editing && (
            <Button icon={Pin} onClick={() => useExploring.setState({ panel: 'landmarks' })}>
              Pin points
            </Button>
          )}
        </div>
      </Verdict>
      <Distances {...result} unit={unit} />
      <div className="readings">
        <FragmentNote comparison={comparison} />
        <SideNote comparison={comparison} />
        <PinnedPoseNote />
        <ExtraSurfaceNotes />
      </div>
    </div>
  );
}
