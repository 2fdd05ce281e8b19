import { quantile } from 'd3-array';
import { RotateCcw } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { ShapeAnalysis, ShapeComponent } from '../../../collection/result.ts';
import { vertexNormals, type Mesh } from '../../../mesh/mesh.ts';
import { indices } from '../../../numeric/arrays.ts';
import { dot, subtract, vec3At } from '../../../numeric/vec3.ts';
import type { ShapeModel } from '../../../shape/model.ts';
import { modelOf } from '../../../shape/procrustes.ts';
import { allInFrame } from '../../scene/frame.ts';
import type { ColourScale } from '../../scene/layer.ts';
import { ramps } from '../../scene/ramps.ts';
import { IconButton } from '../../ui/button.tsx';
import { Choice } from '../../ui/choice.tsx';
import { figure } from '../../ui/format.ts';
import { useUnit } from '../changes.ts';
import { FigureCard } from '../figures/figure-card.tsx';
import type { Finished } from '../store.ts';
import { ModeSliders, REACH } from './mode-sliders.tsx';
import { ModelQualityLink } from './model-quality.tsx';
import { framingOf } from './posing.ts';
import { Scene } from './scene.tsx';

type Colouring = 'variation' | 'change' | 'none';

const colourings: [Colouring, string][] = [
  ['variation', 'Where it varies'],
  ['change', 'From the mean'],
  ['none', 'None'],
];
/** The view has room for both ends of so many sliders, and so stands still while they move. */
const FRAMED_MODES = 3;
/** This share of the vertices lies beyond each end of the ramp, so that a few, as at a rim, do not take all of it. */
const OUTLYING = 0.02;

interface ModelCardProps {
  study: Finished;
  shape: ShapeAnalysis;
  components: ShapeComponent[];
  scores: number[];
  /** The one whose scores these are. */
  specimen?: string;
  onChange(scores: number[]): void;
}

export function ModelCard({
  study,
  shape,
  components,
  scores,
  specimen,
  onChange,
}: ModelCardProps): ReactNode {
  const [colouring, setColouring] = useState<Colouring>('variation');
  const unit = useUnit(study.result.specimens[shape.reference].name);
  const model = useMemo(() => modelOf({ ...shape, components }), [shape, components]);
  const framing = useMemo(() => framingOf(shape, extremesOf(model)), [shape, model]);
  const [variation, least, top] = useMemo(() => {
    const values = Float32Array.from(model.variation());
    return [values, quantile(values, OUTLYING) ?? 0, quantile(values, 1 - OUTLYING) ?? 0];
  }, [model]);
  // Identical specimens have no mode, and nothing to colour.
  const shown = top > 0 ? colouring : 'none';
  const scale = useMemo(
    (): ColourScale =>
      shown === 'change'
        ? { ramp: ramps.signed, low: -2 * top, high: 2 * top }
        : { ramp: ramps.residual, low: least, high: top },
    [shown, least, top],
  );
  const layers = useMemo(() => {
    const instance = model.instance(scores);
    const surface = { positions: allInFrame(framing, instance.positions), faces: instance.faces };
    if (shown === 'none') return [{ shape: surface }];
    return [
      { shape: surface, scale, values: shown === 'change' ? heightsOver(model.mean, instance) : variation },
    ];
  }, [model, scores, framing, shown, scale, variation]);
  const isMean = scores.every((score) => score === 0);
  const inUnits = (length: number): string => figure(length * model.unit).replace('-', '−');
  return (
    <FigureCard
      title={isMean ? 'Mean shape' : specimen ? `${specimen}, modelled` : 'Model shape'}
      explanation="The mean of all specimens, at their mean size. Each slider adds one mode of variation, by up to three standard deviations (SD). “Where it varies” is each place’s RMS distance from its mean. In “From the mean”, red stands out and blue lies within."
      controls={
        components.length > 0 && (
          <>
            <Choice label="Colour" value={colouring} options={colourings} onChange={setColouring} />
            <IconButton
              icon={RotateCcw}
              label="Back to the mean"
              disabled={isMean}
              onClick={() => onChange(scores.map(() => 0))}
            />
          </>
        )
      }
    >
      <Scene
        label="Mean shape view"
        fileName={isMean ? 'mean-shape' : 'model-shape'}
        {...{ layers, unit }}
        extent={framing.extent}
        unitLength={framing.radius * model.unit}
        colourKey={
          shown === 'none'
            ? undefined
            : {
                title: `${shown === 'change' ? 'Outwards' : 'Varies by'}, ${unit.name ?? 'units'}`,
                ...{ ramp: scale.ramp, low: inUnits(scale.low), high: inUnits(scale.high) },
              }
        }
      />
      <ModeSliders {...{ components, scores, onChange }} />
      {components === shape.components && <ModelQualityLink quality={shape.atlas?.quality ?? []} />}
    </FigureCard>
  );
}

function extremesOf(model: ShapeModel): Float64Array[] {
  return model.modes
    .slice(0, FRAMED_MODES)
    .flatMap(({ variance }, k) =>
      [-REACH, REACH].map(
        (end) =>
          model.instance(model.modes.map((_, own) => (own === k ? end * Math.sqrt(variance) : 0))).positions,
      ),
    );
}

function heightsOver(mean: Mesh, { positions }: Mesh): Float32Array {
  const normals = vertexNormals(mean);
  return Float32Array.from(indices(positions.length / 3), (vertex) =>
    dot(vec3At(normals, vertex), subtract(vec3At(positions, vertex), vec3At(mean.positions, vertex))),
  );
}
