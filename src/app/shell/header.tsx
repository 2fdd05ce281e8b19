import { Shapes, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ExampleKind } from '../../workers/collection/page/example.ts';
import { CollectionExportButton } from '../collection/export-button.tsx';
import { examples, openExample } from '../pair/examples.ts';
import { PairExportButton } from '../pair/export-button.tsx';
import { StudyMenu } from '../study/study-menu.tsx';
import { StudyTask } from '../study/study-task.tsx';
import { Button } from '../ui/button.tsx';
import { Menu, MenuHeading, MenuItem } from '../ui/menu.tsx';
import { Segmented } from '../ui/segmented.tsx';
import { HelpButton } from './help/help-button.tsx';
import { SettingsDialog } from './settings-dialog.tsx';
import { SavedStatus } from '../study/saved-status.tsx';
import { tabs, useWork } from '../document/store.ts';
import { UndoButtons } from '../document/undo-buttons.tsx';

const openCollectionExample = async (kind: ExampleKind): Promise<void> =>
  (await import('../collection/open.ts')).openCollectionExample(kind);

export function Header(): ReactNode {
  const tab = useWork((state) => state.tab);
  const [settingsOpen, setSettingsOpen] = useState(false);
  return (
    <header className="header row">
      <h1 className="row">
        <img src="./icon.svg" alt="" width={24} height={24} />
        Conformatch
      </h1>
      <Segmented label="Mode" value={tab} options={tabs} onChange={(tab) => useWork.setState({ tab })} />
      <div className="row tight">
        <UndoButtons />
        <SavedStatus />
      </div>
      <div className="row push">
        <Menu label="Examples" icon={Shapes}>
          <MenuHeading>Synthetic pairs</MenuHeading>
          {examples.map((example) => (
            <MenuItem
              key={example.title}
              description={example.description}
              onSelect={() => openExample(example)}
            >
              {example.title}
            </MenuItem>
          ))}
          <MenuHeading>Synthetic collections</MenuHeading>
          <MenuItem
            description="Their distances alone sort them into species"
            onSelect={() => openCollectionExample('molars')}
          >
            Eight molars, four species
          </MenuItem>
          <MenuItem
            description="Whole bones, with landmarks to review"
            onSelect={() => openCollectionExample('femora')}
          >
            Eight femora, left and right
          </MenuItem>
        </Menu>
        <StudyMenu />
        {tab === 'pair' ? <PairExportButton /> : <CollectionExportButton />}
        <Button variant="quiet" icon={SlidersHorizontal} onClick={() => setSettingsOpen(true)}>
          Settings
        </Button>
        <HelpButton />
      </div>
      <StudyTask />
      {settingsOpen && <SettingsDialog onClose={() => setSettingsOpen(false)} />}
    </header>
  );
}
