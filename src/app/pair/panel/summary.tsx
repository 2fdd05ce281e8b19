import { Paintbrush, Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Result } from '../../../workers/pair/computing.ts';
import { Button } from '../../ui/button.tsx';
import { ChangeSummary } from '../change/change-panel.tsx';
import { useChange } from '../change/store.ts';
import { useExploring } from '../exploring.ts';
import { useUnit } from '../subject.ts';
import { Distances } from './distances.tsx';
import {
  ExtraSurfaceNotes,
  FragmentNote,
  OtherReading,
  PinnedPoseNote,
  SideNote,
  SizeNote,
} from './readings.tsx';
import { Verdict } from './verdict.tsx';

/** First whether the result can be trusted, then its numbers, then how the surfaces were read. */
export function Summary(result: Result): ReactNode {
  const { comparison } = result;
  const { fit, kept } = comparison;
  const painting = useChange(({ tool }) => tool === 'reference');
  const editing = useExploring(({ panel }) => panel === 'landmarks');
  const unit = useUnit('b').name;
  return (
    <div className={`summary stack ${comparison.fit.verdict}`}>
      <Verdict {...result}>
        <div className="row wrap">
          <OtherReading comparison={comparison} />
          {fit.verdict === 'doubtful' && kept && (editing || !painting) && (
            <Button icon={Paintbrush} onClick={paintReference}>
              Paint what did not change
            </Button>
          )}
          {fit.verdict !== 'good' && !(kept && fit.verdict === 'doubtful') && !editing && (
            <Button icon={Pin} onClick={() => useExploring.setState({ panel: 'landmarks' })}>
              Pin points
            </Button>
          )}
        </div>
      </Verdict>
      {kept ? <ChangeSummary kept={kept} /> : <Distances {...result} unit={unit} />}
      <div className="readings">
        <FragmentNote comparison={comparison} />
        <SideNote comparison={comparison} />
        <SizeNote {...result} />
        <PinnedPoseNote />
        <ExtraSurfaceNotes />
      </div>
    </div>
  );
}

function paintReference(): void {
  useExploring.setState({ panel: 'matches' });
  useChange.setState({ tool: 'reference' });
}
