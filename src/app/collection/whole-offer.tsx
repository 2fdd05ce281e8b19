import { useState, type ReactNode } from 'react';
import type { LeftOut } from '../../collection/result.ts';
import { someOf } from '../../mesh/wording.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { compareWhole } from './open.ts';
import type { Finished } from './store.ts';

/** Where specimens were left out only because the rest are disks. */
export function WholeOffer({ study: { result } }: { study: Finished }): ReactNode {
  const [declined, setDeclined] = useState<LeftOut[] | null>(null);
  const names = result.leftOut
    .filter(({ problem }) => problem.includes('--topology any'))
    .map(({ name }) => name);
  if (names.length === 0 || declined === result.leftOut) return null;
  return (
    <Notice
      actions={<Button onClick={compareWhole}>Compare all as any surface</Button>}
      onDismiss={() => setDeclined(result.leftOut)}
    >
      The collection was compared as disks, which leaves out {someOf(names)}.
    </Notice>
  );
}
