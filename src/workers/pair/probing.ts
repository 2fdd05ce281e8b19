import { isDisk } from '../../disk/chart.ts';
import { reversesDisk } from '../../disk/conformal-map.ts';
import type { Neighbourhood } from '../../disk/neighbourhood.ts';
import type { SideName } from '../../pair/side.ts';
import type { SurfacePoint } from '../../mesh/mesh.ts';
import { lazy } from '../../numeric/memo.ts';
import type { Comparison } from '../../pair/compare.ts';
import type { Surface } from '../../surface/surface.ts';
import { NeighbourhoodProbe } from '../../transport/neighbourhood-probe.ts';
import { Probe } from '../../transport/probe.ts';
import type { SigmaCurve } from '../../transport/sigma-curve.ts';

/** A point of the other surface, set against the chosen one. */
export interface Partner {
  point: SurfacePoint;
  curve: SigmaCurve;
  /** Where the two surfaces are not both disks, each point has a flattening of its own. */
  neighbourhood?: Neighbourhood;
}

export interface Probed {
  /** For each working vertex of the other surface. */
  costs: Float32Array;
  /** The ends of their colour scale. */
  costRange: [number, number];
  best: Partner;
  /** The chosen point's own. */
  neighbourhood?: Neighbourhood;
}

/** The paper's questions about a point of one surface, answered in the disks if there are two. */
interface Prober {
  probe(point: SurfacePoint, mapped?: SurfacePoint): Probed;
  partner(point: SurfacePoint, other: SurfacePoint): Partner;
}

function proberFrom(side: SideName, from: Surface, to: Surface, comparison: Comparison): Prober {
  const reversed = reversesDisk(comparison);
  const scaleOfA = Math.hypot(...comparison.pose.slice(0, 3));
  const probe =
    isDisk(from) && isDisk(to)
      ? new Probe(from, to, reversed)
      : new NeighbourhoodProbe(from, to, {
          reversed,
          shape: comparison.settings,
          scale: side === 'a' ? scaleOfA : 1 / scaleOfA,
        });
  const around = (end: 'from' | 'to', point: SurfacePoint): Neighbourhood | undefined =>
    probe instanceof NeighbourhoodProbe ? probe.neighbourhood(end, point) : undefined;
  const partner: Prober['partner'] = (point, other) => ({
    point: other,
    curve: probe.curve(point, other),
    neighbourhood: around('to', other),
  });
  const prober: Prober = {
    partner,
    probe(point, mapped) {
      const { costs, best } = probe.costsFrom(point, mapped);
      const sorted = costs.toSorted();
      const costRange: Probed['costRange'] = [sorted[0], sorted[Math.floor(0.9 * sorted.length)]];
      return { costs, costRange, best: partner(point, best), neighbourhood: around('from', point) };
    },
  };
  // So that the user's first click does not wait for the compiler.
  prober.probe({ face: 0, weights: [1, 0, 0] });
  return prober;
}

let probers: Record<SideName, () => Prober>;

/** A click usually repeats the question that its resting pointer has asked. */
let last: { question: string; answer: Probed } | undefined;

export const probing = {
  /** Later questions are about this pair. */
  holdForProbing(a: Surface, b: Surface, comparison: Comparison): void {
    last = undefined;
    probers = {
      a: lazy(() => proberFrom('a', a, b, comparison)),
      b: lazy(() => proberFrom('b', b, a, comparison)),
    };
  },

  prepareProbe: (side: SideName): void => void probers[side](),

  probe(side: SideName, point: SurfacePoint, mapped: SurfacePoint | null): Probed {
    const question = JSON.stringify([side, point, mapped]);
    if (last?.question !== question)
      last = { question, answer: probers[side]().probe(point, mapped ?? undefined) };
    return last.answer;
  },

  partner: (side: SideName, point: SurfacePoint, other: SurfacePoint): Partner =>
    probers[side]().partner(point, other),
};
