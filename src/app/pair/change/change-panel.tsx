import { useMemo, type ReactNode } from 'react';
import { changeFigures, type ChangeFigures } from '../../../change/figures.ts';
import type { KeptSize } from '../../../pair/kept-size.ts';
import { digest } from '../../../study/digest.ts';
import type { Painted } from '../../../study/study.ts';
import { useWork } from '../../document/store.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox } from '../../ui/checkbox.tsx';
import { figure, shortFigure } from '../../ui/format.ts';
import { Slider } from '../../ui/slider.tsx';
import { plotSvg } from '../panel/curve-plot.ts';
import { Figure } from '../panel/distances.tsx';
import { fitOnReference } from '../choices.ts';
import { usePair } from '../store.ts';
import { fieldOf } from './derived.ts';
import { histogramOf, histogramPlot } from './plots.ts';
import { paintedIn, reachOf, repaint, unitIn, unitWords, useChange } from './store.ts';

const [WIDTH, HEIGHT] = [328, 120];

export function ChangeSummary({ kept: { figures } }: { kept: KeptSize }): ReactNode {
  const unit = useWork(unitIn);
  const volume = `in ${unitWords(unit, 3)}`;
  return (
    <div className="distances">
      <Figure name="Volume lost" title="Lost" unit={volume} value={shortFigure(figures.lost.volume)}>
        The volume that A has and B lacks, measured on the full scans. Open rims, holes and what only one scan
        covers do not count.
      </Figure>
      <Figure name="Volume gained" title="Gained" unit={volume} value={shortFigure(figures.gained.volume)}>
        The volume that B has and A lacks.
      </Figure>
      <Figure
        name="Unchanged"
        title="Unchanged"
        unit="of the area"
        value={`${Math.round(100 * figures.unchanged)}%`}
      >
        The part that stays within the noise of {figure(figures.noise)} {unitWords(unit)}. The maps leave it
        white.
      </Figure>
    </div>
  );
}

const rows: [name: string, power: number, value: (figures: ChangeFigures) => number][] = [
  ['Volume lost', 3, ({ lost }) => lost.volume],
  ['Area lost', 2, ({ lost }) => lost.area],
  ['Greatest loss', 1, ({ lost }) => lost.depth],
  ['Volume gained', 3, ({ gained }) => gained.volume],
  ['Area gained', 2, ({ gained }) => gained.area],
  ['Greatest gain', 1, ({ gained }) => gained.depth],
  ['Mean, A outside B', 1, ({ mean }) => mean],
  ['RMS', 1, ({ rms }) => rms],
  ['95th percentile', 1, ({ p95 }) => p95],
];

export function ChangePanel({ kept }: { kept: KeptSize }): ReactNode {
  const unit = useWork(unitIn);
  const tool = useChange((state) => state.tool);
  const reach = useChange((state) => reachOf(kept, state));
  const patch = fieldOf(
    kept,
    useWork((state) => paintedIn(state).patch),
  );
  const ofPatch = useMemo(() => patch && changeFigures(kept.change, patch), [kept, patch]);
  const histogram = useMemo(
    () =>
      plotSvg(
        histogramPlot(histogramOf(kept.change, reach, patch), reach, unit, WIDTH, HEIGHT),
        WIDTH,
        HEIGHT,
      ),
    [kept, reach, patch, unit],
  );
  return (
    <>
      {tool !== 'section' && <Brush what={tool} />}
      <div
        className="histogram"
        role="img"
        aria-label={`Histogram of the distances${patch ? ' in the patch' : ''}`}
        dangerouslySetInnerHTML={{ __html: histogram }}
      />
      <table className="change-figures" aria-label="Figures of the change" tabIndex={0}>
        <thead>
          <tr>
            <td className="hint">{patch && 'The histogram is the patch’s'}</td>
            <th scope="col">Whole</th>
            {ofPatch && <th scope="col">Patch</th>}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, power, value]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{figure(value(kept.figures))}</td>
              {ofPatch && <td>{figure(value(ofPatch))}</td>}
              <td className="hint">{unitWords(unit, power)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

const invitations: Record<keyof Painted, string> = {
  patch: 'Paint a part of A to get its own figures. Drag B to turn both.',
  reference: 'Paint what did not change on A, on several sides. Drag B to turn both.',
};

function Brush({ what }: { what: keyof Painted }): ReactNode {
  const { brush, erases } = useChange();
  const dabs = useWork((state) => paintedIn(state)[what]);
  const fitted = usePair(({ recipe }) => recipe.reference);
  const isFitted = useMemo(() => digest(dabs) === digest(fitted), [dabs, fitted]);
  return (
    <div className="stack brush">
      <p className="hint">{invitations[what]}</p>
      <div className="row">
        <span className="hint">Brush</span>
        <Slider
          label="Brush"
          min={0.01}
          max={0.2}
          step={0.005}
          value={brush}
          onChange={(brush) => useChange.setState({ brush })}
        />
        <Checkbox label="Erase" checked={erases} onChange={(erases) => useChange.setState({ erases })} />
        <Button disabled={dabs.length === 0} onClick={() => repaint(what, [])}>
          Clear
        </Button>
      </div>
      {what === 'reference' && (
        <Button
          variant="primary"
          disabled={dabs.length === 0 || isFitted}
          onClick={() => fitOnReference(dabs)}
        >
          Fit on the reference
        </Button>
      )}
    </div>
  );
}
