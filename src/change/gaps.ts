// The distances between two scans at some of their vertices, and how a small motion changes them.
import { gather } from '../numeric/arrays.ts';
import { lazy } from '../numeric/memo.ts';
import { add, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { applyRigid, invertRigid, movedPoints, rotate, type Rigid } from '../numeric/rigid.ts';
import { composeRotations, rotationBy } from '../numeric/rotations.ts';
import { evenVertices, Foot, localNoise, ROUNDING, type Scan } from './scan.ts';
import { compiled } from '../numeric/compiled.ts';
import { findNearestFacing } from './scan.loops.ts';

/** A on B. A change of the whole surface leaves nothing in place, so two such changes are part of the model. */
export interface Placement extends Rigid {
  /** A is enlarged by this before it is moved, as a cast shrinks. */
  factor: number;
  /** The thickness that A has and B lacks everywhere. */
  layer: number;
}

export const place = (placement: Placement, point: Vec3): Vec3 =>
  applyRigid(placement, scale(point, placement.factor));

/** The vertices at which two scans are compared. */
export interface Samples {
  a: Scan;
  b: Scan;
  ofA: Uint32Array;
  ofB: Uint32Array;
}

/** In B's frame, those of A first. */
export const samplePoints = ({ a, b, ofA, ofB }: Samples, placement: Placement): Vec3[] => [
  ...Array.from(ofA, (vertex) => place(placement, vec3At(a.mesh.positions, vertex))),
  ...Array.from(ofB, (vertex) => vec3At(b.mesh.positions, vertex)),
];

/** A step is a turn, a shift, an enlargement and a layer, each as a length. */
export const STEP = { length: 8, rigid: [0, 1, 2, 3, 4, 5], factor: 6, layer: 7 };

export class Gaps {
  /** How many samples have a counterpart. The arrays hold those. */
  count = 0;
  readonly tried: number;
  /** How far A stands outside B, beyond the layer. */
  readonly values: Float64Array;
  /** What each part of a step adds to each value. */
  readonly slopes: Float64Array;
  readonly sags: Float64Array;
  /** Each one's place among the samples. */
  readonly places: Uint32Array;
  /** For every sample, the other scan's nearest vertex. */
  readonly feet: Uint32Array;
  /** Steps turn about this point of B's frame, with the size as their arm. */
  readonly centre: Vec3;
  readonly size: number;
  /** About the noise of two clean meshes like these. */
  readonly usualSag: number;

  /** `near` are the `feet` of a placement close by. */
  constructor(
    readonly samples: Samples,
    readonly placement: Placement,
    near?: ArrayLike<number>,
  ) {
    const { a, b, ofA, ofB } = samples;
    this.tried = ofA.length + ofB.length;
    [this.values, this.sags] = [new Float64Array(this.tried), new Float64Array(this.tried)];
    this.slopes = new Float64Array(STEP.length * this.tried);
    this.places = new Uint32Array(this.tried);
    this.feet = new Uint32Array(this.tried);
    this.size = Math.min(a.size, b.size);
    this.usualSag = a.usualSag + b.usualSag + ROUNDING * this.size;
    this.centre =
      ofA.length > 0 ? place(placement, vec3At(a.mesh.positions, ofA[0])) : vec3At(b.mesh.positions, ofB[0]);

    const { rotation, factor } = placement;
    const [onA, onB, back] = [new Foot(a), new Foot(b), invertRigid(placement)];
    ofA.forEach((vertex, k) => {
      const point = place(placement, vec3At(a.mesh.positions, vertex));
      const { distance, normal, sag, beyondRim } = onB.of(point, near?.[k]);
      this.feet[k] = onB.vertex;
      if (beyondRim) return;
      const own = rotate(rotation, vec3At(a.normals, vertex));
      this.add(k, point, distance, normal, own, sag);
    });
    ofB.forEach((vertex, k) => {
      const point = vec3At(b.mesh.positions, vertex);
      const { distance, normal, sag, beyondRim } = onA.of(
        scale(applyRigid(back, point), 1 / factor),
        near?.[ofA.length + k],
      );
      this.feet[ofA.length + k] = onA.vertex;
      if (beyondRim) return;
      const own = vec3At(b.normals, vertex);
      this.add(ofA.length + k, point, -factor * distance, rotate(rotation, normal), own, sag);
    });
  }

  private add(sample: number, point: Vec3, gap: number, normal: Vec3, own: Vec3, sag: number): void {
    const nx = normal[0], ny = normal[1], nz = normal[2]; // prettier-ignore
    // The far side of a thin wall is no counterpart.
    if (nx * own[0] + ny * own[1] + nz * own[2] < 0) return;
    const { centre, size, slopes } = this;
    const x = (point[0] - centre[0]) / size, y = (point[1] - centre[1]) / size, z = (point[2] - centre[2]) / size; // prettier-ignore
    const at = STEP.length * this.count;
    slopes[at] = y * nz - z * ny;
    slopes[at + 1] = z * nx - x * nz;
    slopes[at + 2] = x * ny - y * nx;
    slopes[at + 3] = nx;
    slopes[at + 4] = ny;
    slopes[at + 5] = nz;
    slopes[at + STEP.factor] = x * nx + y * ny + z * nz;
    slopes[at + STEP.layer] = -1;
    this.values[this.count] = gap - this.placement.layer;
    this.sags[this.count] = sag;
    this.places[this.count++] = sample;
  }

  /** The noise at a sample. */
  noiseAt(k: number, noise: number): number {
    return localNoise(noise, this.sags[k], this.usualSag);
  }

  readonly noise = lazy(() =>
    Math.max(peakSpread(this.values.subarray(0, this.count)), ROUNDING * this.size),
  );

  /** A sample's value after a step, as far as the slopes tell. */
  valueAfter(k: number, step: Float64Array): number {
    let value = this.values[k];
    for (let i = 0; i < STEP.length; i++) value += this.slopes[STEP.length * k + i] * step[i];
    return value;
  }

  /** For each sample, from 1 if it agrees to 0 if it stands out of this noise or has no counterpart. */
  agreement(noise: number): Float64Array {
    const agreement = new Float64Array(this.tried);
    for (let k = 0; k < this.count; k++)
      agreement[this.places[k]] = 1 / (1 + (this.values[k] / (2.5 * this.noiseAt(k, noise))) ** 4);
    return agreement;
  }

  /** The placement after a step. */
  after(step: Float64Array): Placement {
    const { rotation, shift, factor, layer } = this.placement;
    const turn = rotationBy(scale(vec3At(step, 0), 1 / this.size));
    const growth = 1 + step[STEP.factor] / this.size;
    const swung = scale(rotate(turn, subtract(shift, this.centre)), growth);
    return {
      rotation: composeRotations(turn, rotation),
      shift: add(add(swung, this.centre), vec3At(step, 1)),
      factor: growth * factor,
      layer: layer + step[STEP.layer],
    };
  }
}

/** The spread of the peak at 0, however many values lie far from it. Infinity if there are none. */
export function peakSpread(values: Float64Array): number {
  const sizes = values.map(Math.abs).sort();
  // From the nearest fifth outwards, to the median of those within 2.5 spreads. The divisors are a normal curve's.
  let spread = (sizes[Math.floor(0.2 * sizes.length)] ?? Infinity) / 0.253;
  for (let round = 0, within = 0; round < 8 && spread < Infinity; round++) {
    while (within < sizes.length && sizes[within] <= 2.5 * spread) within++;
    while (within > 0 && sizes[within - 1] > 2.5 * spread) within--;
    spread = sizes[within >> 1] / 0.665;
  }
  return spread;
}

/** One vertex in so many is looked at for a rough foot. */
const SPARSE = 16;

/** Feet to walk from, without the cost of a search tree: for each sample the nearest of a few vertices that face its way. */
export function roughFeet({ a, b, ofA, ofB }: Samples, motion: Rigid): number[] {
  const feet = (from: Scan, vertices: Uint32Array, to: Scan, onto: Rigid): number[] => {
    if (vertices.length === 0) return [];
    const few = evenVertices(to.areas, Math.ceil(to.areas.length / SPARSE));
    const [points, normals] = [gather(to.mesh.positions, 3, few), gather(to.normals, 3, few)];
    const seekers = movedPoints(onto, gather(from.mesh.positions, 3, vertices));
    const facings = movedPoints(
      { rotation: onto.rotation, shift: [0, 0, 0] },
      gather(from.normals, 3, vertices),
    );
    const nearest = new Int32Array(vertices.length);
    compiled({ findNearestFacing })(seekers, facings, points, normals, nearest);
    return Array.from(nearest, (place) => few[place]);
  };
  return [...feet(a, ofA, b, motion), ...feet(b, ofB, a, invertRigid(motion))];
}
