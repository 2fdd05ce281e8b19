import { heaviestPatch, patchesAt } from '../disk/patches.ts';
import { OUTERMOST } from '../disk/sampling.ts';
import type { DiskSurface } from '../disk/chart.ts';
import { interpolate, vertexCount, vertexPoint, type SurfacePoint } from '../mesh/mesh.ts';
import { Arena } from '../numeric/arena.ts';
import { argMin } from '../numeric/arrays.ts';
import { complexAt, conjugate, mapComplex, modulus, scaled } from '../numeric/complex.ts';
import { CostKernel } from './cost-kernel.ts';
import { sigmaOfShift } from './local-costs.ts';
import { sigmaCurve, type SigmaCurve } from './sigma-curve.ts';

export type { SigmaCurve };

/** Answers questions about any point of one surface against all of another. */
export class Probe {
  private readonly kernel: CostKernel;

  constructor(
    private readonly from: DiskSurface,
    private readonly to: DiskSurface,
    private readonly reversed: boolean,
  ) {
    const shape = to.settings;
    const patches = patchesAt(to.density, offTheRim(to.disk), shape);
    const arena = new Arena(CostKernel.bytes(vertexCount(to.mesh), shape));
    this.kernel = new CostKernel(arena, patches, shape, reversed, heaviestPatch(patches, shape));
  }

  /** d^R from `point` to each vertex of the other surface, and the most similar of them. */
  costsFrom(point: SurfacePoint): { costs: Float32Array; best: SurfacePoint; bestVertex: number } {
    const costs = new Float32Array(vertexCount(this.to.mesh));
    this.kernel.row(patchesAt(this.from.density, centreOf(this.from, point), this.from.settings), costs);
    const bestVertex = argMin(costs);
    return { costs, bestVertex, best: vertexPoint(this.to.mesh.faces.indexOf(bestVertex)) };
  }

  curve(point: SurfacePoint, partner: SurfacePoint): SigmaCurve {
    const { from, to, reversed } = this;
    const [z, w] = [centreOf(from, point), centreOf(to, partner)];
    const target = reversed ? conjugate(complexAt(w, 0)) : complexAt(w, 0);
    return sigmaCurve(
      patchesAt(from.density, z, from.settings),
      patchesAt(to.density, w, to.settings),
      from.settings,
      reversed,
      (shift) => sigmaOfShift(complexAt(z, 0), target, shift, from.settings.angles),
    );
  }
}

function centreOf({ mesh, disk }: DiskSurface, point: SurfacePoint): Float64Array {
  return offTheRim(Float64Array.from(interpolate(mesh.faces, disk, 2, point)));
}

function offTheRim(centres: Float64Array): Float64Array {
  return mapComplex(centres, (z) => scaled(z, Math.min(1, OUTERMOST / modulus(z))));
}
