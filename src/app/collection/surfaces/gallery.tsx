import { useState, type CSSProperties, type ReactNode } from 'react';
import { indices } from '../../../numeric/arrays.ts';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import { reviewOrder } from '../../../collection/landmarks/doubt.ts';
import { byCost } from '../../../shape/distance-matrix.ts';
import { Choice } from '../../ui/choice.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { useGroups } from '../labels.ts';
import { MarkerIcon } from '../marker.tsx';
import { Picker } from '../picker.tsx';
import { reviewed } from '../reviewed.ts';
import { useSelection } from '../selection.ts';
import { namesIn, type Finished } from '../store.ts';
import { tileAspect } from './posing.ts';
import { Thumbnail } from './thumbnail.tsx';

type Sorting = 'tree' | 'name' | 'doubt' | 'fit';

export function GalleryCard({
  study,
  shape,
  order,
}: {
  study: Finished;
  shape: ShapeAnalysis;
  order: number[];
}): ReactNode {
  const { markerOf } = useGroups();
  const [sorting, setSorting] = useState<Sorting>('tree');
  const result = reviewed(study);
  const names = namesIn(result);
  const sortings: [Sorting, string][] = [
    ['tree', 'Likeness'],
    ['name', 'Name'],
  ];
  if (result.landmarks) sortings.push(['doubt', 'Doubt']);
  if (shape.atlas) sortings.push(['fit', 'Worst atlas fit']);
  const sorted = (by: Sorting): number[] => {
    if (by === 'fit') return byCost(indices(names.length), (i) => -(shape.atlas?.fits[i].distance ?? 0));
    return by === 'doubt' ? reviewOrder(result) : by === 'name' ? indices(names.length) : order;
  };
  const shown = sorted(sorting);
  const sort = (by: Sorting): void => {
    setSorting(by);
    if (by === 'fit') useSelection.setState({ overlay: 'atlas', picked: [names[sorted(by)[0]]] });
  };
  return (
    <FigureCard
      title="Aligned surfaces"
      explanation="Every specimen in one pose and at one size. Those of the less common side are mirrored, so that left and right look alike."
      controls={<Choice label="Sort by" value={sorting} options={sortings} onChange={sort} />}
    >
      <div className="fill" style={{ '--tile-aspect': tileAspect(shape) } as CSSProperties}>
        <Picker label="Gallery" className="tiles" names={shown.map((index) => names[index])}>
          {shown.map((index) => (
            <div key={names[index]} title={names[index]}>
              <Thumbnail {...{ study, shape, index }} />
              <div className="row tight hint">
                <MarkerIcon marker={markerOf(names[index])} />
                <span>{names[index]}</span>
              </div>
            </div>
          ))}
        </Picker>
      </div>
    </FigureCard>
  );
}
