import { lazy, useMemo, type ReactNode } from 'react';
import { treeOrder } from '../../collection/pairs/analyse.ts';
import { indices } from '../../numeric/arrays.ts';
import { Boundary } from '../ui/boundary.tsx';
import { DistanceChoice } from './distance-choice.tsx';
import { Classification } from './figures/classification.tsx';
import './figures/figures.css';
import { MatrixCard } from './figures/matrix.tsx';
import { MdsCard } from './figures/mds.tsx';
import { TreeCard } from './figures/tree.tsx';
import { RunCard } from './run-card.tsx';
import { useRun } from './run.ts';
import { SelectionBar } from './selection-bar.tsx';
import { useSelection } from './selection.ts';
import { Sidebar } from './side/sidebar.tsx';
import {
  isFinished,
  namesIn,
  namesOfFiles,
  shownDistance,
  type CollectionSnapshot,
  type Finished,
} from './store.ts';
import { Toolbar } from './toolbar.tsx';
import { matrixKind } from './wording.ts';

const SurfacePage = lazy(async () => ({
  default: (await import('./surfaces/surface-page.tsx')).SurfacePage,
}));

export function Workbench({ snapshot }: { snapshot: CollectionSnapshot }): ReactNode {
  // These pages need the room. A review has the bar only for a specimen that it cannot show.
  const barless = useSelection(
    ({ page, picked }) =>
      isFinished(snapshot) &&
      ((page === 'review' && picked.every((name) => namesIn(snapshot.result).includes(name))) ||
        (page === 'identify' && picked.length === 0)),
  );
  return (
    <div className="bench">
      <Sidebar snapshot={snapshot} />
      <Toolbar snapshot={snapshot} />
      <div className="cards">
        {isFinished(snapshot) ? <Results study={snapshot} /> : <Underway snapshot={snapshot} />}
      </div>
      {!barless && <SelectionBar snapshot={snapshot} />}
    </div>
  );
}

function Underway({ snapshot }: { snapshot: CollectionSnapshot }): ReactNode {
  const kind = shownDistance(snapshot);
  const matrix = useRun(({ matrices }) => matrices?.[kind]);
  const states = useRun((state) => state.states);
  const names = namesOfFiles(snapshot.meshes);
  const order = useMemo(
    () => indices(names.length).filter((i) => states.get(names[i])?.status !== 'failed'),
    [names, states],
  );
  return (
    <>
      {matrix?.size === names.length && order.length >= 2 && (
        <MatrixCard
          {...{ kind, matrix, names, order }}
          orderedBy="name"
          controls={<DistanceChoice snapshot={snapshot} />}
        />
      )}
      <RunCard snapshot={snapshot} />
    </>
  );
}

function Results({ study }: { study: Finished }): ReactNode {
  const page = useSelection((state) => state.page);
  const { result } = study;
  const analysis = result.analyses.find(({ kind }) => kind === shownDistance(study)) ?? result.analyses[0];
  const { kind, matrix, tree } = analysis;
  const names = namesIn(result);
  const order = useMemo(() => treeOrder(analysis), [analysis]);
  const controls = <DistanceChoice snapshot={study} />;
  if (page === 'distances') {
    return (
      <>
        <MatrixCard
          {...{ matrix, names, controls }}
          kind={matrixKind(analysis)}
          order={tree.leafOrder}
          orderedBy="the tree"
        />
        <MdsCard {...{ result, analysis }} />
      </>
    );
  }
  if (page === 'tree') {
    return (
      <>
        <TreeCard {...{ tree, names, controls }} />
        <Classification {...{ result, kind }} />
      </>
    );
  }
  return (
    <Boundary>
      <SurfacePage {...{ page, study }} order={order} />
    </Boundary>
  );
}
