import { FolderArchive } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { STUDY_EXTENSION } from '../../study/work.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { FileInput } from '../ui/file-button.tsx';
import { Menu, MenuItem } from '../ui/menu.tsx';
import { kindIn, useWork } from '../document/store.ts';
import { openStudy } from './open-study.ts';
import { RecentWorkDialog } from './recent-work.tsx';
import { loadAutosave, useRecent } from './recent.ts';
import { saveWorkspace } from './save-study.ts';
import { runTask } from './task.ts';

export function StudyMenu(): ReactNode {
  const tab = useWork((state) => state.tab);
  const hasWork = useWork((state) => state[kindIn(tab, state)] !== null);
  const input = useRef<HTMLInputElement>(null);
  const hasRecent = useRecent(({ works }) => works.length > 0);
  const [dialog, setDialog] = useState<'recent' | 'afresh' | null>(null);
  return (
    <>
      <Menu label="Study" icon={FolderArchive}>
        <MenuItem
          description={`This ${tab}’s meshes, landmarks and results in one file`}
          disabled={!hasWork}
          onSelect={() => void saveWorkspace(tab)}
        >
          Save study
        </MenuItem>
        <MenuItem
          description={`Or drop a ${STUDY_EXTENSION} file anywhere`}
          onSelect={() => input.current?.click()}
        >
          Open study…
        </MenuItem>
        <MenuItem
          description="What this browser has kept for you"
          disabled={!hasRecent}
          onSelect={() => setDialog('recent')}
        >
          Recent work…
        </MenuItem>
        <MenuItem description="Forget all that this browser has kept" onSelect={() => setDialog('afresh')}>
          Start afresh…
        </MenuItem>
      </Menu>
      <FileInput ref={input} label="Study file" onFiles={([file]) => void openStudy(file)} />
      {dialog === 'recent' && <RecentWorkDialog onClose={() => setDialog(null)} />}
      {dialog === 'afresh' && <AfreshDialog onClose={() => setDialog(null)} />}
    </>
  );
}

function AfreshDialog({ onClose }: { onClose(): void }): ReactNode {
  const forget = (): void => {
    onClose();
    void runTask('Starting afresh…', 'The work could not be forgotten', async () =>
      (await loadAutosave()).startAfresh(),
    );
  };
  return (
    <Dialog
      title="Start afresh?"
      description="Your own files and saved studies are not touched."
      onClose={onClose}
    >
      <p>
        This closes the pair and the collection, forgets all work and surfaces that no other tab needs, and
        restores the default settings. Landmarks that you have neither saved nor exported are lost.
      </p>
      <div className="row">
        <Button className="push" onClick={onClose}>
          Keep working
        </Button>
        <Button variant="primary" onClick={forget}>
          Start afresh
        </Button>
      </div>
    </Dialog>
  );
}
