import { GeodesicFront } from '../disk/geodesic-front.ts';
import { neighbourhoodAt, patchOf, pointAt, type Neighbourhood } from '../disk/neighbourhood.ts';
import { polarQuadrature, type PatchShape, type Quadrature } from '../disk/patches.ts';
import { vertexPoint, type SurfacePoint } from '../mesh/mesh.ts';
import { argMax, leastBy } from '../numeric/arrays.ts';
import { polar } from '../numeric/complex.ts';
import { memoize } from '../numeric/memo.ts';
import { rootArea, type Surface } from '../surface/surface.ts';
import { SampledPatches } from './sampled-patches.ts';
import { leastError, sigmaCurve, type SigmaCurve } from './sigma-curve.ts';

type Geometry = Pick<Surface, 'mesh' | 'points' | 'areas'>;

/** A ball spans a femur's head. On a surface with much area for its size, as a skull has, the RMS radius bounds it. */
const RADIUS = { ofRootArea: 0.12, ofRmsRadius: 0.4 };
/** The search's first and last step, in the unit disk, and the most balls that it flattens from one start. */
const SEARCH = { firstStep: 0.2, lastStep: 0.02, most: 12 };
/** Two triangulations of one place differ by about this cost, so a match must gain more to replace the mapped point. */
const MESH_NOISE = 0.004;

export interface NeighbourhoodOptions {
  /** Compare with mirror images: `reversesDisk` of the alignment. */
  reversed: boolean;
  shape: PatchShape;
  /** The length on `to` for a unit length on `from`, in their files' units. By default they get equal areas. */
  scale?: number;
}

interface Match {
  point: SurfacePoint;
  neighbourhood: Neighbourhood;
  cost: number;
}

const frontOn = memoize(
  ({ mesh, points }: Geometry) => new GeodesicFront({ positions: points, faces: mesh.faces }),
);

/** The length of a unit of `points`, in the file's units. */
const unitOf = (surface: Geometry): number => rootArea(surface) / rootArea({ mesh: frontOn(surface).mesh });

/** In the file's units. */
function fullRadius(surface: Geometry): number {
  const { points, areas } = surface;
  const meanSquare = points.reduce((total, value, k) => total + areas[Math.floor(k / 3)] * value * value, 0);
  return Math.min(
    RADIUS.ofRootArea * rootArea(surface),
    RADIUS.ofRmsRadius * Math.sqrt(meanSquare) * unitOf(surface),
  );
}

/**
 * Answers the questions of `Probe` for surfaces of any topology. Each point has a flattening of its own, so the
 * paper's Möbius maps between two points are the turns of the disk. Costs are shares of the area of a flat ball.
 */
export class NeighbourhoodProbe {
  private readonly radii: Record<'from' | 'to', number>;
  private readonly quadrature: Quadrature;
  private readonly samples: SampledPatches;

  constructor(
    private readonly from: Geometry,
    private readonly to: Geometry,
    private readonly options: NeighbourhoodOptions,
  ) {
    const { shape, reversed, scale = rootArea(to) / rootArea(from) } = options;
    const radius = Math.max(fullRadius(to), scale * fullRadius(from));
    this.radii = { from: radius / scale / unitOf(from), to: radius / unitOf(to) };
    this.quadrature = polarQuadrature(shape);
    this.samples = new SampledPatches(frontOn(to), to.mesh.faces, this.radii.to, shape, reversed);
  }

  /** The flattened neighbourhood of a point of either surface. */
  neighbourhood(side: 'from' | 'to', point: SurfacePoint): Neighbourhood {
    return neighbourhoodAt(frontOn(this[side]), point, this.radii[side]).neighbourhood;
  }

  /**
   * The cost from `point` to each vertex of the other surface, interpolated between samples, and the most similar
   * point there. That is searched for from the best sample, and from `mapped`, where the dense map sends the point.
   */
  costsFrom(
    point: SurfacePoint,
    mapped?: SurfacePoint,
  ): { costs: Float32Array; best: SurfacePoint; bestVertex: number } {
    const patch = this.patchAt('from', point);
    const { costs, likeliest } = this.samples.costsFrom(patch);
    const matchAt = (partner: SurfacePoint): Match => {
      const neighbourhood = this.neighbourhood('to', partner);
      return {
        point: partner,
        neighbourhood,
        cost: this.cost(patch, patchOf(neighbourhood, this.quadrature)),
      };
    };
    const best = this.bestMatch(matchAt, likeliest, mapped);
    const corner = 3 * best.point.face + argMax(best.point.weights);
    this.samples.blendIn(costs, vertexPoint(corner), best.cost);
    return { costs, best: best.point, bestVertex: this.to.mesh.faces[corner] };
  }

  curve(point: SurfacePoint, partner: SurfacePoint): SigmaCurve {
    const { shape, reversed } = this.options;
    const own = this.patchAt('from', point);
    const other = this.patchAt('to', partner);
    return sigmaCurve(own, other, shape, reversed, (shift) => (2 * Math.PI * shift) / shape.angles);
  }

  private bestMatch(
    matchAt: (point: SurfacePoint) => Match,
    likeliest: SurfacePoint[],
    mapped?: SurfacePoint,
  ): Match {
    const descended = (start: Match): Match => this.descend(matchAt, start);
    const elsewhere = (count: number): Match =>
      leastBy(likeliest.slice(0, count).map(matchAt).map(descended), ({ cost }) => cost);
    if (!mapped) return elsewhere(likeliest.length);
    const clearlyBetter = (kept: Match, rival: () => Match): Match => {
      const found = kept.cost > MESH_NOISE ? rival() : kept;
      return found.cost < kept.cost - MESH_NOISE ? found : kept;
    };
    const start = matchAt(mapped);
    return clearlyBetter(
      clearlyBetter(start, () => descended(start)),
      () => elsewhere(1),
    );
  }

  /** A compass search in the match's own disk, which ends by trying the nearest vertex. */
  private descend(matchAt: (point: SurfacePoint) => Match, start: Match): Match {
    let best = start;
    let [step, heading, misses] = [SEARCH.firstStep, 0, 0];
    for (let tries = 0; tries < SEARCH.most && step >= SEARCH.lastStep; tries++) {
      const match = matchAt(pointAt(best.neighbourhood, polar(step, heading)));
      if (match.cost < best.cost) [best, misses] = [match, 0];
      else heading += (2 * Math.PI) / 3;
      if (best !== match && ++misses % 3 === 0) [step, heading] = [step / 2, heading + Math.PI / 3];
    }
    const { face, weights } = best.point;
    return leastBy([best, matchAt(vertexPoint(3 * face + argMax(weights)))], ({ cost }) => cost);
  }

  private patchAt(side: 'from' | 'to', point: SurfacePoint): Float32Array {
    return patchOf(this.neighbourhood(side, point), this.quadrature);
  }

  private cost(own: Float32Array, other: Float32Array): number {
    return leastError(own, other, this.options.shape, this.options.reversed);
  }
}
