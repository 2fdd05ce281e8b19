import { Download } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import type { Difference } from '../../../collection/statistics/difference.ts';
import type { GroupEffect, Trend } from '../../../collection/statistics/effects.ts';
import type { Finding } from '../../../collection/statistics/findings.ts';
import { pFigure } from '../../../collection/statistics/wording.ts';
import { signedRamp } from '../../../exports/collection/markers.ts';
import type { Subject } from '../../../workers/groups/worker.ts';
import { allInFrame } from '../../scene/frame.ts';
import { rampColours } from '../../scene/ramps.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Choice } from '../../ui/choice.tsx';
import { download } from '../../ui/download.ts';
import { figure } from '../../ui/format.ts';
import { Slider } from '../../ui/slider.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { tellError } from '../messages.ts';
import { framingOf } from '../surfaces/posing.ts';
import { Scene } from '../surfaces/scene.tsx';
import { statistician, useAnswer } from './asking.ts';

interface DifferenceProps {
  subject: Subject;
  shape: ShapeAnalysis;
  finding: Finding;
  effect: GroupEffect | Trend | null;
}

interface End {
  label: string;
  offset: Float64Array;
}

/** The slider runs from the first shape at 0 to the second at 1, and this far beyond each. */
const BEYOND = 1;

/** The mean of one group turning into that of another, or the shape at a measure's least into that at its greatest. */
export function DifferenceCard({ subject, shape, finding, effect }: DifferenceProps): ReactNode {
  const [chosen, setChosen] = useState<string[]>([]);
  const [painted, setPainted] = useState(true);
  const ends = effect ? endsOf(finding, effect, chosen) : [];
  const labels = ends.map(({ label }) => label);
  const key = ends.length === 2 ? JSON.stringify([finding.kind, finding.name, labels]) : null;
  const offsets = ends.map(({ offset }) => offset);
  const shown = useAnswer(
    subject,
    key && `difference ${key}`,
    async (api, own) => ({ labels, difference: await api.difference(own, offsets) }),
    `${finding.kind} ${finding.name}`,
  );
  const save = (): void =>
    void (
      shown &&
      statistician
        .call((api) => api.heatMap(subject, shown.difference))
        .then((ply) => download(`from-${shown.labels.join('-to-')}.ply`, ply), tellError)
    );
  return (
    <FigureCard
      title="Where it differs"
      explanation="The first shape turns into the second, at one size. Red parts move outwards and blue parts inwards, by so many of the files’ units at the median size. What slides along the surface has no colour, but shows when you move the slider. The colours describe the difference, and do not test it."
      controls={
        shown && (
          <>
            <Button aria-pressed={painted} onClick={() => setPainted(!painted)}>
              Heat map
            </Button>
            <IconButton icon={Download} label="Save the heat map as a mesh" onClick={save} />
          </>
        )
      }
    >
      {effect && 'means' in effect && finding.kind === 'groups' && key && (
        <PairChoice {...{ subject, finding, effect, labels }} onChange={setChosen} />
      )}
      {shown ? (
        <Morph {...{ shape, painted }} {...shown} />
      ) : (
        <p className="placeholder hint fill">{effect && !key ? 'There are no two shapes to compare.' : ''}</p>
      )}
    </FigureCard>
  );
}

/** The chosen groups or else the two largest. */
function endsOf({ kind }: Finding, effect: GroupEffect | Trend, chosen: string[]): End[] {
  if ('ends' in effect) {
    const words = (measure: number): string =>
      kind === 'size' ? `size ${figure(Math.exp(measure))}` : String(measure);
    return effect.test.anova
      ? effect.ends.map(({ measure, offset }) => ({ label: words(measure), offset }))
      : [];
  }
  const { means } = effect;
  const own = chosen.flatMap((label) => means.find((mean) => mean.label === label) ?? []);
  const largest = means.toSorted((a, b) => b.individuals - a.individuals).slice(0, 2);
  return own.length === 2 ? own : means.filter((mean) => largest.includes(mean));
}

interface PairChoiceProps {
  subject: Subject;
  finding: Finding & { kind: 'groups' };
  effect: GroupEffect;
  labels: string[];
  onChange(labels: string[]): void;
}

function PairChoice({ subject, finding, effect, labels: [from, to], onChange }: PairChoiceProps): ReactNode {
  const pair = [from, to].sort();
  const found = useAnswer(subject, `contrast ${JSON.stringify([finding.name, pair])}`, (api, own) =>
    api.contrast(own, finding.column, pair),
  );
  const options = effect.means.map(({ label, individuals }): [string, string] => [
    label,
    `${label} (${individuals})`,
  ]);
  const p = found?.test.significance?.p;
  const alone = p === undefined ? 'too few for a test' : `p = ${pFigure(p)} for these two alone, uncorrected`;
  return (
    <div className="row wrap pair-choice">
      <Choice
        label="From"
        value={from}
        options={options}
        onChange={(label) => onChange([label, label === to ? from : to])}
      />
      <Choice
        label="To"
        value={to}
        options={options}
        onChange={(label) => onChange([label === from ? to : from, label])}
      />
      <output className="hint" aria-label="Difference of the means">
        {found && `Procrustes distance ${figure(found.distance)}${options.length > 2 ? `; ${alone}` : ''}`}
      </output>
    </div>
  );
}

interface MorphProps {
  shape: ShapeAnalysis;
  difference: Difference;
  labels: string[];
  painted: boolean;
}

function Morph({ shape, difference, labels: [first, second], painted }: MorphProps): ReactNode {
  const [along, setAlong] = useState(0);
  const { outwards, reach } = difference;
  const colours = useMemo(
    () => (painted ? rampColours(outwards, signedRamp, -reach, reach) : undefined),
    [painted, outwards, reach],
  );
  const framing = useMemo(
    () =>
      framingOf(
        shape,
        [-BEYOND, 1 + BEYOND].map((end) => between(difference, end)),
      ),
    [shape, difference],
  );
  const layers = useMemo(
    () => [
      {
        shape: { positions: allInFrame(framing, between(difference, along)), faces: shape.meanMesh.faces },
        colours,
      },
    ],
    [shape, framing, difference, along, colours],
  );
  const reading =
    along === 0 || along === 1
      ? [first, second][along]
      : along < 0 || along > 1
        ? `${Math.round(100 * Math.max(-along, along - 1))}% beyond ${along < 0 ? first : second}`
        : `${Math.round(100 * along)}% of the way`;
  const stop = (label: string, at: number): ReactNode => (
    <Button className="end" aria-pressed={along === at} title={label} onClick={() => setAlong(at)}>
      <span className="truncate">{label}</span>
    </Button>
  );
  return (
    <>
      <Scene
        label="Difference view"
        fileName={`from-${first}-to-${second}`}
        layers={layers}
        extent={framing.extent}
        colourKey={
          colours && {
            title: `From ${first} to ${second}`,
            ramp: signedRamp,
            low: `−${reach} inwards`,
            high: `+${reach} outwards`,
          }
        }
        remarks={
          <div className="stack remark hint">
            <span>{reading}</span>
          </div>
        }
      />
      <div className="row morphing">
        {stop(first, 0)}
        {stop(second, 1)}
        <Slider
          label={`Shape from ${first} to ${second}`}
          min={-BEYOND}
          max={1 + BEYOND}
          step={0.05}
          value={along}
          valueText={reading}
          onChange={setAlong}
        />
      </div>
    </>
  );
}

const between = ({ from, to }: Difference, along: number): Float64Array =>
  from.map((x, k) => x + along * (to[k] - x));
