import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, IconButton } from '../../ui/button.tsx';
import { LandmarkTable } from '../surfaces/landmark-table.tsx';
import type { LandmarkId } from '../../../study/study.ts';
import { deleteLandmark, mayRename, renameLandmark, type Subject } from './actions.ts';
import { isOnItsWay, usePending } from '../updating.ts';
import { seek, useWalk } from './walk.ts';

interface LandmarkListProps {
  subject: Subject;
  lit: number | null;
  onLight(slot: number | null): void;
}

export function LandmarkList({
  subject: { landmarks, ids, slot },
  lit,
  onLight,
}: LandmarkListProps): ReactNode {
  const adding = useWalk((state) => state.adding);
  const pending = usePending();
  const waiting = landmarks.some((landmark) => isOnItsWay(landmark, pending));
  const open = landmarks.filter(({ state }) => state === 'carried').length;
  return (
    <section className="card" aria-label="Landmarks of the specimen">
      <div className="row heading">
        <h2>Landmarks</h2>
        {landmarks.length > 0 && !waiting && (
          <output className="hint" aria-label="Unchecked">
            {open === 0 ? 'none' : open} to check
          </output>
        )}
        <Button
          className="push"
          icon={Plus}
          title="Make new landmarks, for the whole collection"
          aria-pressed={adding}
          onClick={() => useWalk.setState({ adding: !adding, slot: null })}
        >
          Add
        </Button>
      </div>
      {landmarks.length > 0 ? (
        <LandmarkTable {...{ landmarks, lit, onLight }} chosen={slot} onChoose={seek} />
      ) : (
        <p className="fill placeholder hint">None yet. You can also drop landmark files on this page.</p>
      )}
      {slot !== null && (
        <Naming key={ids[slot] + landmarks[slot].label} id={ids[slot]} label={landmarks[slot].label} />
      )}
    </section>
  );
}

function Naming({ id, label }: { id: LandmarkId; label: string }): ReactNode {
  const [text, setText] = useState(label);
  const name = text.trim();
  const clashes = name !== '' && !mayRename(id, name);
  const apply = (): void => (name && name !== label && !clashes ? renameLandmark(id, name) : setText(label));
  return (
    <div className="row tight naming-landmark">
      <label className="row">
        <span className="hint">{clashes ? 'Taken' : 'Name'}</span>
        <input
          className="field"
          aria-label="Name of the landmark"
          aria-invalid={clashes}
          value={text}
          onChange={({ target }) => setText(target.value)}
          onBlur={apply}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && !clashes && currentTarget.blur()}
        />
      </label>
      <IconButton
        icon={Trash2}
        label={`Delete ${label} from every specimen`}
        onClick={() => {
          useWalk.setState({ slot: null });
          deleteLandmark(id, label);
        }}
      />
    </div>
  );
}
