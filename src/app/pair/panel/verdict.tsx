import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { EarlyResult } from '../../../workers/pair/computing.ts';
import './summary.css';

const verdicts = {
  good: { Icon: CircleCheck, words: 'Good fit' },
  doubtful: { Icon: TriangleAlert, words: 'Doubtful fit' },
  poor: { Icon: CircleAlert, words: 'Poor fit' },
};

/** `children` are what can be done about it. */
export function Verdict({
  comparison,
  verdict,
  children,
}: EarlyResult & { children?: ReactNode }): ReactNode {
  const { Icon, words } = verdicts[comparison.fit.verdict];
  return (
    <div className="fit">
      <p>
        <Icon aria-hidden />
        <output aria-label="Fit">{words}</output> {verdict.reason} {verdict.nextStep}
      </p>
      {children}
    </div>
  );
}
