import { Ellipsis } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../ui/button.tsx';
import { Segmented } from '../ui/segmented.tsx';
import { Choice } from '../ui/choice.tsx';
import { useLabels } from './labels.ts';
import { OptionsDialog } from './options-dialog.tsx';
import { RegionNotice } from './regions/region-notice.tsx';
import { UpdateStatus } from './review/update-status.tsx';
import { pages, useSelection } from './selection.ts';
import { setView } from '../document/store.ts';
import type { CollectionSnapshot } from './store.ts';

export function Toolbar({ snapshot }: { snapshot: CollectionSnapshot }): ReactNode {
  const page = useSelection((state) => state.page);
  const { matched, groups } = useLabels();
  const [optionsOpen, setOptionsOpen] = useState(false);
  const { result } = snapshot;
  return (
    <div className="tools stack">
      <div className="row">
        {result && (
          <Segmented
            label="Page"
            value={page}
            options={pages}
            onChange={(page) => useSelection.setState({ page })}
          />
        )}
        <UpdateStatus />
        <div className="row push">
          {page !== 'review' && matched && groups.column && (
            <Choice
              label="Colour by"
              value={groups.column.name}
              options={matched.columns.map(({ name }) => [name, name])}
              onChange={(labelColumn) => setView('collection', { labelColumn })}
            />
          )}
          <IconButton icon={Ellipsis} label="Collection options" onClick={() => setOptionsOpen(true)} />
        </div>
      </div>
      <RegionNotice snapshot={snapshot} />
      {optionsOpen && <OptionsDialog snapshot={snapshot} onClose={() => setOptionsOpen(false)} />}
    </div>
  );
}
