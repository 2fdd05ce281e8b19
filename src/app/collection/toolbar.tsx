import { Ellipsis } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { shallow } from 'zustand/shallow';
import { useSettings } from '../settings.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Segmented } from '../ui/segmented.tsx';
import { Choice } from '../ui/choice.tsx';
import { useLabels } from './labels.ts';
import { OptionsDialog } from './options-dialog.tsx';
import { RegionNotice } from './regions/region-notice.tsx';
import { UpdateStatus } from './review/update-status.tsx';
import { rerun } from './run.ts';
import { pages, useSelection } from './selection.ts';
import { amend, isFinished, type CollectionSnapshot } from './store.ts';
import { WholeOffer } from './whole-offer.tsx';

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
              onChange={(labelColumn) => amend({ labelColumn })}
            />
          )}
          <IconButton icon={Ellipsis} label="Collection options" onClick={() => setOptionsOpen(true)} />
        </div>
      </div>
      <RegionNotice snapshot={snapshot} />
      <ChangedSettings snapshot={snapshot} />
      {page !== 'review' && isFinished(snapshot) && <WholeOffer study={snapshot} />}
      {optionsOpen && <OptionsDialog snapshot={snapshot} onClose={() => setOptionsOpen(false)} />}
    </div>
  );
}

/** A run may last hours, so a changed setting never starts one unasked. */
function ChangedSettings({ snapshot: { options } }: { snapshot: CollectionSnapshot }): ReactNode {
  const settings = useSettings();
  if (shallow(settings, options.settings)) return null;
  return (
    <Notice
      tone="warning"
      actions={
        <>
          <Button onClick={() => rerun({ options: { ...options, settings } })}>
            Compute with the present settings
          </Button>
          <Button onClick={() => useSettings.setState(options.settings)}>Use its settings</Button>
        </>
      }
    >
      This collection was started with other settings than the present ones.
    </Notice>
  );
}
