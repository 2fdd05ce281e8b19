import { useMemo, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { argMin } from '../../../numeric/arrays.ts';
import type { Selection } from '../exploring.ts';
import { degrees, figure } from '../../ui/format.ts';
import { curvePlot, MARGINS, plotSvg } from './curve-plot.ts';
import { Patches } from './patches.tsx';

const [WIDTH, HEIGHT] = [328, 164];
const SPAN = WIDTH - MARGINS.left - MARGINS.right;
const steps: Record<string, number> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

/** The curve, with a cursor that turns the patches. It follows the chosen partner, if there is one. */
export function SigmaFigure({ selection }: { selection: Selection }): ReactNode {
  const { curve } = selection.partner ?? selection.best;
  const [moved, setMoved] = useState({ curve, turn: curve.best });
  const turn = moved.curve === curve ? moved.turn : curve.best;
  const angle = degrees(curve.sigmas[turn]);
  const plot = useMemo(
    () => ({ __html: plotSvg(curvePlot(selection, WIDTH, HEIGHT), WIDTH, HEIGHT) }),
    [selection],
  );

  const onPointer = (event: PointerEvent<HTMLElement>): void => {
    if (event.type === 'pointerdown') event.currentTarget.setPointerCapture(event.pointerId);
    else if (event.buttons === 0) return;
    const { left, width } = event.currentTarget.getBoundingClientRect();
    const pointed = (360 * ((WIDTH * (event.clientX - left)) / width - MARGINS.left)) / SPAN;
    setMoved({ curve, turn: argMin(curve.sigmas.map((sigma) => Math.abs(degrees(sigma) - pointed))) });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!(event.key in steps) && event.key !== 'Home') return;
    event.preventDefault();
    setMoved({
      curve,
      turn: event.key === 'Home' ? curve.best : (turn + steps[event.key] + curve.angles) % curve.angles,
    });
  };

  const reading = `${angle.toFixed(0)}°: ${figure(curve.errors[turn])}${turn === curve.best ? ' (least)' : ''}`;
  return (
    <figure className="stack sigma" aria-label="σ-error curve">
      <div
        className="curve"
        role="slider"
        tabIndex={0}
        aria-label="Turn"
        aria-valuemin={0}
        aria-valuemax={360}
        aria-valuenow={Math.round(angle)}
        aria-valuetext={reading}
        onPointerDown={onPointer}
        onPointerMove={onPointer}
        onKeyDown={onKeyDown}
      >
        <div dangerouslySetInnerHTML={plot} aria-hidden />
        <div
          className="cursor"
          style={{ left: `${(100 * (MARGINS.left + (SPAN * angle) / 360)) / WIDTH}%` }}
        />
        <span className="reading">{reading}</span>
      </div>
      <Patches curve={curve} turn={turn} />
    </figure>
  );
}
