import { Eye, Undo2 } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Piece, Trial } from '../../workers/cut/cutting.ts';
import { faceOnFrame, frameAround } from '../scene/frame.ts';
import { Orbit } from '../scene/orbit.ts';
import { Viewport } from '../scene/viewport.tsx';
import { Button } from '../ui/button.tsx';
import { inFile } from './blade.ts';
import { alongScreen } from './grips.ts';
import { KeptView } from './kept-view.tsx';
import { partNumbers, partOfFace, partsLayer } from './layers.ts';
import { PlaneControls } from './plane-controls.tsx';
import { PlaneStage } from './plane-stage.tsx';
import { PortionList } from './portion-list.tsx';
import { pickPart, pickPiece, suggest } from './session.ts';
import type { Bench } from './store.ts';
import { Verdict } from './verdict.tsx';

/** Radians from which a view first looks down on its model, so that a level plane shows as one. */
const LOOK_DOWN = 0.32;

export function PieceStep({ pieces, piece }: { pieces: Piece[]; piece: number }): ReactNode {
  const sketches = useMemo(() => pieces.map(({ sketch }) => sketch), [pieces]);
  const frame = useMemo(() => {
    const all = Float64Array.from(sketches.flatMap(({ positions }) => [...positions]));
    return frameAround(all, faceOnFrame(sketches[0]).rotation);
  }, [sketches]);
  const orbit = useOrbit(frame);
  const layers = useMemo(() => [partsLayer(frame, sketches, piece, [])], [frame, sketches, piece]);
  const marks = useMemo(
    () => (sketches.length > 1 ? partNumbers(frame, sketches, piece) : []),
    [frame, sketches, piece],
  );
  return (
    <>
      <div className="stage">
        <Viewport
          label="Pieces view"
          {...{ orbit, layers, marks }}
          onPick={({ point }) => point && pickPiece(partOfFace(sketches, point.face))}
        />
        <span className="caption hint">
          {pieces.length > 1 && 'Click a piece to pick it. '}Drag to turn the view.
        </span>
      </div>
      <div className="aside">
        <Verdict />
        {pieces.length > 1 && (
          <PortionList
            legend="Piece to keep"
            noun="Piece"
            portions={pieces}
            chosen={piece}
            onChoose={pickPiece}
          />
        )}
      </div>
    </>
  );
}

export function PlaneStep({ bench, trial }: { bench: Bench; trial: Trial }): ReactNode {
  const orbit = useOrbit(bench.frame);
  const { parts, chosen } = trial;
  return (
    <>
      <div className="stage">
        <PlaneStage {...{ bench, trial, orbit }} />
        <span className="caption hint">
          Drag the plane to move it, and anything else to turn the view. Grey is cut away.
        </span>
        <div className="tools row">
          <span className="hint">Wrong end? Turn the right one towards you.</span>
          <Button icon={Eye} onClick={() => void suggest(inFile(bench.frame, alongScreen(orbit, [0, 0, 1])))}>
            Keep the end that faces me
          </Button>
          <Button icon={Undo2} onClick={() => void suggest()}>
            Start again
          </Button>
        </div>
      </div>
      <div className="aside">
        <Verdict />
        <PlaneControls bench={bench} />
        {parts.length > 1 && (
          <PortionList
            legend={`The plane leaves ${parts.length} parts. Keep one:`}
            noun="Part"
            portions={parts}
            chosen={chosen}
            onChoose={pickPart}
          />
        )}
        <KeptView kept={parts.at(chosen)?.sketch} bench={bench} />
      </div>
    </>
  );
}

/** Starts again for each new frame. */
function useOrbit(frame: object): Orbit {
  const [orbit] = useState(() => new Orbit());
  useEffect(() => {
    orbit.reset();
    orbit.turn(0, -LOOK_DOWN);
  }, [orbit, frame]);
  return orbit;
}
