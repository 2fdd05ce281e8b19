import { FolderArchive } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { STUDY_EXTENSION } from '../../study/study.ts';
import { useCollection } from '../collection/snapshot.ts';
import { usePair } from '../pair/store.ts';
import { useTab } from '../tabs.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { FileInput } from '../ui/file-button.tsx';
import { Menu, MenuItem } from '../ui/menu.tsx';
import { openStudy } from './open-study.ts';
import { saveWorkspace } from './save-study.ts';
import { runTask } from './task.ts';

export function StudyMenu(): ReactNode {
  const { tab } = useTab();
  const hasWork = {
    pair: usePair(({ sides }) => !!(sides.a ?? sides.b)),
    collection: useCollection(({ snapshot }) => snapshot !== null),
  };
  const input = useRef<HTMLInputElement>(null);
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Menu label="Study" icon={FolderArchive}>
        <MenuItem
          description={`This ${tab}’s meshes, landmarks and results in one file`}
          disabled={!hasWork[tab]}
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
        <MenuItem description="Forget the work that a reload brings back" onSelect={() => setAsking(true)}>
          Start afresh…
        </MenuItem>
      </Menu>
      <FileInput ref={input} label="Study file" onFiles={([file]) => void openStudy(file)} />
      {asking && <AfreshDialog onClose={() => setAsking(false)} />}
    </>
  );
}

function AfreshDialog({ onClose }: { onClose(): void }): ReactNode {
  const forget = (): void => {
    onClose();
    void runTask('Starting afresh…', 'The work could not be forgotten', async () =>
      (await import('./autosave.ts')).startAfresh(),
    );
  };
  return (
    <Dialog
      title="Start afresh?"
      description="Your own files and saved studies are not touched."
      onClose={onClose}
    >
      <p>
        This closes the pair and the collection, and restores the default settings. Landmarks that you have
        neither saved nor exported are lost.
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
