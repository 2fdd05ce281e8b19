import { Ellipsis } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../ui/button.tsx';
import { Choice } from '../ui/choice.tsx';
import { useLabels } from './labels.ts';
import { OptionsDialog } from './options-dialog.tsx';
import { OverviewChoice, PageChoice, RegionButton } from './page-choice.tsx';
import { RegionNotice } from './regions/region-notice.tsx';
import { UpdateStatus } from './review/update-status.tsx';
import { useSelection } from './selection.ts';
import { setView } from '../document/store.ts';
import type { CollectionSnapshot } from './store.ts';

export function Toolbar({ snapshot }: { snapshot: CollectionSnapshot }): ReactNode {
  const page = useSelection((state) => state.page);
  const { matched, measured, groups } = useLabels();
  const labels = matched?.columns ?? [];
  const columns = [...labels, ...measured].map(({ name }): [string, string] => [name, name]);
  const [optionsOpen, setOptionsOpen] = useState(false);
  const { result } = snapshot;
  return (
    <div className="tools stack">
      <div className="row">
        {result && <PageChoice />}
        <UpdateStatus />
        <div className="row push">
          {result && <OverviewChoice />}
          {page !== 'review' && columns.length > 0 && (
            <Choice
              label="Colour by"
              value={groups.column?.name ?? ''}
              options={labels.length > 0 ? columns : [['', 'nothing'], ...columns]}
              onChange={(labelColumn) => setView('collection', { labelColumn })}
            />
          )}
          {result && <RegionButton />}
          <IconButton icon={Ellipsis} label="Collection options" onClick={() => setOptionsOpen(true)} />
        </div>
      </div>
      <RegionNotice snapshot={snapshot} />
      {optionsOpen && <OptionsDialog snapshot={snapshot} onClose={() => setOptionsOpen(false)} />}
    </div>
  );
}
