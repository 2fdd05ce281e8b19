import { heaviestPatch, patchesAt, polarQuadrature } from '../disk/patches.ts';
import { OUTERMOST } from '../disk/sampling.ts';
import type { DiskSurface } from '../disk/chart.ts';
import { interpolate, vertexCount, vertexPoint, type SurfacePoint } from '../mesh/mesh.ts';
import { Arena } from '../numeric/arena.ts';
import { argMin } from '../numeric/arrays.ts';
import { complexAt, conjugate, mapComplex, modulus, scaled } from '../numeric/complex.ts';
import { CostKernel, facingAngle } from './cost-kernel.ts';
import { sigmaOfShift } from './local-costs.ts';

/** How unlike two neighbourhoods are at each turn σ of one against the other. */
export interface SigmaCurve {
  /** L angles, ascending in [0, 2π). */
  sigmas: number[];
  /** ∫|μ − m*ν| at each. */
  errors: number[];
  /** The index of the least error. */
  best: number;
  rings: number;
  angles: number;
  /** The Euclidean radii between the rings. */
  ringEdges: number[];
  /** The density round the first point, [ring][angle]. */
  mu: Float32Array;
  /** m*ν on the same grid, for each σ. */
  nu: Float32Array[];
}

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
    const { rings, angles } = from.settings;
    const { weights, ringEdges } = polarQuadrature(from.settings);
    const [z, w] = [centreOf(from, point), centreOf(to, partner)];
    const mu = patchesAt(from.density, z, from.settings).map((mass, cell) => mass / weights[cell]);
    const unturned = patchesAt(to.density, w, to.settings).map((mass, cell) => mass / weights[cell]);
    const target = reversed ? conjugate(complexAt(w, 0)) : complexAt(w, 0);

    const turns = Array.from({ length: angles }, (_, shift) => {
      const nu = mu.map(
        (_, cell) => unturned[cell - (cell % angles) + facingAngle(cell + shift, angles, reversed)],
      );
      const error = mu.reduce((total, value, cell) => total + Math.abs(value - nu[cell]) * weights[cell], 0);
      return { sigma: sigmaOfShift(complexAt(z, 0), target, shift, angles), error, nu };
    }).sort((first, second) => first.sigma - second.sigma);

    const errors = turns.map(({ error }) => error);
    const sigmas = turns.map(({ sigma }) => sigma);
    return {
      sigmas,
      errors,
      best: argMin(errors),
      rings,
      angles,
      ringEdges,
      mu,
      nu: turns.map(({ nu }) => nu),
    };
  }
}

function centreOf({ mesh, disk }: DiskSurface, point: SurfacePoint): Float64Array {
  return offTheRim(Float64Array.from(interpolate(mesh.faces, disk, 2, point)));
}

function offTheRim(centres: Float64Array): Float64Array {
  return mapComplex(centres, (z) => scaled(z, Math.min(1, OUTERMOST / modulus(z))));
}
