import type { ReactNode } from 'react';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import type { Finished } from '../store.ts';
import { FoundCard } from './found-card.tsx';
import { OutlineCard } from './outline-card.tsx';
import './regions.css';

export function RegionsPage(props: { study: Finished; shape: ShapeAnalysis }): ReactNode {
  if (props.study.byRegion)
    return <p className="placeholder hint">To change the region, go back to the whole specimens.</p>;
  return (
    <>
      <OutlineCard {...props} />
      <FoundCard {...props} />
    </>
  );
}
