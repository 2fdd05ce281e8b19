import { Download } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import type { Difference } from '../../../collection/statistics/difference.ts';
import type { GroupEffect } from '../../../collection/statistics/effects.ts';
import type { Finding } from '../../../collection/statistics/findings.ts';
import { LEVEL } from '../../../collection/statistics/shape-test.ts';
import { mapInWords, pFigure } from '../../../collection/statistics/wording.ts';
import { heatColours } from '../../../exports/collection/heat-colours.ts';
import { signedRamp } from '../../../exports/collection/markers.ts';
import type { AnyEffect, Subject } from '../../../workers/groups/worker.ts';
import { allInFrame } from '../../scene/frame.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Choice } from '../../ui/choice.tsx';
import { download } from '../../ui/download.ts';
import { figure } from '../../ui/format.ts';
import { Slider } from '../../ui/slider.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { tellError } from '../messages.ts';
import { framingOf } from '../surfaces/posing.ts';
import { Scene } from '../surfaces/scene.tsx';
import { askOf, useAnswer } from './asking.ts';

interface DifferenceProps {
  subject: Subject;
  shape: ShapeAnalysis;
  /** The finding's place in `findingsOf`. */
  term: number;
  finding: Finding;
  effect: AnyEffect | null;
}

const paints = { significant: 'Significant', all: 'All', none: 'None' };
type Paint = keyof typeof paints;

/** The slider runs from the first shape at 0 to the second at 1, and this far beyond each. */
const BEYOND = 1;

/** One mean turning into another: of two groups, of the two sides, or at a measure's least and greatest. */
export function DifferenceCard({ subject, shape, term, finding, effect }: DifferenceProps): ReactNode {
  const [chosen, setChosen] = useState<string[]>([]);
  const [wanted, setWanted] = useState<Paint>('significant');
  const pair = effect && 'groups' in effect ? pairOf(effect, chosen) : undefined;
  const shown = useAnswer(
    subject,
    effect && `difference ${JSON.stringify([term, pair])}`,
    async (api) => ({ difference: await api.difference(term, pair) }),
    `${finding.kind} ${finding.name}`,
  );
  const difference = shown?.difference;
  const paint = wanted === 'significant' && !difference?.p ? 'all' : wanted;
  const save = (own: Difference): void =>
    void askOf(subject, (api) => api.heatMap(own, paint !== 'all')).then(
      (ply) => download(`from-${own.labels.join('-to-')}.ply`, ply),
      tellError,
    );
  return (
    <FigureCard
      title="Where it differs"
      explanation="The first shape turns into the second. Red parts move outwards and blue parts inwards, by so many of the files’ units at the mean size. Each vertex is tested, and its p allows for all the others: if nothing differs, any colour at all shows only one time in twenty. Grey is not shown to differ, which is not to say that it is the same. What slides along the surface has no colour, but shows when you move the slider."
      controls={
        difference && (
          <>
            <Choice<Paint>
              label="Colour"
              value={paint}
              options={(Object.entries(paints) as [Paint, string][]).slice(difference.p ? 0 : 1)}
              onChange={setWanted}
            />
            <IconButton
              icon={Download}
              label="Save the heat map as a mesh"
              onClick={() => save(difference)}
            />
          </>
        )
      }
    >
      {difference && (
        <output className="finding" aria-label="Where">
          {mapInWords(difference)}
        </output>
      )}
      {effect && 'groups' in effect && finding.kind === 'groups' && pair?.length === 2 && (
        <PairChoice {...{ subject, finding, effect }} labels={pair} onChange={setChosen} />
      )}
      {difference ? (
        <Morph {...{ shape, difference, paint }} />
      ) : (
        <p className="placeholder hint fill">
          {shown ? 'There are no two shapes to compare.' : 'Testing each vertex…'}
        </p>
      )}
    </FigureCard>
  );
}

/** The chosen groups or else the two largest. */
function pairOf({ groups }: GroupEffect, chosen: string[]): string[] {
  const own = chosen.filter((label) => groups.some((group) => group.label === label));
  const largest = groups.toSorted((a, b) => b.individuals - a.individuals).slice(0, 2);
  return own.length === 2 ? own : groups.filter((group) => largest.includes(group)).map(({ label }) => label);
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
  const found = useAnswer(subject, `contrast ${JSON.stringify([finding.name, pair])}`, (api) =>
    api.contrast(finding.column, pair),
  );
  const options = effect.groups.map(({ label, individuals }): [string, string] => [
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
  paint: Paint;
}

function Morph({ shape, difference, paint }: MorphProps): ReactNode {
  const [along, setAlong] = useState(0);
  const { reach } = difference;
  const [first, second] = difference.labels;
  const colours = useMemo(
    () => (paint === 'none' ? undefined : heatColours(difference, paint === 'significant')),
    [paint, difference],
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
            title: `From ${first} to ${second} (${paint === 'all' ? 'any p' : `p\u00a0≤\u00a0${LEVEL}`})`,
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
