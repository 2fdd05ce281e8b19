import { RotateCcw } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { indices } from '../../../numeric/arrays.ts';
import type { ShapeAnalysis, ShapeComponent } from '../../../collection/result.ts';
import { norm, vec3At } from '../../../numeric/vec3.ts';
import { rampColours, ramps } from '../../scene/ramps.ts';
import { allInFrame } from '../../scene/frame.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Slider } from '../../ui/slider.tsx';
import { FigureCard } from '../figures/figure-card.tsx';
import { PlaneChoice, usePlane } from '../figures/plane.tsx';
import { Scatter } from '../figures/scatter.tsx';
import { useComponents } from '../groups/without-size.tsx';
import type { Finished } from '../store.ts';
import { framingOf } from './posing.ts';
import { Scene } from './scene.tsx';

/** The slider's reach either way, in standard deviations. */
const REACH = 3;

export function ShapeCards({ study, shape }: { study: Finished; shape: ShapeAnalysis }): ReactNode {
  const { meanMesh } = shape;
  const { components, names, toggle } = useComponents(study, shape);
  const [plane, setPlane, axes] = usePlane('PC', components);
  const [deviations, setDeviations] = useState(0);
  const [painted, setPainted] = useState(false);
  // Identical specimens have no component.
  const component = components.at(plane[0]);
  const score = deviations * Math.sqrt(component?.variance ?? 0);
  const colours = useMemo(
    () => (painted && component ? movementColours(component.displacement) : undefined),
    [painted, component],
  );
  // The view has room for both ends of the slider, and so stands still while that moves.
  const framing = useMemo(
    () =>
      framingOf(
        shape,
        [-REACH, REACH].map((end) => bentMean(shape, component, end)),
      ),
    [shape, component],
  );
  const layers = useMemo(() => {
    const positions = allInFrame(framing, bentMean(shape, component, deviations));
    return [{ shape: { positions, faces: meanMesh.faces }, colours }];
  }, [shape, meanMesh, component, deviations, framing, colours]);
  const reading =
    deviations === 0 ? 'the mean' : `${deviations > 0 ? '+' : '−'}${Math.abs(deviations).toFixed(1)} SD`;
  const title = `PC ${plane[0] + 1}`;
  return (
    <>
      <FigureCard
        title="Variation in shape (PCA)"
        explanation={`Principal components of ${shape.mean.length / 3} pseudolandmarks, with pose, size and side taken out. The first is the direction in which the specimens differ most. The dashed line is where the slider stands.`}
        controls={<PlaneChoice count={components.length} plane={plane} onChange={setPlane} />}
      >
        <Scatter axes={axes} names={names} marked={score} />
        {toggle}
      </FigureCard>
      <FigureCard
        title="Mean shape"
        explanation="The most typical specimen’s surface, bent to the mean of all. The slider bends it along the component that runs across the plot, by up to three standard deviations (SD)."
        controls={
          component && (
            <Button aria-pressed={painted} onClick={() => setPainted(!painted)}>
              Colour what moves
            </Button>
          )
        }
      >
        <Scene
          label="Mean shape view"
          fileName={deviations === 0 ? 'mean-shape' : `shape-pc${plane[0] + 1}-at-${deviations}-sd`}
          layers={layers}
          extent={framing.extent}
          colourKey={
            colours && { title: `Moved by ${title}`, ramp: ramps.residual, low: 'none', high: 'most' }
          }
        />
        {component && (
          <div className="row deforming">
            <strong>{title}</strong>
            <Slider
              label={`Shape along ${title}`}
              min={-REACH}
              max={REACH}
              step={0.1}
              value={deviations}
              valueText={reading}
              onChange={setDeviations}
            />
            <span className="hint">{reading}</span>
            <IconButton icon={RotateCcw} label="Back to the mean" onClick={() => setDeviations(0)} />
          </div>
        )}
      </FigureCard>
    </>
  );
}

function bentMean(
  { meanMesh }: ShapeAnalysis,
  along: ShapeComponent | undefined,
  deviations: number,
): Float64Array {
  if (!along) return meanMesh.positions;
  const score = deviations * Math.sqrt(along.variance);
  return meanMesh.positions.map((x, at) => x + score * along.displacement[at]);
}

function movementColours(displacement: Float64Array): Uint8Array {
  const lengths = indices(displacement.length / 3).map((vertex) => norm(vec3At(displacement, vertex)));
  return rampColours(lengths, ramps.residual, 0, Math.max(...lengths));
}
