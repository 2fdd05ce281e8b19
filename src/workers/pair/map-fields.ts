import type { MappedPoint } from '../../align/candidate.ts';
import { isDisk } from '../../disk/chart.ts';
import {
  carriedCoordinates,
  colourCoordinates,
  matchedColours,
  withoutLost,
} from '../../exports/pair/colours.ts';
import type { SideName } from '../../pair/side.ts';
import { normalsAt, residuals, signedDistances } from '../../exports/pair/residuals.ts';
import { vertexCorners } from '../../mesh/adjacency.ts';
import { positionsOf, vertexPoint, type Mesh } from '../../mesh/mesh.ts';
import { joined } from '../../numeric/joined.ts';
import { axesAbout } from '../../numeric/principal-axes.ts';
import { dot, vec3At } from '../../numeric/vec3.ts';
import type { Comparison } from '../../pair/compare.ts';
import { mapPoints, type DenseMap, type PointMap } from '../../pair/dense-map.ts';
import { ghostOf } from '../../restore/ghost.ts';
import { rootArea, type Surface } from '../../surface/surface.ts';

/** The dense map at each working vertex of one side. */
export interface VertexFields {
  /** x, y, z on the other surface. NaN without a counterpart, as are the distances. */
  images: Float64Array;
  colours: Uint8Array;
  /** See `Layer.checker`. */
  checker: Float32Array;
  /** In B's units. The signed distance is positive where A stands outside B. */
  residuals: Float32Array;
  signed: Float32Array;
  /** Some vertex has no counterpart. */
  incomplete: boolean;
}

export interface MapFields extends Record<SideName, VertexFields> {
  /** What a fragment lacks, in its coordinates. */
  lostPart: Mesh | null;
  /** Where the colour scales of both sides end. */
  reach: Record<'residuals' | 'signed', number>;
}

/** Checks along the radius of a disk, and along the root of any other surface's area. */
const CHECKS = { disk: 9, space: 30 };
/**
 * A colour scale ends at this quantile, so that a few extreme vertices do not flatten the rest, but not before this
 * share of the root of the area, so that the noise of a near copy does not look like a misfit.
 */
const SCALE_ENDS = { residuals: { share: 0.99, least: 0.01 }, signed: { share: 0.98, least: 0.004 } };
/** So many vertices are mapped between two looks at the worker's other questions. */
const BATCH = 4000;

/** Everything that the views draw from the map. */
export async function mapFields(
  a: Surface,
  b: Surface,
  comparison: Comparison,
  map: DenseMap,
): Promise<MapFields> {
  const { pose, partial } = comparison;
  const [ownA, ownB] = [a, b].map(({ mesh }) => Array.from(vertexCorners(mesh), vertexPoint));
  const [onB, onA] = [await inBatches(ownA, map.forward), await inBatches(ownB, map.backward)];
  const lattice = checkerLattice(a);
  const fieldsOf = (pointsOfA: MappedPoint[], pointsOfB: MappedPoint[], side: SideName): VertexFields => {
    const [placesOnA, placesOnB] = [placesOf(a, pointsOfA), placesOf(b, pointsOfB)];
    const coordinates = side === 'a' ? colourCoordinates(a).slice() : carriedCoordinates(a, pointsOfA);
    const checker = new Float32Array(4 * pointsOfA.length);
    const checks = positionsOf({ faces: a.mesh.faces, positions: lattice }, pointsOfA);
    for (let k = 0; k < pointsOfA.length; k++) {
      const lost = pointsOfA[k].lost ?? pointsOfB[k].lost;
      if (lost) coordinates[3 * k] = NaN;
      for (let axis = 0; axis < 3; axis++) checker[4 * k + axis] = checks[3 * k + axis];
      checker[4 * k + 3] = lost ? 0 : 1;
    }
    return {
      images: side === 'a' ? placesOnB : placesOnA,
      colours: matchedColours(coordinates),
      checker,
      residuals: new Float32Array(residuals(placesOnA, placesOnB, pose)),
      signed: new Float32Array(signedDistances(placesOnA, placesOnB, normalsAt(b, pointsOfB), pose)),
      incomplete: coordinates.some(Number.isNaN),
    };
  };
  const fields = { a: fieldsOf(ownA, onB, 'a'), b: fieldsOf(onA, ownB, 'b') };
  const [part, whole, { images }] = partial === 'a' ? [a, b, fields.b] : [b, a, fields.a];
  const reachOf = (name: keyof typeof SCALE_ENDS): number => {
    // Sorting puts NaN last.
    const sizes = joined(Float64Array, [fields.a[name], fields.b[name]]).map(Math.abs).sort();
    const last = sizes.findLastIndex(Number.isFinite);
    return Math.max(
      sizes[Math.round(SCALE_ENDS[name].share * last)] || 0,
      SCALE_ENDS[name].least * rootArea(b),
    );
  };
  return {
    ...fields,
    lostPart: partial && ghostOf(whole.mesh, part.mesh, { vertices: images, mirrored: comparison.mirrored }),
    reach: { residuals: reachOf('residuals'), signed: reachOf('signed') },
  };
}

async function inBatches(points: MappedPoint[], map: PointMap): Promise<MappedPoint[]> {
  const images: MappedPoint[] = [];
  for (let start = 0; start < points.length; start += BATCH) {
    await new Promise((resolve) => setTimeout(resolve));
    images.push(...mapPoints(map, points.slice(start, start + BATCH)));
  }
  return images;
}

const placesOf = ({ mesh }: Surface, points: MappedPoint[]): Float64Array =>
  withoutLost(positionsOf(mesh, points), points);

/** Each vertex's place among the checks: in the disk if there is one, or else in space, along the principal axes. */
function checkerLattice(surface: Surface): Float64Array {
  const { points, areas, scale } = surface;
  if (isDisk(surface))
    return points.map((_, k) => (k % 3 === 2 ? 0.5 : CHECKS.disk * surface.disk[k - Math.floor(k / 3)]));
  const axes = axesAbout([0, 0, 0], points, areas);
  const perUnit = (CHECKS.space * scale) / rootArea(surface);
  // The half keeps the faces of the cubes off a flat surface.
  return points.map((_, k) => 0.5 + perUnit * dot(vec3At(points, Math.floor(k / 3)), axes[k % 3]));
}
