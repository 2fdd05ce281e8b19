import { mean } from 'd3-array';
import { FolderOpen, Redo2, Tag, Trash2, Undo2 } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { IconButton } from '../../ui/button.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Tip } from '../../ui/tip.tsx';
import { useExploring } from '../exploring.ts';
import { figure } from '../../ui/format.ts';
import { Swatch } from '../panel/swatch.tsx';
import { letter, opposite, sideNames, type SideName } from '../sides.ts';
import { usePair } from '../store.ts';
import { landmarkStyles } from '../views/symbols.ts';
import { landmarkErrors } from './errors.ts';
import { LandmarkRow } from './landmark-row.tsx';
import './landmarks.css';
import { openLandmarks } from './open.ts';
import { redo, setLandmarks, undo, useLandmarks } from './store.ts';

export function LandmarkPanel(): ReactNode {
  const { past, future } = useLandmarks();
  const named = useExploring((state) => state.landmarksNamed);
  useEffect(() => {
    window.addEventListener('keydown', undoByKey);
    return () => window.removeEventListener('keydown', undoByKey);
  }, []);
  return (
    <>
      <div className="row tight">
        <p className="hint">Click a surface to place a landmark. Drag one to move it.</p>
        <IconButton
          className="push"
          icon={Tag}
          label="Show the names"
          aria-pressed={named}
          onClick={() => useExploring.setState({ landmarksNamed: !named })}
        />
        <IconButton icon={Undo2} label="Undo" disabled={past.length === 0} onClick={undo} />
        <IconButton icon={Redo2} label="Redo" disabled={future.length === 0} onClick={redo} />
      </div>
      <div className="landmark-lists">
        {sideNames.map((side) => (
          <LandmarkList key={side} side={side} />
        ))}
      </div>
    </>
  );
}

/** A text field and a dialog have their own idea of undoing. */
function undoByKey(event: KeyboardEvent): void {
  const elsewhere = event.target instanceof Element && event.target.closest('.field, [role="dialog"]');
  const step = { z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
  if (!step || elsewhere || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  step();
}

function LandmarkList({ side }: { side: SideName }): ReactNode {
  const { sets, carried } = useLandmarks();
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
        {points.map((landmark, index) => (
          <LandmarkRow
            key={index}
            side={side}
            index={index}
            landmark={landmark}
            error={errors.at(index) ?? null}
          />
        ))}
      </ul>
    </section>
  );
}
