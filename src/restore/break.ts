// Where a scan and its restored whole part ways: what the scan has lost, and the faces that its breaking made.
import { oneRings } from '../mesh/adjacency.ts';
import { eachRegion, withoutSmallRegions } from '../mesh/field-regions.ts';
import { sizeOf } from '../mesh/measures.ts';
import { vertexAreas, type Mesh } from '../mesh/mesh.ts';
import { keepFaces } from '../mesh/subset.ts';
import { gather, indicesWhere, sum } from '../numeric/arrays.ts';
import { innerProduct } from '../numeric/eigen.ts';
import { add, distance, dot, norm, normalize, scale, vec3At, type Vec3 } from '../numeric/vec3.ts';
import {
  joinClouds,
  nearestFacing,
  pointCount,
  sampleRim,
  sampleSurface,
  subCloud,
  vertexCloud,
  type Cloud,
} from './cloud.ts';

/** Lengths are shares of the root of the whole's area. */
const NORMAL_REACH = 0.03;
/** So many points stand for a surface, which puts them 0.007 apart at most. */
const SAMPLES = 20_000;
/** Nothing counts as farther inside or outside the scan than `most`. A loss begins within `touch` of a rim, and goes `least` deep. */
const DEPTH = { most: 0.04, touch: 0.03, least: 0.02 };
/** A smaller share of the area goes with its surroundings. */
const SMALL_REGION = 0.003;
/**
 * A fracture face lies `off` the whole, mostly has one `facing`, and `ahead` of it is what the scan lacks. It has at `most` this
 * share of the scan, and `goesOn` as far as normals keep that cosine to its facing. The surface within `worn` of it has sunk
 * with its edge, and would pinch the whole.
 */
const FRACTURE = { off: 0.025, facing: 0.5, ahead: 0.06, most: 0.4, goesOn: 0.95, worn: 0.015 };

/** For each vertex of the whole, about how far it lies beyond the scan's break. It is negative on what was scanned. */
export function lossField(whole: Mesh, scan: Mesh): Float64Array {
  const size = sizeOf(whole);
  const own = vertexCloud(whole);
  const rim = sampleRim(scan, 0.003 * size);
  const most = DEPTH.most * size;
  if (pointCount(rim) === 0) return new Float64Array(pointCount(own)).fill(-most);
  const all = joinClouds(rim, sampleSurface(scan, SAMPLES));
  const met = subCloud(all, nearestFacing(own, all, NORMAL_REACH * size));
  const [misses, depths] = [gapsBetween(own, met), gapsToNearest(met, rim)];
  const field = misses.map((miss, k) =>
    dot(vec3At(own.normals, k), vec3At(met.normals, k)) < 0
      ? most
      : Math.min(most, miss - Math.min(most, depths[k])),
  );
  const smooth = withoutSmallRegions(whole, field, SMALL_REGION);
  const toRim = gapsToNearest(own, rim);
  // Where the whole only fits badly, or overhangs a natural rim a little, nothing is lost.
  for (const region of positiveRegions(whole, smooth)) {
    const isLoss =
      region.some((k) => toRim[k] < DEPTH.touch * size) && region.some((k) => toRim[k] > DEPTH.least * size);
    if (!isLoss) for (const vertex of region) smooth[vertex] *= -1;
  }
  return smooth;
}

/** The scan without the faces that close its breaks, also where their edges have worn round. */
export function withoutBreakFaces(scan: Mesh, whole: Mesh): Mesh {
  const size = sizeOf(whole);
  const offsetsOf = (from: Cloud, to: Cloud): Float64Array => {
    const met = subCloud(to, nearestFacing(from, to, NORMAL_REACH * size));
    return gapsBetween(from, met).map(
      (gap, k) =>
        Math.hypot(gap / size, NORMAL_REACH * distance(vec3At(from.normals, k), vec3At(met.normals, k))) -
        FRACTURE.off,
    );
  };
  const [own, model] = [vertexCloud(scan), sampleSurface(whole, SAMPLES / 2)];
  const areas = vertexAreas(scan);
  const total = sum(areas);
  const facingOf = (region: number[]): Vec3 =>
    region.map((k) => scale(vec3At(own.normals, k), areas[k])).reduce(add);
  const suspects = positiveRegions(
    scan,
    withoutSmallRegions(scan, offsetsOf(own, model), SMALL_REGION),
  ).filter((region) => {
    const area = sum(gather(areas, 1, region));
    return norm(facingOf(region)) > FRACTURE.facing * area && area < FRACTURE.most * total;
  });
  if (suspects.length === 0) return scan;
  const lacking = offsetsOf(model, sampleSurface(scan, SAMPLES));
  const rings = oneRings(scan.faces, areas.length);
  const gone = new Uint8Array(areas.length);
  for (const region of suspects) {
    const { points, normals } = subCloud(own, region);
    const ahead = { points: points.map((x, k) => x + FRACTURE.ahead * size * normals[k]), normals };
    const facingLoss = nearestFacing(ahead, model, 0).filter((k) => lacking[k] > 0);
    if (2 * facingLoss.length <= region.length) continue;
    // Breaking lays bare what was inside, so a process that stands out is bone, however badly it fits.
    if (heightOver({ points, normals }, model) > (FRACTURE.off / 2) * size) continue;
    // Where the face leaves the bone at a glancing angle it lies near the whole, but it still faces the same way.
    const facing = normalize(facingOf(region));
    for (const vertex of region) gone[vertex] = 1;
    for (const vertex of region)
      for (const next of rings.columns.subarray(rings.rowStart[vertex], rings.rowStart[vertex + 1]))
        if (!gone[next] && dot(vec3At(own.normals, next), facing) > FRACTURE.goesOn)
          gone[region[region.push(next) - 1]] = 1;
  }
  const onFaces = indicesWhere(gone.length, (vertex) => gone[vertex] === 1);
  if (onFaces.length === 0) return scan;
  const gaps = gapsToNearest(own, subCloud(own, onFaces));
  return keepFaces(scan, (face) =>
    vec3At(scan.faces, face).every((vertex) => gaps[vertex] > FRACTURE.worn * size),
  );
}

/** How far a patch stands out of the whole, on average. */
function heightOver(patch: Cloud, whole: Cloud): number {
  const { points, normals } = subCloud(whole, nearestFacing(patch, whole, 0));
  return (innerProduct(patch.points, normals) - innerProduct(points, normals)) / pointCount(patch);
}

/** The share of the scan that lies on the whole. */
export function shareExplained(scan: Mesh, whole: Mesh): number {
  const gaps = gapsToNearest(sampleSurface(scan, 1000), sampleSurface(whole, SAMPLES));
  const most = FRACTURE.off * sizeOf(whole);
  return gaps.filter((gap) => gap < most).length / gaps.length;
}

const gapsBetween = (from: Cloud, to: Cloud): Float64Array =>
  new Float64Array(pointCount(from)).map((_, k) => distance(vec3At(from.points, k), vec3At(to.points, k)));

const gapsToNearest = (from: Cloud, to: Cloud): Float64Array =>
  gapsBetween(from, subCloud(to, nearestFacing(from, to, 0)));

/** The connected sets of vertices on which a field is positive. */
function positiveRegions({ faces }: Mesh, field: Float64Array): number[][] {
  const regions: number[][] = [];
  eachRegion(
    oneRings(faces, field.length),
    (vertex) => field[vertex] > 0,
    (region) => regions.push(region),
  );
  return regions;
}
