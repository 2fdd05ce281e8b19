import { mean } from 'd3-array';
import { FolderOpen, Move, Redo2, Trash2, Undo2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Tip } from '../../ui/tip.tsx';
import { figure } from '../format.ts';
import { Swatch } from '../panel/swatch.tsx';
import { letter, opposite, sideNames, type SideName } from '../sides.ts';
import { usePair } from '../store.ts';
import { landmarkStyles } from '../views/symbols.ts';
import { landmarkErrors } from './errors.ts';
import './landmarks.css';
import { openLandmarks } from './open.ts';
import { changeLandmark, deleteLandmark, redo, setLandmarks, undo, useLandmarks } from './store.ts';

export function LandmarkPanel(): ReactNode {
  const { past, future } = useLandmarks();
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (
        !(event.ctrlKey || event.metaKey) ||
        event.key.toLowerCase() !== 'z' ||
        event.target instanceof HTMLInputElement
      )
        return;
      event.preventDefault();
      (event.shiftKey ? redo : undo)();
    };
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
  return (
    <>
      <div className="row">
        <p className="hint">Click a surface to place a landmark. Drag one to move it.</p>
        <IconButton icon={Undo2} label="Undo" disabled={past.length === 0} onClick={undo} />
        <IconButton icon={Redo2} label="Redo" disabled={future.length === 0} onClick={redo} />
      </div>
      {sideNames.map((side) => (
        <LandmarkList key={side} side={side} />
      ))}
    </>
  );
}

function LandmarkList({ side }: { side: SideName }): ReactNode {
  const { sets, carried, moving } = useLandmarks();
  const loaded = usePair(({ sides }) => sides[side] !== null);
  const other = opposite[side];
  const otherScale = usePair(({ sides }) => sides[other]?.surface.scale ?? 1);
  const { points } = sets[side];
  const errors = landmarkErrors(carried[side], sets[other].points);
  const meanError = mean(errors);
  const { own, carried: image } = landmarkStyles[side];
  return (
    <section className="stack landmarks">
      <div className="row">
        <Swatch {...own} />
        <h2>Landmarks of {letter[side]}</h2>
        <FileButton
          className="push"
          variant="quiet"
          icon={FolderOpen}
          disabled={!loaded}
          inputLabel={`Landmark file of ${letter[side]}`}
          onFiles={([file]) => void openLandmarks(file, side)}
        >
          Open
        </FileButton>
        <IconButton
          icon={Trash2}
          label={`Delete all landmarks of ${letter[side]}`}
          disabled={points.length === 0}
          onClick={() => setLandmarks(side, { points: [] })}
        />
      </div>
      {points.length === 0 ? (
        <p className="hint">None yet. Files may be CSV, Slicer, MeshLab, TPS or Morphologika.</p>
      ) : (
        <div className="row hint">
          <Swatch {...image} /> Carried to {letter[other]}
          {meanError !== undefined && (
            <span className="row push tight">
              Mean error <output aria-label={`Mean error on ${letter[other]}`}>{figure(meanError)}</output>
              <Tip about={`the errors on ${letter[other]}`}>
                How far each carried landmark lies from {letter[other]}’s own of the same name (or, if no
                names agree, of the same place in the list), in {letter[other]}’s units. The mean is{' '}
                {figure(meanError / otherScale)} of the square root of its area.
              </Tip>
            </span>
          )}
        </div>
      )}
      <ul>
        {points.map(({ label, position }, index) => {
          const error = errors.at(index);
          const isMoving = moving?.side === side && moving.index === index;
          return (
            <li key={index} className="row tight">
              <LabelField
                label={label}
                name={`Name of landmark ${index + 1} of ${letter[side]}`}
                onRename={(renamed) => changeLandmark(side, index, { label: renamed })}
              />
              <span className="hint error">
                {isMoving
                  ? 'Pick its place'
                  : !position
                    ? 'missing'
                    : typeof error === 'number' && figure(error)}
              </span>
              <IconButton
                icon={Move}
                label={`Move ${label} of ${letter[side]}`}
                aria-pressed={isMoving}
                onClick={() => useLandmarks.setState({ moving: isMoving ? null : { side, index } })}
              />
              <IconButton
                icon={Trash2}
                label={`Delete ${label} of ${letter[side]}`}
                onClick={() => deleteLandmark(side, index)}
              />
            </li>
          );
        })}
      </ul>
    </section>
  );
}

/** A new name is one step of the undo list, taken on Enter or on leaving the field. */
function LabelField({
  label,
  name,
  onRename,
}: {
  label: string;
  name: string;
  onRename(label: string): void;
}): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const commit = (): void => {
    const renamed = draft?.trim();
    if (renamed && renamed !== label) onRename(renamed);
    setDraft(null);
  };
  return (
    <input
      className="field"
      aria-label={name}
      value={draft ?? label}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => {
        if (key === 'Enter') commit();
        if (key === 'Escape') setDraft(null);
      }}
    />
  );
}
