import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, IconButton } from '../../ui/button.tsx';
import type { Finished } from '../store.ts';
import { LandmarkTable } from '../surfaces/landmark-table.tsx';
import type { Subject } from './actions.ts';
import { deleteLandmark, isAdded, renameLandmark } from './edits.ts';
import { isOnItsWay, useUpdating } from './updating.ts';
import { seek, useWalk } from './walk.ts';

interface LandmarkListProps {
  study: Finished;
  subject: Subject;
  lit: number | null;
  onLight(slot: number | null): void;
}

export function LandmarkList({
  study,
  subject: { landmarks, slot },
  lit,
  onLight,
}: LandmarkListProps): ReactNode {
  const adding = useWalk((state) => state.adding);
  const label = slot === null ? null : landmarks[slot].label;
  const waiting = useUpdating(({ pending }) => landmarks.some((landmark) => isOnItsWay(landmark, pending)));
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
      {label !== null && isAdded(study, label) && (
        <Naming key={label} {...{ study, label }} taken={landmarks.map((landmark) => landmark.label)} />
      )}
    </section>
  );
}

function Naming({ study, label, taken }: { study: Finished; label: string; taken: string[] }): ReactNode {
  const [text, setText] = useState(label);
  const name = text.trim();
  const clashes = name !== label && taken.includes(name);
  const apply = (): void =>
    name && name !== label && !clashes ? renameLandmark(study, label, name) : setText(label);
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
          deleteLandmark(label);
        }}
      />
    </div>
  );
}
