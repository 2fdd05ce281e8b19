import { Download } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Restorable } from '../../../collection/fragments/restorable.ts';
import type { Restored } from '../../../collection/fragments/restore-fragment.ts';
import type { PlacedLandmark, ShapeAnalysis } from '../../../collection/result.ts';
import { restoredPly } from '../../../exports/restored/files.ts';
import {
  dimensions,
  estimateInWords,
  evidenceInWords,
  withEstimates,
} from '../../../exports/restored/summary.ts';
import { writeLandmarks } from '../../../formats/write-landmarks.ts';
import { writeStl } from '../../../formats/write-mesh.ts';
import type { Shown } from '../../../workers/collection/page/asking.ts';
import type { Unit } from '../../scene/display.ts';
import { Choice } from '../../ui/choice.tsx';
import { download } from '../../ui/download.ts';
import { Menu, MenuItem } from '../../ui/menu.tsx';
import { Notice } from '../../ui/notice.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { inWords } from '../messages.ts';
import type { Finished } from '../store.ts';
import { Scene } from '../surfaces/scene.tsx';
import './restoration.css';
import { lookOf, marksOf, stageOf, type Look } from './restoration-looks.ts';
import { restorationOf } from './restoring.ts';

interface RestorationCardProps {
  study: Finished;
  shape: ShapeAnalysis;
  /** Keep the object while it is unchanged. */
  fragment: Restorable;
  file: File;
  unit?: Unit;
  title: string;
  /** Beside its own controls. */
  controls?: ReactNode;
}

const EXPLANATION =
  'The likeliest whole, given the scan and the collection’s whole specimens. To find its errors, those specimens were broken at the same place and restored from each other. Nothing that is inferred enters an analysis or a landmark file unless you save it here.';

/** A fragment with what it has lost, and how sure that is. */
export function RestorationCard({
  title,
  study,
  shape,
  fragment,
  file,
  unit,
  controls,
}: RestorationCardProps): ReactNode {
  const { result } = study;
  const [outcome, setOutcome] = useState<{ of: Restorable; shown?: Shown; problem?: string }>();
  useEffect(() => {
    let wanted = true;
    restorationOf(result, fragment, file).then(
      (shown) => wanted && setOutcome({ of: fragment, shown }),
      (error) => wanted && setOutcome({ of: fragment, problem: inWords(error) }),
    );
    return () => void (wanted = false);
  }, [result, fragment, file]);
  const { shown, problem } = outcome?.of === fragment ? outcome : {};
  const [chosen, setChosen] = useState<Look>('parts');
  const looks: [Look, string][] = [
    ['parts', 'Scanned and inferred'],
    ['uncertainty', 'Uncertainty'],
    ...(shown?.otherParts ?? []).map((_, k): [Look, string] => [k, `Another likely whole, ${k + 1}`]),
  ];
  const look = looks.some(([one]) => one === chosen) ? chosen : 'parts';
  return (
    <FigureCard
      title={title}
      explanation={EXPLANATION}
      controls={
        <>
          {shown && <Choice label="Show" value={look} options={looks} onChange={setChosen} />}
          {shown && <SaveMenu restored={shown.restored} landmarks={fragment.landmarks} />}
          {controls}
        </>
      }
    >
      {problem && <Notice tone="error">{problem}</Notice>}
      {!shown && !problem && (
        <p className="fill placeholder hint" role="status">
          Restoring {fragment.name}…
        </p>
      )}
      {shown && <View {...{ shape, fragment, shown, look, unit }} />}
      {shown && <Figures restored={shown.restored} unit={unit?.name ?? null} />}
    </FigureCard>
  );
}

function View({
  shape,
  fragment: { name, mirrored, landmarks },
  shown,
  look,
  unit,
}: Pick<RestorationCardProps, 'shape' | 'fragment' | 'unit'> & { shown: Shown; look: Look }): ReactNode {
  const [lit, setLit] = useState<number | null>(null);
  const stage = useMemo(() => stageOf(shape, shown, mirrored), [shape, shown, mirrored]);
  const unitName = unit?.name ?? null;
  const painted = useMemo(() => lookOf(stage, shown, look, unitName), [stage, shown, look, unitName]);
  // The estimates belong to the likeliest whole, and would float beside another.
  const isAnother = typeof look === 'number';
  const marks = useMemo(
    () => marksOf(stage, landmarks ?? [], isAnother ? [] : shown.restored.landmarks, lit, unitName),
    [stage, landmarks, shown, isAnother, lit, unitName],
  );
  const estimates = shown.restored.landmarks.length;
  return (
    <Scene
      label="Restored view"
      fileName={`${name}-restored`}
      {...{ ...painted, marks, unit }}
      extent={stage.extent}
      unitLength={stage.unitLength}
      onHover={(pointed) => setLit(pointed?.markId ?? null)}
      remarks={
        <div className="stack hint remark">
          {mirrored && <span>Shown mirrored</span>}
          {painted.patches.map(({ meaning, colours }) => (
            <span key={meaning} className="row tight">
              <i className="part-swatch" style={{ background: colours[0] }} /> {meaning}
            </span>
          ))}
          {estimates > 0 && !isAnother && <span>○ Estimated landmarks: {estimates}</span>}
        </div>
      }
    />
  );
}

const powers = { length: '', area: '²', volume: '³' };

function Figures({ restored, unit }: { restored: Restored; unit: string | null }): ReactNode {
  return (
    <div className="stack restored-figures">
      <dl>
        {dimensions.map((name) => {
          const estimate = restored[name];
          if (!estimate) return null;
          const [value, interval] = estimateInWords(estimate);
          return (
            <div key={name}>
              <dt>Whole {name}</dt>
              <dd>
                <output aria-label={`Whole ${name}`}>
                  <strong>{value}</strong> {unit && unit + powers[name]}{' '}
                  <span className="hint">95%: {interval}</span>
                </output>
              </dd>
            </div>
          );
        })}
      </dl>
      <p className="hint">{evidenceInWords(restored)}</p>
      {restored.warnings.length > 0 && <Notice tone="warning">{restored.warnings.join(' ')}</Notice>}
    </div>
  );
}

function SaveMenu({
  restored,
  landmarks,
}: {
  restored: Restored;
  landmarks: PlacedLandmark[] | null;
}): ReactNode {
  const { name, space, whole, joined } = restored;
  return (
    <Menu label="Save" icon={Download}>
      <MenuItem
        description="The scan and its restored part. Each vertex says which it is."
        onSelect={() => download(`${name}-joined.ply`, restoredPly(joined, space))}
      >
        Joined mesh, PLY
      </MenuItem>
      <MenuItem
        description="The same, for a printer"
        onSelect={() => download(`${name}-joined.stl`, writeStl(joined, { space }))}
      >
        Joined mesh, STL
      </MenuItem>
      <MenuItem
        description="With the vertices that every specimen has"
        onSelect={() => download(`${name}-restored.ply`, restoredPly(whole, space))}
      >
        Restored atlas mesh
      </MenuItem>
      {landmarks && restored.landmarks.length > 0 && (
        <MenuItem
          description="The lost ones are filled in"
          onSelect={() =>
            download(
              `${name}-with-estimates.csv`,
              writeLandmarks(
                'csv',
                [{ name, landmarks: withEstimates(landmarks, restored.landmarks) }],
                space,
              ),
            )
          }
        >
          Landmarks with estimates
        </MenuItem>
      )}
    </Menu>
  );
}
