// Joins a scan to the part that it has lost: bridges across the gap between their rims, and then closes the holes between the bridges.
import { sort } from 'd3-array';
import { cutAtZero } from '../mesh/cut.ts';
import { boundaryLoops, next, openEdges } from '../mesh/half-edges.ts';
import { loopArea, loopLength, sizeOf } from '../mesh/measures.ts';
import { vertexCount, type Mesh } from '../mesh/mesh.ts';
import { openingsOf } from '../mesh/openings.ts';
import { fillHoles } from '../mesh/repair/holes.ts';
import { RepairLog } from '../mesh/repair/log.ts';
import { splitNonManifold } from '../mesh/repair/manifold.ts';
import { splitLongEdges } from '../mesh/repair/split-edges.ts';
import { compact, extended } from '../mesh/subset.ts';
import { add, distance, dot, norm, normalize, scale, subtract, vec3At } from '../numeric/vec3.ts';
import { lossField } from './break.ts';
import { nearestFacing, subCloud, type Cloud } from './cloud.ts';

/**
 * As shares of the root of the whole's area: the lost part's longest edge, the gap that it leaves to the scan, the longest
 * bridge, and the longest way round a hole between two bridges.
 */
const SEAM = { edge: 0.02, gap: 0.005, bridge: 0.03, hole: 0.3 };

/** A natural rim spans more than this share of the area. */
const NATURAL_RIM = 0.004;

export interface Joined {
  mesh: Mesh;
  /** The first so many vertices are the scan's own, where they were. The others are inferred. */
  scanned: number;
}

/** What the scan lacks of the whole, up to `gap` from the break. */
export function lostPartOf(whole: Mesh, scan: Mesh, gap = 0): Mesh {
  const size = sizeOf(whole);
  const fine = splitLongEdges(whole, SEAM.edge * size);
  const field = lossField(fine, scan).map((depth) => depth - gap * size);
  return cutAtZero(fine, field, size);
}

/** The openings that belong to a shape, such as a crown's rim or the end of a trimmed shaft. */
function naturalRims(whole: Mesh): number {
  const least = NATURAL_RIM * sizeOf(whole) ** 2;
  return openingsOf(whole).filter(({ fan }) => norm(fan.reduce(add)) > least).length;
}

/** The result has no opening but the whole's natural rims. */
export function joinAtBreak(whole: Mesh, intact: Mesh): Joined {
  const { mesh, scanned } = bridged(whole, intact);
  const loops = sort(boundaryLoops(mesh), (loop) => -loopArea(mesh.positions, loop));
  return { mesh: fillHoles(mesh, loops.slice(naturalRims(whole))), scanned };
}

/** Adds what the scan lacks of another broken surface. What both lack stays open. */
export function joinPart(part: Mesh, intact: Mesh): Joined {
  const { mesh, scanned } = bridged(part, intact);
  const longest = SEAM.hole * sizeOf(part);
  const isSeam = (loop: number[]): boolean =>
    loop.some((vertex) => vertex < scanned) &&
    loop.some((vertex) => vertex >= scanned) &&
    loopLength(mesh.positions, loop) < longest;
  return { mesh: fillHoles(mesh, boundaryLoops(mesh).filter(isSeam)), scanned };
}

/** A scan that is manifold already keeps its vertices' numbers. */
function bridged(source: Mesh, intact: Mesh): Joined {
  const scan = compact(splitNonManifold(intact, new RepairLog()));
  const patch = compact(splitNonManifold(lostPartOf(source, scan, SEAM.gap), new RepairLog()));
  const scanned = vertexCount(scan);
  const both = extended(
    scan,
    Array.from(patch.positions),
    Array.from(patch.faces, (vertex) => vertex + scanned),
  );
  return { mesh: extended(both, [], bridges(both, scanned, SEAM.bridge * sizeOf(source))), scanned };
}

/** Two triangles between each open edge of the scan and of the patch that are each other's nearest. No two bridges share a vertex. */
function bridges({ positions, faces }: Mesh, scanned: number, longest: number): number[] {
  const edges = Array.from(openEdges(faces), (edge) => [faces[edge], faces[next(edge)]]);
  const ofScan = edges.filter(([from]) => from < scanned);
  const ofPatch = edges.filter(([from]) => from >= scanned);
  if (ofScan.length === 0 || ofPatch.length === 0) return [];
  // Rims that meet run against each other.
  const cloudOf = (some: number[][], sense: number): Cloud => {
    const ends = some.map((edge) => edge.map((vertex) => vec3At(positions, vertex)));
    return {
      points: Float64Array.from(ends.flatMap(([from, to]) => scale(add(from, to), 0.5))),
      normals: Float64Array.from(ends.flatMap(([from, to]) => scale(normalize(subtract(to, from)), sense))),
    };
  };
  const [own, other] = [cloudOf(ofScan, 1), cloudOf(ofPatch, -1)];
  const [there, back] = [nearestFacing(other, own, longest / 10), nearestFacing(own, other, longest / 10)];
  const met = subCloud(own, there);
  const used = new Set<number>();
  return ofPatch.flatMap(([c, d], k) => {
    const [a, b] = ofScan[there[k]];
    const fits =
      back[there[k]] === k &&
      dot(vec3At(other.normals, k), vec3At(met.normals, k)) > 0.5 &&
      distance(vec3At(other.points, k), vec3At(met.points, k)) < longest;
    if (!fits || [a, b, c, d].some((vertex) => used.has(vertex))) return [];
    for (const vertex of [a, b, c, d]) used.add(vertex);
    return [b, a, d, d, c, b];
  });
}
