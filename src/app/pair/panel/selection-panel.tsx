import { MousePointerClick, Link, Unlink, X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { SurfacePoint } from '../../../mesh/mesh.ts';
import { lazy } from '../../../numeric/memo.ts';
import { defaultSettings } from '../../../pair/settings.ts';
import { sigmaCurve, type SigmaCurve } from '../../../transport/sigma-curve.ts';
import { drawMarks } from '../../scene/marks.ts';
import { IconButton } from '../../ui/button.tsx';
import { Tip } from '../../ui/tip.tsx';
import { clearSelection, useExploring, type Selection } from '../exploring.ts';
import { figure } from '../../ui/format.ts';
import { letter, opposite } from '../sides.ts';
import { styles, type Style } from '../views/symbols.ts';
import { SigmaFigure } from './sigma-figure.tsx';
import { Swatch } from './swatch.tsx';

/** After the result's first picture, and before a hand can reach it. */
const REHEARSE_AFTER_MS = 400;

const least = ({ errors, best }: SigmaCurve): string => figure(errors[best]);

export function SelectionPanel(): ReactNode {
  const selection = useExploring((state) => state.selection);
  const probing = useExploring((state) => state.probing);
  useEffect(() => {
    const timer = setTimeout(rehearse, REHEARSE_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!selection && probing)
    return (
      <p className="invitation hint" role="status">
        Comparing its neighbourhood with all the others…
      </p>
    );
  if (!selection) {
    return (
      <div className="invitation">
        <MousePointerClick aria-hidden />
        <h2>Click any point</h2>
        <p className="hint">
          Pick a place on either surface, to see where it goes and what is most like it on the other.
        </p>
      </div>
    );
  }
  return <ChosenPoint selection={selection} />;
}

/** Draws a made-up answer out of sight, so that the first real one does not wait for its code to be compiled. */
const rehearse = lazy(() => {
  const point: SurfacePoint = { face: 0, weights: [1, 0, 0] };
  const patch = new Float32Array(defaultSettings.rings * defaultSettings.angles).map((_, cell) => cell);
  const best = { point, curve: sigmaCurve(patch, patch, defaultSettings, false, (shift) => shift / 10) };
  const root = createRoot(document.createElement('div'));
  flushSync(() =>
    root.render(
      <ChosenPoint selection={{ side: 'a', point, mapped: point, best, costs: patch, costRange: [0, 1] }} />,
    ),
  );
  root.unmount();
  const pen = document.createElement('canvas').getContext('2d');
  const marks = Object.values(styles).map((style: Style) => ({
    ...style,
    label: style.meaning,
    position: point.weights,
    x: 9,
    y: 9,
    hidden: false,
  }));
  if (pen) drawMarks(pen, marks, pen.canvas.width, pen.canvas.height);
});

function ChosenPoint({ selection }: { selection: Selection }): ReactNode {
  const choosingPartner = useExploring((state) => state.choosingPartner);
  const { side, best, mapped, partner } = selection;
  const other = letter[opposite[side]];
  return (
    <section className="selection">
      <div className="row tight">
        <h2>Chosen point on {letter[side]}</h2>
        <Tip about="the curve">
          The σ-error curve shows how unlike the two outlined neighbourhoods are as one is turned against the
          other. One deep dip means a good match. Drag along it, or use the arrow keys, to turn the partner.
          The three small disks show the densities of both, and where they differ: darker is more.
        </Tip>
        {partner ? (
          <IconButton
            className="push"
            icon={Unlink}
            label="Clear the partner"
            onClick={() => useExploring.setState({ selection: { ...selection, partner: undefined } })}
          />
        ) : (
          <IconButton
            className="push"
            icon={Link}
            label="Choose a partner"
            aria-pressed={choosingPartner}
            onClick={() => useExploring.setState({ choosingPartner: !choosingPartner })}
          />
        )}
        <IconButton icon={X} label="Clear the point" onClick={clearSelection} />
      </div>
      <ul className="answers hint">
        <li className="row">
          <Swatch {...styles.mapped} />
          <span className="row tight">
            {mapped ? 'Mapped point' : `No counterpart on ${other}`}
            <Tip about="the two answers">
              The mapped point is where the map of the whole surface sends your point: use it as the
              corresponding place. The most similar neighbourhood is judged by the surroundings alone, and may
              be a look-alike elsewhere.
            </Tip>
          </span>
        </li>
        <li className="row">
          <Swatch {...styles.best} /> Most similar neighbourhood
          <output className="push" aria-label="Least error">
            {least(best.curve)}
          </output>
          <span className="stroke" />
        </li>
        <li className="row">
          <Swatch {...styles.partner} />
          {partner ? (
            <>
              Chosen partner
              <output className="push" aria-label="Least error of the chosen partner">
                {least(partner.curve)}
              </output>
              <span className="stroke dashed" />
            </>
          ) : choosingPartner ? (
            `Now pick the partner on ${other}`
          ) : (
            `Shift-click ${other} to try any partner`
          )}
        </li>
      </ul>
      <SigmaFigure selection={selection} />
    </section>
  );
}
