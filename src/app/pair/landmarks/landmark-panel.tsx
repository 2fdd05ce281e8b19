import { mean } from 'd3-array';
import { FolderOpen, Tag, Trash2 } from 'lucide-react';
import { type ReactNode } from 'react';
import { rootArea } from '../../../surface/surface.ts';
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
import { PinNotes } from './pin-notes.tsx';
import { ReviewBar } from './review-bar.tsx';
import { reviewedSide } from './review.ts';
import { carriedByMap, deleteLandmarks, useLandmarks } from './store.ts';

export function LandmarkPanel(): ReactNode {
  const named = useExploring((state) => state.landmarksNamed);
  const reviewed = useLandmarks(reviewedSide);
  const compared = usePair(({ result }) => result !== null);
  return (
    <>
      <div className="row tight">
        <p className="hint">Click to add one, and drag to move it.</p>
        <IconButton
          className="push"
          icon={Tag}
          label="Show the names"
          aria-pressed={named}
          onClick={() => useExploring.setState({ landmarksNamed: !named })}
        />
      </div>
      {compared && reviewed && <ReviewBar side={reviewed} />}
      {compared && <PinNotes />}
      <div className="landmark-lists">
        {sideNames.map((side) => (
          <LandmarkList key={side} side={side} />
        ))}
      </div>
    </>
  );
}

function LandmarkList({ side }: { side: SideName }): ReactNode {
  const state = useLandmarks();
  const { sets } = state;
  const loaded = usePair(({ sides }) => sides[side] !== null);
  const other = opposite[side];
  const otherScale = usePair(({ sides }) => (sides[other] ? rootArea(sides[other].surface) : 1));
  const { points } = sets[side];
  const { errors, note } = landmarkErrors(carriedByMap(state, side), sets[other].points);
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
          onClick={() => deleteLandmarks(side)}
        />
      </div>
      {points.length === 0 ? (
        <p className="hint">None yet. Files may be CSV, Slicer, TPS, NTS and other formats.</p>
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
      {note && <p className="hint">{note}</p>}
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
