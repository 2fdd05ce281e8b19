import { Eye, Focus, Ruler } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../ui/button.tsx';
import { Checkbox } from '../ui/checkbox.tsx';
import { Choice } from '../ui/choice.tsx';
import { Segmented } from '../ui/segmented.tsx';
import { Slider } from '../ui/slider.tsx';
import { Popover } from '../ui/tip.tsx';
import { keyed, useShortcuts } from '../ui/use-shortcuts.ts';
import { clipTo, displayOf, useDisplay, type Display, type Unit } from './display.ts';
import { units } from './lengths.ts';
import { standardViews, type Orbit } from './orbit.ts';
import { hasWebGl } from './stage.tsx';

interface ViewControlsProps {
  orbit: Orbit;
  /** In place of resetting the orbit alone. */
  onReset?(): void;
  /** Further ways to turn the views, shown under the standard ones. */
  children?: ReactNode;
}

const styles: Record<Display['style'], string> = { solid: 'Solid', edges: 'Edges', wireframe: 'Wireframe' };
const nextStyle = { solid: 'edges', edges: 'wireframe', wireframe: 'solid' } as const;
const sides = Object.keys(standardViews) as (keyof typeof standardViews)[];

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** The ruler, the display options and Reset, for all the views of one orbit. A page has one, which also hears their keys. */
export function ViewControls({
  orbit,
  onReset = () => orbit.reset(),
  children,
}: ViewControlsProps): ReactNode {
  const { style, opacity, clip, measuring, models } = useDisplay(orbit);
  const { setState: change } = displayOf(orbit);
  const sized = models.some((model) => model.sized);
  const toggleRuler = (): void => change({ measuring: !measuring });
  useShortcuts({
    ...Object.fromEntries(sides.map((side, k) => [k + 1, () => orbit.reset(side)])),
    w: () => change({ style: nextStyle[style] }),
    r: sized ? toggleRuler : undefined,
    escape: measuring ? toggleRuler : undefined,
  });
  if (!hasWebGl()) return null;
  const changed = style !== 'solid' || opacity < 1 || clip !== null;
  return (
    <>
      {sized && (
        <IconButton
          icon={Ruler}
          label="Ruler"
          {...keyed('Ruler', 'R')}
          aria-pressed={measuring}
          onClick={toggleRuler}
        />
      )}
      <Popover
        label="Display"
        besideView
        trigger={
          <IconButton
            className={`display-button ${changed ? 'changed' : ''}`}
            icon={Eye}
            label="Display"
            title="Display: standard views, wireframe, opacity, clipping"
          />
        }
      >
        <DisplayOptions orbit={orbit}>{children}</DisplayOptions>
      </Popover>
      <IconButton icon={Focus} label="Reset the views" onClick={onReset} />
    </>
  );
}

export const UnitChoice = ({ unit }: { unit: Unit }): ReactNode => (
  <Choice label={unit.label} value={unit.name} options={units} onChange={unit.choose} />
);

function DisplayOptions({ orbit, children }: ViewControlsProps): ReactNode {
  const { style, opacity, clip, ownColours, fullScan, scaleBar, models } = useDisplay(orbit);
  const { setState: change } = displayOf(orbit);
  const [sized, coloured, decimated] = (['sized', 'colours', 'detail'] as const).map((trait) =>
    models.some((model) => model[trait]),
  );
  const depth = clip?.depth ?? 0;
  const unitsByLabel = new Map(models.flatMap(({ unit }) => (unit ? [[unit.label, unit]] : [])));
  return (
    <div className="stack display-options">
      <div className="stack">
        <div className="sides" role="group" aria-label="Standard views">
          {sides.map((side, k) => (
            <Button key={side} {...keyed(`${side} view`, `${k + 1}`)} onClick={() => orbit.reset(side)}>
              {side}
            </Button>
          ))}
        </div>
        {children}
      </div>
      <Segmented label="Surface" value={style} options={styles} onChange={(style) => change({ style })} />
      <div className="stack">
        <div className="row dial">
          <span>Opacity</span>
          <Slider
            label="Opacity"
            min={0.1}
            max={1}
            step={0.05}
            value={opacity}
            valueText={percent(opacity)}
            onChange={(opacity) => change({ opacity })}
          />
          <span className="hint">{percent(opacity)}</span>
        </div>
        <div className="row dial">
          <span>Clip</span>
          <Slider
            label="Clip"
            min={0}
            max={0.99}
            step={0.01}
            value={depth}
            valueText={percent(depth)}
            onChange={(to) => clipTo(orbit, to, clip?.normal ?? orbit.towardsEye)}
          />
          <span className="hint">{clip ? percent(depth) : 'off'}</span>
        </div>
        {clip ? (
          <Button onClick={() => clipTo(orbit, depth, orbit.towardsEye)}>
            Clip from the side now in view
          </Button>
        ) : (
          <p className="hint">Clip hides the near side, so that you can look and click inside.</p>
        )}
      </div>
      {sized && (
        <div className="stack options">
          {coloured && (
            <Checkbox
              label="The scan’s own colours"
              checked={ownColours}
              onChange={(ownColours) => change({ ownColours })}
            />
          )}
          {decimated && (
            <Checkbox
              label="The full scan at any zoom"
              checked={fullScan}
              onChange={(fullScan) => change({ fullScan })}
            />
          )}
          <Checkbox label="Scale bar" checked={scaleBar} onChange={(scaleBar) => change({ scaleBar })} />
          <div className="row wrap">
            {[...unitsByLabel.keys()].sort().map((label) => (
              <UnitChoice key={label} unit={unitsByLabel.get(label) as Unit} />
            ))}
          </div>
        </div>
      )}
    </div>
  );
}
