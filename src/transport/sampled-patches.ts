import type { GeodesicFront } from '../disk/geodesic-front.ts';
import { neighbourhoodAt, patchOf } from '../disk/neighbourhood.ts';
import { heaviestPatch, polarQuadrature, type PatchShape } from '../disk/patches.ts';
import { vertexCorners } from '../mesh/adjacency.ts';
import { vertexCount, vertexPoint, type SurfacePoint } from '../mesh/mesh.ts';
import { Arena } from '../numeric/arena.ts';
import { CostKernel } from './cost-kernel.ts';

/** No vertex is farther from a sample than this share of a ball's radius. A sample's cost is felt as far as `REACH`. */
const SPACING = 0.6;
const REACH = 1;
const LIKELIEST = 4;

interface Sample {
  point: SurfacePoint;
  /** The vertices within its reach, and its weight at each. */
  vertices: Uint32Array;
  weights: Float32Array;
}

/** The patches of points that are spread evenly over a surface, between which costs are interpolated. */
export class SampledPatches {
  private readonly samples: Sample[] = [];
  private readonly kernel: CostKernel;
  /** The surface's vertex for each of the front's, which has copies where it is cut open. */
  private readonly vertexOf: Uint32Array;
  private readonly totalWeights: Float32Array;

  constructor(
    private readonly front: GeodesicFront,
    faces: Uint32Array,
    private readonly radius: number,
    shape: PatchShape,
    reversed: boolean,
  ) {
    const corners = vertexCorners(front.mesh);
    this.vertexOf = corners.map((corner) => faces[corner]);
    this.totalWeights = new Float32Array(faces.reduce((most, vertex) => Math.max(most, vertex)) + 1);
    const quadrature = polarQuadrature(shape);
    const covered = new Uint8Array(vertexCount(front.mesh));
    const patches: Float32Array[] = [];
    covered.forEach((isCovered, vertex) => {
      if (isCovered) return;
      const point = vertexPoint(corners[vertex]);
      const { neighbourhood, reached } = neighbourhoodAt(front, point, radius);
      patches.push(patchOf(neighbourhood, quadrature));
      for (const near of reached) if (front.distances[near] < SPACING * radius) covered[near] = 1;
      const sample = this.sampleAt(point, reached);
      sample.vertices.forEach((near, k) => (this.totalWeights[near] += sample.weights[k]));
      this.samples.push(sample);
    });
    const all = new Float32Array(patches.length * quadrature.nodes.length);
    patches.forEach((patch, k) => all.set(patch, k * patch.length));
    const arena = new Arena(CostKernel.bytes(patches.length, shape));
    this.kernel = new CostKernel(arena, all, shape, reversed, heaviestPatch(all, shape));
  }

  /** The cost from `patch` at each vertex, and the few samples of least cost, the best first. */
  costsFrom(patch: Float32Array): { costs: Float32Array; likeliest: SurfacePoint[] } {
    const { samples, totalWeights } = this;
    const atSamples = new Float32Array(samples.length);
    this.kernel.row(patch, atSamples);
    const costs = new Float32Array(totalWeights.length);
    samples.forEach(({ vertices, weights }, sample) => {
      for (let k = 0; k < vertices.length; k++)
        costs[vertices[k]] += (atSamples[sample] * weights[k]) / totalWeights[vertices[k]];
    });
    const ranked = [...samples.keys()].sort((p, q) => atSamples[p] - atSamples[q]);
    return { costs, likeliest: ranked.slice(0, LIKELIEST).map((sample) => samples[sample].point) };
  }

  /** Bends interpolated costs through one that is known at `point`. */
  blendIn(costs: Float32Array, point: SurfacePoint, cost: number): void {
    const { vertices, weights } = this.sampleAt(point, this.front.spread(point, this.radius).vertices);
    vertices.forEach((vertex, k) => (costs[vertex] += weights[k] * (cost - costs[vertex])));
  }

  /** The front must have come from `point`. The weight is Wendland's, and never quite 0. */
  private sampleAt(point: SurfacePoint, reached: number[]): Sample {
    const share = (vertex: number): number =>
      Math.min(0.99, this.front.distances[vertex] / (REACH * this.radius));
    const near = new Uint32Array(reached.filter((vertex, k) => k < 3 || share(vertex) < 0.99));
    return {
      point,
      vertices: near.map((vertex) => this.vertexOf[vertex]),
      weights: new Float32Array(near.length).map(
        (_, k) => (1 - share(near[k])) ** 4 * (1 + 4 * share(near[k])),
      ),
    };
  }
}
