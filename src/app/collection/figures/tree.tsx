import { memo, type ReactNode } from 'react';
import type { Tree } from '../../../shape/tree.ts';
import { widest } from '../../../exports/collection/svg.ts';
import { treeLayout } from '../../../exports/collection/tree-layout.ts';
import { useGroups } from '../labels.ts';
import { MarkerIcon } from '../marker.tsx';
import { Picker } from '../picker.tsx';
import { FigureCard, Measured, type Size } from './figure-card.tsx';

interface TreeProps {
  tree: Tree;
  names: string[];
}

const ROW = { least: 24, most: 56 };
const LEFT = 8;
/** Room for a marker, a badge and a scroll bar. */
const BESIDE_WORDS = 72;

export function TreeCard({ controls, ...props }: TreeProps & { controls: ReactNode }): ReactNode {
  return (
    <FigureCard
      title="Tree of likeness"
      explanation="A neighbour-joining tree, rooted at its midpoint. The horizontal path between two specimens is about as long as their distance. It shows likeness, and is no estimate of phylogeny."
      controls={controls}
    >
      <Measured>{(size) => <Phylogram {...props} size={size} />}</Measured>
    </FigureCard>
  );
}

const Phylogram = memo(function Phylogram({ tree, names, size }: TreeProps & { size: Size }): ReactNode {
  const { markers, labelOf, markerOf } = useGroups();
  const row = Math.max(ROW.least, Math.min(ROW.most, Math.floor((size.height - ROW.least) / names.length)));
  const words = widest(names, 13) + widest([...markers.keys()], 11) + BESIDE_WORDS;
  const width = Math.round(Math.max(0.35 * size.width, size.width - words));
  const { x, branches, bar } = treeLayout(tree, { left: LEFT, top: 0, width: width - 2 * LEFT, row });
  const backdrop = (
    <svg className="backdrop" width={width} height={row * names.length} aria-hidden>
      <path d={branches} />
    </svg>
  );
  const leaves = tree.leafOrder.map((leaf) => names[leaf]);
  return (
    <div className="phylogram">
      <Picker label="Tree" className="leaves" names={leaves} backdrop={backdrop}>
        {leaves.map((name, k) => (
          <div
            key={name}
            className="row"
            style={{ height: row, paddingLeft: x[tree.leafOrder[k]] }}
            title={name}
          >
            <span className="leader" style={{ width: width - x[tree.leafOrder[k]] }} />
            <MarkerIcon marker={markerOf(name)} />
            <span className="truncate">{name}</span>{' '}
            <span className="hint truncate label">{labelOf(name)}</span>
          </div>
        ))}
      </Picker>
      <p className="row hint">
        <span className="scale-bar" style={{ width: bar.width, marginLeft: LEFT }} />a distance of{' '}
        {bar.distance}
      </p>
    </div>
  );
});
