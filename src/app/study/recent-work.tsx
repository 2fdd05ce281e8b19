import { Trash2 } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { Button, IconButton } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { useWork } from '../document/store.ts';
import './recent-work.css';
import { loadAutosave, useRecent, type WorkSummary } from './recent.ts';
import { runTask } from './task.ts';

/** One row, so that the first screen stays light. */
const ON_START_PAGE = 3;

const moment = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  hour: '2-digit',
  minute: '2-digit',
});

/** For a start page. It is empty on a first visit. */
export function RecentWork(): ReactNode {
  const works = useRecent((state) => state.works);
  const [listing, setListing] = useState(false);
  const heading = useId();
  if (works.length === 0) return null;
  return (
    <section className="stack" aria-labelledby={heading}>
      <div className="row">
        <h3 id={heading}>Recent work</h3>
        {works.length > ON_START_PAGE && (
          <Button variant="quiet" className="push" onClick={() => setListing(true)}>
            Show all {works.length}
          </Button>
        )}
      </div>
      <ul className="recent-work">
        {works.slice(0, ON_START_PAGE).map((work) => (
          <WorkItem key={work.id} work={work} />
        ))}
      </ul>
      {listing && <RecentWorkDialog onClose={() => setListing(false)} />}
    </section>
  );
}

export function RecentWorkDialog({ onClose }: { onClose(): void }): ReactNode {
  const works = useRecent((state) => state.works);
  return (
    <Dialog
      title="Recent work"
      description="It is kept in this browser only. Save a study of anything that matters."
      onClose={onClose}
    >
      <ul className="recent-work listed">
        {works.map((work) => (
          <WorkItem key={work.id} work={work} onOpen={onClose} />
        ))}
      </ul>
      {works.length === 0 && <p>There is none.</p>}
    </Dialog>
  );
}

function WorkItem({ work, onOpen }: { work: WorkSummary; onOpen?(): void }): ReactNode {
  const { id, kind, title, detail, savedAt } = work;
  const isShown = useWork((state) => state[kind]?.id === id);
  const [asking, setAsking] = useState(false);
  const open = async (): Promise<void> => {
    onOpen?.();
    await (await loadAutosave()).openWork(kind, id);
  };
  const forget = (): void => {
    setAsking(false);
    void runTask('Forgetting…', `${title} could not be forgotten`, async () =>
      (await loadAutosave()).forgetWork(id),
    );
  };
  return (
    <li>
      <button type="button" title={[title, detail].filter(Boolean).join(': ')} onClick={() => void open()}>
        <strong className="truncate">{title}</strong>
        <span className="hint truncate">
          {[isShown ? 'Open now' : moment.format(savedAt), detail].filter(Boolean).join(' · ')}
        </span>
      </button>
      {!isShown && <IconButton icon={Trash2} label={`Forget ${title}`} onClick={() => setAsking(true)} />}
      {asking && (
        <Dialog
          title={`Forget ${title}?`}
          description="Your own files and saved studies are not touched."
          onClose={() => setAsking(false)}
        >
          <div className="row">
            <Button className="push" onClick={() => setAsking(false)}>
              Keep it
            </Button>
            <Button variant="primary" onClick={forget}>
              Forget it
            </Button>
          </div>
        </Dialog>
      )}
    </li>
  );
}
