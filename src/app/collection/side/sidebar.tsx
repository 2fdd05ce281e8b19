import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { nameKey } from '../../../formats/file-name.ts';
import { counted } from '../../../mesh/wording.ts';
import { IconButton } from '../../ui/button.tsx';
import { AddButtons } from '../add-buttons.tsx';
import { useGroups } from '../labels.ts';
import { closeCollection } from '../open.ts';
import { Picker } from '../picker.tsx';
import { useWalk } from '../review/walk.ts';
import { useRun } from '../run.ts';
import { useSelection } from '../selection.ts';
import { namesOfFiles, type CollectionSnapshot } from '../store.ts';
import { Extras } from './extras.tsx';
import { rowNotes } from './row-notes.ts';
import './side.css';
import { SpecimenRow } from './specimen-row.tsx';

const SEARCH_FROM = 13;

export function Sidebar({ snapshot }: { snapshot: CollectionSnapshot }): ReactNode {
  const states = useRun((state) => state.states);
  const { labelOf } = useGroups();
  const [sought, setSought] = useState('');
  const all = namesOfFiles(snapshot.meshes);
  const searchable = all.length >= SEARCH_FROM;
  const failed = (name: string): boolean => states.get(name)?.status === 'failed';
  const leftOut = all.filter(failed);
  const order = useWalk((state) => state.order);
  const reviewing = useSelection(({ page }) => page === 'review') && order.length > 0;
  const notes = rowNotes(snapshot, reviewing);
  const names = [...leftOut, ...(reviewing ? order : all.filter((name) => !failed(name)))].filter(
    (name) => !searchable || !sought || nameKey(`${name}\n${labelOf(name) ?? ''}`).includes(nameKey(sought)),
  );
  return (
    <section className="sidebar" aria-label="Collection">
      <div className="stack">
        <div className="row">
          <h2>
            {counted(all.length - leftOut.length, snapshot.example ? 'synthetic specimen' : 'specimen')}
          </h2>
          {leftOut.length > 0 && <span className="hint problem">{leftOut.length} left out</span>}
          <IconButton className="push" icon={X} label="Close the collection" onClick={closeCollection} />
        </div>
        <div className="row adding">
          <AddButtons verb="Add" />
        </div>
        {searchable && (
          <input
            className="field"
            type="search"
            aria-label="Find a specimen or label"
            placeholder="Find a specimen or label"
            value={sought}
            onChange={({ target }) => setSought(target.value)}
          />
        )}
      </div>
      {names.length > 0 ? (
        <Picker label="Specimens" className="specimens" names={names}>
          {names.map((name) => (
            <SpecimenRow key={name} name={name} state={states.get(name)} {...notes.get(name)} />
          ))}
        </Picker>
      ) : (
        <p className="hint">{all.length > 0 ? 'No name or label holds that.' : 'No surfaces yet.'}</p>
      )}
      <Extras snapshot={snapshot} />
    </section>
  );
}
