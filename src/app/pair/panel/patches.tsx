import { useLayoutEffect, useRef, type ReactNode } from 'react';
import type { SigmaCurve } from '../../../transport/probe.ts';
import { rampColours, ramps } from '../../scene/ramps.ts';

const PIXELS = 144;

/** The two neighbourhoods and their difference, on one colour scale. */
export function Patches({ curve, turn }: { curve: SigmaCurve; turn: number }): ReactNode {
  const { mu } = curve;
  const nu = curve.nu[turn];
  const high = Math.max(...mu, ...nu);
  const difference = mu.map((value, cell) => Math.abs(value - nu[cell]));
  return (
    <div className="patches hint">
      <Patch curve={curve} high={high} values={mu} words="Chosen" symbol="μ" />
      <Patch curve={curve} high={high} values={nu} words="Turned partner" symbol="m*ν" />
      <Patch curve={curve} high={high} values={difference} words="Difference" symbol="|μ − m*ν|" />
    </div>
  );
}

interface PatchProps {
  curve: SigmaCurve;
  values: Float32Array;
  high: number;
  words: string;
  symbol: string;
}

function Patch({ curve, values, high, words, symbol }: PatchProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    const { rings, angles, ringEdges } = curve;
    const colours = rampColours(values, ramps.density, 0, high);
    const [middle, wedge] = [PIXELS / 2, (2 * Math.PI) / angles];
    // Whole sectors from the outside in, each a little too wide, leave no seams between the cells.
    for (let cell = rings * angles - 1; cell >= 0; cell--) {
      const radius = ((middle + 1) * ringEdges[Math.floor(cell / angles) + 1]) / ringEdges[rings];
      const angle = -wedge * (cell % angles);
      context.fillStyle = `rgb(${colours.subarray(3 * cell, 3 * cell + 3).join()})`;
      context.beginPath();
      context.moveTo(middle, middle);
      context.arc(middle, middle, radius, angle - 0.6 * wedge, angle + 0.6 * wedge);
      context.fill();
    }
  }, [curve, values, high]);
  return (
    <div>
      <canvas ref={canvas} width={PIXELS} height={PIXELS} aria-hidden />
      <div>{words}</div>
      <div>{symbol}</div>
    </div>
  );
}
