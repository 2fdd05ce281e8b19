import { Columns2 } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import { nearestTemplate } from '../../../collection/landmarks/doubt.ts';
import { unplaced } from '../../../collection/landmarks/edits.ts';
import { isConfirmed } from '../../../collection/landmarks/pinning.ts';
import type { Orbit } from '../../scene/orbit.ts';
import { Viewport } from '../../scene/viewport.tsx';
import { IconButton } from '../../ui/button.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { openInPairView } from '../open-pair.ts';
import { namesIn, type Finished } from '../store.ts';
import { landmarkMarks } from '../surfaces/landmark-marks.ts';
import { usePosed } from '../surfaces/use-posed.ts';
import type { Subject } from './actions.ts';
import { firstToLandmark, useWalk, visit } from './walk.ts';

interface TemplateCardProps {
  study: Finished;
  shape: ShapeAnalysis;
  subject: Subject;
  orbit: Orbit;
  lit: number | null;
  onLight(slot: number | null): void;
}

/** The nearest template, which turns with the specimen. Until there is one, advice on where to start. */
export function TemplateCard(props: TemplateCardProps): ReactNode {
  const { result, index } = props.subject;
  const template = useMemo(() => nearestTemplate(result, index), [result, index]);
  return template === null ? <WhereToStart {...props} /> : <Template {...props} template={template} />;
}

function Template({
  study,
  shape,
  subject,
  orbit,
  lit,
  onLight,
  template,
}: TemplateCardProps & { template: number }): ReactNode {
  const { result, index, slot } = subject;
  const posed = usePosed(study, shape, template);
  const names = namesIn(result);
  const shown = posed?.index ?? template;
  const own = result.landmarks?.[shown];
  const layers = useMemo(() => (posed ? [{ shape: posed.surface }] : []), [posed]);
  const marks = useMemo(() => {
    const confirmed = own?.map((landmark) => (isConfirmed(landmark) ? landmark : unplaced(landmark.label)));
    return posed && confirmed
      ? landmarkMarks(confirmed, posed.toView, { chosen: slot, lit, named: slot === null })
      : [];
  }, [posed, own, slot, lit]);
  return (
    <FigureCard
      title={`Template: ${names[shown]}`}
      explanation="The most similar specimen whose landmarks are given or checked, in the same pose. Both views turn together."
      controls={
        <IconButton
          icon={Columns2}
          label="Open both as a pair"
          onClick={() => void openInPairView([names[shown], names[index]])}
        />
      }
    >
      <div className="fill stage">
        <Viewport
          label="Template view"
          {...{ orbit, layers, marks, ...posed?.asScanned }}
          onHover={(pointed) => onLight(pointed?.markId ?? null)}
          onPick={({ markId }) => useWalk.setState({ slot: markId, adding: false })}
        />
        <div className="hint remark">{result.mirrored[shown] && <span>Shown mirrored</span>}</div>
      </div>
    </FigureCard>
  );
}

function WhereToStart({ subject: { result, index } }: TemplateCardProps): ReactNode {
  const suggested = firstToLandmark(result).map((i) => namesIn(result)[i]);
  const started = result.landmarks?.[index].some(isConfirmed);
  return (
    <section className="card" aria-label="Where to start">
      <h2 className="row heading">{started ? 'This is the only template' : 'Landmark these first'}</h2>
      <div className="stack scrolling">
        <p className="hint">
          {started
            ? `Its landmarks are carried to all the others.${suggested.length > 0 ? ' When it is done, check these next:' : ''}`
            : 'Together they lie nearest to all the rest. Place your landmarks on the first. They are carried to the others, where you only correct them.'}
        </p>
        <ul className="suggestions">
          {suggested.map((name) => (
            <li key={name}>
              <button type="button" className="link" onClick={() => visit(name)}>
                {name}
              </button>
            </li>
          ))}
        </ul>
      </div>
    </section>
  );
}
