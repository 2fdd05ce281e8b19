import { groups } from 'd3-array';
import { ShieldAlert } from 'lucide-react';
import { Popover as Radix } from 'radix-ui';
import { useMemo, type ReactNode } from 'react';
import type { Check, CheckKind } from '../../../collection/checks/check.ts';
import { reasonsToSetAside } from '../../../collection/checks/set-aside.ts';
import type { CollectionResult } from '../../../collection/result.ts';
import { counted } from '../../../mesh/wording.ts';
import { Button } from '../../ui/button.tsx';
import { Popover } from '../../ui/tip.tsx';
import { changeOptions } from '../changes.ts';
import { review } from '../review/walk.ts';
import { useSelection } from '../selection.ts';
import { namesIn, useSnapshot } from '../store.ts';
import { checkTitles } from '../wording.ts';
import { trimShafts, useTrimming } from './trim.ts';

/** What the collection has found in checking itself, each with the way to look at it. */
export function Checks({ result }: { result: CollectionResult }): ReactNode {
  const names = namesIn(result);
  const reasons = useMemo(() => reasonsToSetAside(result.specimens, result.checks), [result]);
  const show = ({ kind, specimen, others, landmarks }: Check): void => {
    if (landmarks.length > 0) return review(names[specimen], landmarks[0]);
    useSelection.setState({
      page: 'gallery',
      ...(kind === 'atlas-fit' && { overlay: 'atlas' }),
      picked: [...others.slice(0, 1), specimen].map((i) => names[i]),
    });
  };
  // Copies, and shafts, share one message.
  const checks = groups(result.checks, ({ message }) => message).map(([, alike]) => alike);
  if (checks.length === 0) return null;
  return (
    <Popover
      label="Checks"
      trigger={
        <Button className="warnings" icon={ShieldAlert}>
          {counted(checks.length, 'thing')} to look at
        </Button>
      }
    >
      <ul className="stack listing checks" aria-label="Checks">
        {checks.map(([check, ...alike], k) => (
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
            <Remedies {...{ result, reasons }} checks={[check, ...alike]} />
          </li>
        ))}
      </ul>
    </Popover>
  );
}

interface RemedyProps {
  result: CollectionResult;
  checks: Check[];
  reasons: Map<number, CheckKind>;
}

function Remedies({ result, checks, reasons }: RemedyProps): ReactNode {
  const [snapshot, isTrimming] = [useSnapshot(), useTrimming()];
  // A patch that was cut again would no longer hold its region's pseudolandmarks.
  if (checks[0].plane && !snapshot?.byRegion) {
    return (
      <Button disabled={isTrimming} onClick={() => void trimShafts(result)}>
        {isTrimming ? 'Trimming…' : 'Trim them alike'}
      </Button>
    );
  }
  return checks
    .filter(({ specimen, kind }) => reasons.get(specimen) === kind)
    .map(({ specimen }) => {
      const { name, setAside } = result.specimens[specimen];
      const others = (snapshot?.options.include ?? []).filter((other) => other !== name);
      return (
        <Radix.Close asChild key={name}>
          <Button onClick={() => changeOptions({ include: setAside ? [...others, name] : others })}>
            <span className="truncate">{setAside ? `Put back ${name}` : `Set aside ${name}`}</span>
          </Button>
        </Radix.Close>
      );
    });
}
