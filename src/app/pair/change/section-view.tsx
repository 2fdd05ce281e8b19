import { RotateCwSquare } from 'lucide-react';
import { useEffect, useReducer, useRef, useState, type ReactNode } from 'react';
import { extentAlong } from '../../../mesh/measures.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { add, distance, dot, scale } from '../../../numeric/vec3.ts';
import { listenForGestures } from '../../scene/gestures.ts';
import { Orbit } from '../../scene/orbit.ts';
import { IconButton } from '../../ui/button.tsx';
import { Slider } from '../../ui/slider.tsx';
import { Tip } from '../../ui/tip.tsx';
import { plotSvg } from '../panel/curve-plot.ts';
import { letter, sideNames } from '../sides.ts';
import { sectionColours, sectionPlot, type Framing } from './plots.ts';
import { shifted, type Section } from './section.ts';
import { useChange, useSharedUnit } from './store.ts';

export const sectionOrbit = new Orbit();

export function framingNow(): Framing {
  const { elements } = sectionOrbit.matrix(false);
  return { zoom: sectionOrbit.zoom, shift: [elements[12], elements[13]] };
}

/** Both outlines in the plane. It moves and zooms as a flat view does. */
export function SectionView({ section, mesh }: { section: Section; mesh: Mesh }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [[width, height], setSize] = useState([0, 0]);
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const unit = useSharedUnit().name;
  useEffect(() => sectionOrbit.subscribe(redraw), []);
  useEffect(() => {
    if (!element.current) return;
    const listening = new AbortController();
    const resizes = new ResizeObserver(([{ contentRect }]) =>
      setSize([contentRect.width, contentRect.height]),
    );
    const host = {
      orbit: sectionOrbit,
      mirrored: false,
      flat: true,
      hover() {},
      pick() {},
      grab: () => null,
    };
    listenForGestures(element.current, () => host, listening.signal);
    resizes.observe(element.current);
    return () => {
      listening.abort();
      resizes.disconnect();
      sectionOrbit.reset();
    };
  }, []);

  const { plane, axes } = section;
  const [low, high] = extentAlong(mesh.positions, plane.normal);
  const share = (dot(plane.normal, plane.grips[0]) - low) / (high - low);
  const turn = (): void => {
    const [through, other] = plane.grips;
    const grips: typeof plane.grips = [through, add(through, scale(plane.normal, -distance(through, other)))];
    useChange.setState({ section: { normal: axes[0].direction, grips } });
  };
  const svg =
    width > 0 ? plotSvg(sectionPlot(section, unit, width, height, framingNow()), width, height) : '';
  return (
    <section className="section" aria-label="Section">
      <div className="row">
        <h2 className="row tight">
          Section
          <Tip about="the section">
            On a surface, drag the dot to move the plane, and the diamond to turn it. Here, drag to move and
            scroll to zoom.
          </Tip>
        </h2>
        {sideNames.map((side) => (
          <span key={side} className="row tight hint">
            <span className="stroke" style={{ borderColor: sectionColours[side] }} />
            {letter[side]}
          </span>
        ))}
        <Slider
          label="Place of the section"
          min={0}
          max={1}
          step={0.005}
          value={share}
          valueText={`${Math.round(100 * share)}%`}
          onChange={(to) =>
            useChange.setState({ section: shifted(plane, scale(plane.normal, (to - share) * (high - low))) })
          }
        />
        <IconButton icon={RotateCwSquare} label="Turn the section by a quarter" onClick={turn} />
      </div>
      <div ref={element} className="outlines" role="application" tabIndex={0} aria-label="Section view">
        <div dangerouslySetInnerHTML={{ __html: svg }} aria-hidden />
      </div>
    </section>
  );
}
