// The rigid motion of what did not change. Any spot may be such, so each of a dozen is fitted alone, and then grown.
import type { Mesh } from '../mesh/mesh.ts';
import { turnOver } from '../mesh/repair/winding.ts';
import { argMax, indices, leastBy, sum } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { applyRigid, centroid, rotate, type Rigid } from '../numeric/rigid.ts';
import { distance, dot, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { bestFit, cellMeans, looseness, narrowed, polished, settled, type Overall } from './descent.ts';
import { Gaps, peakSpread, place, roughFeet, samplePoints, type Placement, type Samples } from './gaps.ts';
import { evenVertices, Foot, scanOf, type Scan } from './scan.ts';

export interface Registration {
  placement: Placement;
  /** What was fitted beside the motion. */
  overall: Overall;
  /** The spread of the gaps where the scans agree. */
  noise: number;
  /** The share of the overlap that agrees, as closely as two scans of one specimen do. 0 if none does. */
  agreeing: number;
  /** Why the pose may be wrong although they agree: too little does, that could slide, or another part agrees otherwise. */
  doubt: 'little' | 'loose' | 'rival' | null;
}

/** Samples in the search, in each of its spots, on each surface to check it and on each full scan, with so many to a cell. */
const SAMPLES = { search: 300, spots: 12, spot: 30, check: 1200, full: 3000, cell: 16 };
/** So many spots are grown at most. */
const GROWN = 4;

/**
 * As shares of a specimen's length. A spot fits to within `spot`, or within `sags` times the meshes' sag, and the whole
 * to within `noise`. The likest individuals leave 0.004 (left and right hips, mice of related strains) or more.
 */
const ONE_SPECIMEN = { spot: 0.0012, sags: 2.2, noise: 0.002, share: 0.15 };
/**
 * Two scanners warp a specimen differently. As shares of its length, `any` such smooth difference may pass for noise,
 * and up to `most` where no more than `otherSign` of the area has changed the other way than the rest.
 */
const SMOOTH = { any: 0.0005, most: 0.0012, otherSign: 0.04 };
/** A change of the whole surface must make so many times as much agree. A cast shrinks by no more than `factor`. */
const OVERALL = { gain: 1.25, factor: 0.03 };
/**
 * A pose is in doubt where less than `share` agrees; or where less than `most` does, and the noise is `blur` times a
 * spot's, since a slope of wear then passes for noise; or where a rival has `rival` times as much for itself alone.
 */
const DOUBT = { share: 0.3, most: 0.75, blur: 2.2, rival: 0.5, rivalShare: 0.15 };
/** The `looseness` of a surface that slides, and the error of the pose, as a share of A's size, that is too much. */
const LOOSE = { looseness: 60, error: 0.001 };

const NONE = new Uint32Array();
const asPlacement = (motion: Rigid): Placement => ({ ...motion, factor: 1, layer: 0 });

interface Spot {
  /** Its samples' places in the search. */
  places: number[];
  placement: Placement;
  misfit: number;
}

/** Two working meshes, laid together by least squares from the best of some rough motions. */
export class Search {
  private readonly plain: Gaps;
  private readonly spots: Spot[];

  /** `length` is what tolerances are shares of. With a `reference`, a weight for each vertex of A, only that is fitted. */
  constructor(
    a: Scan,
    b: Scan,
    starts: Rigid[],
    private readonly length: number,
    private readonly reference?: Float64Array,
  ) {
    const isOnA = !!reference || a.size <= b.size;
    const vertices = evenVertices(reference ?? (isOnA ? a : b).areas, SAMPLES.search);
    const samples = { a, b, ofA: isOnA ? vertices : NONE, ofB: isOnA ? NONE : vertices };
    const tried = starts.map((start) => new Gaps(samples, asPlacement(start), roughFeet(samples, start)));
    const first = leastBy(tried, (gaps) => misfitOf(gaps) * (gaps.tried / gaps.count) ** 2);
    this.plain = bestFit(first, 2);
    this.spots = spotsOf(this.plain);
  }

  /** The quick question. Two individuals nearly always fail it, and two scans of one specimen never do. */
  mayBeOneSpecimen(): boolean {
    const { plain, spots, length } = this;
    const limit = Math.max(ONE_SPECIMEN.spot * length, ONE_SPECIMEN.sags * plain.usualSag);
    return spots[0].misfit < limit || misfitOf(bestFit(plain, 1, 'layer')) < limit;
  }

  /** Where nothing agrees, it is the plain best fit. */
  registration(): Registration {
    const { spots, length } = this;
    // With exact feet, since a walk that has once stopped short stays there.
    const plain = bestFit(new Gaps(this.plain.samples, this.plain.placement), 1);
    const rigid = this.candidates(plain);
    const overall = (['layer', 'factor'] as const)
      .map((also) => ({ also, gaps: settled(bestFit(plain, 2, also), 2, also) }))
      .filter(({ gaps }) => Math.abs(gaps.placement.factor - 1) < OVERALL.factor && !this.reference);
    const all = [...rigid.map((gaps) => ({ also: undefined, gaps })), ...overall];
    const common = Math.max(Math.min(...all.map(({ gaps }) => gaps.noise())), plain.usualSag / 2);
    const { also, gaps } = leastBy(
      all,
      ({ also, gaps }) => -sum(gaps.agreement(common)) / (also ? OVERALL.gain : 1),
    );

    const noise = gaps.noise();
    const agreement = gaps.agreement(noise);
    const agreeing = sum(agreement) / gaps.count;
    const agrees = noise < ONE_SPECIMEN.noise * length && sum(agreement) > ONE_SPECIMEN.share * gaps.tried;
    if (!agrees || !(this.reference ?? isOnlyNoise(gaps, also, length))) return this.bestFit(plain);
    const isBlurred = noise > DOUBT.blur * Math.max(spots[0].misfit, plain.usualSag);
    const isRival = (other: Gaps): boolean => {
      const lead = other.agreement(noise).map((own, k) => own - agreement[k]);
      const [its, ours] = [1, -1].map((sign) => sum(lead.map((by) => Math.max(0, sign * by))));
      return its > DOUBT.rivalShare * gaps.count && its > DOUBT.rival * ours;
    };
    const doubts = {
      little: agreeing < (isBlurred ? DOUBT.most : DOUBT.share),
      loose: isLoose(gaps, sum(agreement)),
      rival: !also && rigid.some(isRival),
    };
    const doubt = (['little', 'loose', 'rival'] as const).find((name) => doubts[name]) ?? null;
    return { placement: gaps.placement, overall: also, noise, agreeing, doubt };
  }

  private bestFit(plain: Gaps): Registration {
    const gaps = settled(bestFit(plain, 4), 2);
    const doubt = this.reference && looseness(gaps) > LOOSE.looseness ? 'loose' : null;
    return { placement: gaps.placement, overall: undefined, noise: gaps.noise(), agreeing: 0, doubt };
  }

  /** As if material was only lost, as if it was only gained, and from the spots that neither has made agree. */
  private candidates(plain: Gaps): Gaps[] {
    const { spots } = this;
    const found = [1, -1].map((sign) => settled(narrowed(plain, 5, 1.5 * misfitOf(plain), sign), 2));
    for (const { places, placement, misfit } of spots) {
      if (found.length === 2 + GROWN || !(misfit < 4 * Math.max(spots[0].misfit, plain.usualSag))) break;
      const holds = (gaps: Gaps): boolean => {
        const agreement = gaps.agreement(Math.max(misfit, plain.usualSag));
        return sum(places.map((k) => agreement[k])) > 0.8 * places.length;
      };
      if (found.length > 2 && found.some(holds)) continue;
      found.push(
        settled(narrowed(new Gaps(plain.samples, placement), 3, 3 * Math.max(misfit, plain.usualSag)), 2),
      );
    }
    return found;
  }
}

/**
 * Two very like individuals also agree in places, where the one surface passes through the other. But their gaps there
 * are smooth, so the mean of a cell does not take them away, and the rest has both signs.
 */
function isOnlyNoise({ samples: { a, b }, placement }: Gaps, also: Overall, length: number): boolean {
  const samples = {
    a,
    b,
    ofA: evenVertices(a.areas, SAMPLES.check),
    ofB: evenVertices(b.areas, SAMPLES.check),
  };
  const cells = cellsOf(samples, placement);
  const gaps = polished(new Gaps(samples, placement), 1, cells, also);
  const noise = gaps.noise();
  const means = cellMeans(gaps, cells, (k) => gaps.values[k]).filter(Number.isFinite);
  const smooth = peakSpread(means);
  if (smooth > SMOOTH.most * length) return false;
  if (smooth < Math.max(SMOOTH.any * length, noise / 2, gaps.usualSag)) return true;
  const shares = [1, -1].map(
    (sign) => means.filter((mean) => sign * mean > 3 * smooth).length / means.length,
  );
  return Math.min(...shares) < SMOOTH.otherSign;
}

function isLoose(gaps: Gaps, agreeing: number): boolean {
  const loose = looseness(gaps);
  // A small reference has the same vertex among its samples many times.
  const distinct = Math.min(agreeing, new Set([...gaps.samples.ofA, ...gaps.samples.ofB]).size);
  return (
    loose > LOOSE.looseness ||
    (loose * gaps.noise()) / Math.sqrt(distinct) > LOOSE.error * gaps.samples.a.size
  );
}

/** About the spread of the gaps, but for a few wild ones. */
const misfitOf = ({ values, count }: Gaps): number =>
  values.slice(0, count).map(Math.abs).sort()[Math.floor(0.7 * count)] ?? Infinity;

/** Spread over the samples, each fitted alone. The best comes first. */
function spotsOf({ samples, placement, feet }: Gaps): Spot[] {
  const points = samplePoints(samples, placement);
  const apart = points.map(() => Infinity);
  const spots = indices(SAMPLES.spots).map((): Spot => {
    const centre = points[argMax(apart)];
    const distances = points.map((point) => distance(point, centre));
    distances.forEach((length, k) => (apart[k] = Math.min(apart[k], length)));
    const places = indices(points.length)
      .sort((p, q) => distances[p] - distances[q])
      .slice(0, SAMPLES.spot);
    const [ofA, ofB] = [samples.ofA, samples.ofB].map((all) =>
      all.length > 0 ? Uint32Array.from(places, (k) => all[k]) : all,
    );
    const gaps = bestFit(
      new Gaps(
        { ...samples, ofA, ofB },
        placement,
        places.map((k) => feet[k]),
      ),
      2,
    );
    return {
      places,
      placement: gaps.placement,
      misfit: gaps.count < 0.7 * gaps.tried ? Infinity : misfitOf(gaps),
    };
  });
  return spots.sort((p, q) => p.misfit - q.misfit || 0);
}

/** The registration on the full scans, from both sides, so that the sag of the one's faces cancels the other's. */
export function refine(
  a: Scan,
  b: Scan,
  found: Registration,
  reference?: Float64Array,
): { motion: Rigid; noise: number } {
  const { placement, overall, agreeing } = found;
  const ofA = evenVertices(reference ?? a.areas, SAMPLES.full);
  const ofB = reference
    ? counterparts(new Gaps({ a, b, ofA, ofB: NONE }, placement))
    : evenVertices(b.areas, SAMPLES.full);
  const samples: Samples = { a, b, ofA, ofB };
  const start = new Gaps(samples, placement);
  const gaps = agreeing > 0 ? polished(start, 4, cellsOf(samples, placement), overall) : settled(start, 4);
  // A cast that has shrunk is laid centre on centre.
  const { rotation } = gaps.placement;
  const centre = centroid(a.mesh.positions, a.areas);
  const motion = { rotation, shift: subtract(place(gaps.placement, centre), rotate(rotation, centre)) };
  // Between two individuals all differs, and only the meshes tell what is noise.
  return { motion, noise: Math.min(gaps.noise(), agreeing > 0 ? Infinity : 2 * gaps.usualSag) };
}

const counterparts = ({ places, count, feet }: Gaps): Uint32Array =>
  places.slice(0, count).map((k) => feet[k]);

function cellsOf(samples: Samples, placement: Placement): Uint32Array {
  const points = Float64Array.from(samplePoints(samples, placement).flat());
  const cells = new Uint32Array(points.length / 3);
  const apart = new Float64Array(cells.length).fill(Infinity);
  for (let cell = 0; cell < cells.length / SAMPLES.cell; cell++) {
    const [x, y, z] = vec3At(points, argMax(apart));
    for (let k = 0; k < cells.length; k++) {
      const squared = (points[3 * k] - x) ** 2 + (points[3 * k + 1] - y) ** 2 + (points[3 * k + 2] - z) ** 2;
      if (squared >= apart[k]) continue;
      apart[k] = squared;
      cells[k] = cell;
    }
  }
  return cells;
}

const turnedOver = memoize((mesh: Mesh): Mesh => turnOver(mesh));

/** A's scan, facing as B does. A nearly flat surface does not show which side is its outside. */
export function facingAlike(mesh: Mesh, b: Scan, motion: Rigid): Scan {
  const [a, foot] = [scanOf(mesh), new Foot(b)];
  const votes = Array.from(evenVertices(a.areas, 40), (vertex) => {
    const own: Vec3 = rotate(motion.rotation, vec3At(a.normals, vertex));
    const { normal, distance, beyondRim } = foot.of(applyRigid(motion, vec3At(mesh.positions, vertex)));
    return beyondRim ? 0 : dot(own, normal) / (Math.abs(distance) + 0.02 * b.size);
  });
  return sum(votes) < 0 ? scanOf(turnedOver(mesh)) : a;
}
