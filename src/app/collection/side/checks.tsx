import { ShieldAlert } from 'lucide-react';
import { Popover as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import type { Check } from '../../../collection/checks/check.ts';
import type { CollectionResult } from '../../../collection/result.ts';
import { counted } from '../../../mesh/wording.ts';
import { Button } from '../../ui/button.tsx';
import { Popover } from '../../ui/tip.tsx';
import { review } from '../review/walk.ts';
import { useSelection } from '../selection.ts';
import { namesIn } from '../store.ts';
import { checkTitles } from '../wording.ts';

/** What the collection has found in checking itself, each with the way to look at it. */
export function Checks({ result }: { result: CollectionResult }): ReactNode {
  const names = namesIn(result);
  const show = ({ specimen, others, landmarks }: Check): void => {
    if (landmarks.length > 0) return review(names[specimen], landmarks[0]);
    useSelection.setState({
      page: 'gallery',
      picked: [...others.slice(0, 1), specimen].map((i) => names[i]),
    });
  };
  if (result.checks.length === 0) return null;
  return (
    <Popover
      label="Checks"
      trigger={
        <Button className="warnings" icon={ShieldAlert}>
          {counted(result.checks.length, 'thing')} to look at
        </Button>
      }
    >
      <ul className="stack listing checks" aria-label="Checks">
        {result.checks.map((check, k) => (
          <li key={k}>
            <div className="row">
              <strong>{checkTitles[check.kind]}</strong>
              <Radix.Close asChild>
                <Button
                  className="push"
                  aria-label={`Show ${names[check.specimen]}`}
                  onClick={() => show(check)}
                >
                  Show
                </Button>
              </Radix.Close>
            </div>
            <p>{check.message}</p>
          </li>
        ))}
      </ul>
    </Popover>
  );
}
