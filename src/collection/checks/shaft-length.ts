import { greatest, group, least, max, sum } from 'd3-array';
import type { Plane } from '../../mesh/cut.ts';
import { boundaryLoops } from '../../mesh/half-edges.ts';
import { extentAlong, loopCentre, loopNormal, sizeOf } from '../../mesh/measures.ts';
import { faceCount, faceNormal, positionOf, vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { gather, indices } from '../../numeric/arrays.ts';
import { memoize } from '../../numeric/memo.ts';
import { applyRigid, centroid, fitSimilarity, invertRigid, rotate } from '../../numeric/rigid.ts';
import { add, cross, dot, norm, normalize, scale, subtract, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { check, type Check } from './check.ts';
import { closestOn, moved } from './closest.ts';

/** As shares of the root of the area: how flat a cut is, and its least radius. */
const CUT = { flat: 0.004, radius: 0.04 };
/** A shaft is at least so many times as long as its cut is wide. A crown or a face is not. */
const SHAFT = 1.5;
/** For one width from its cut, a shaft is at most so many times as wide. Femora reach 2, and a flat facet on a crown 4 or more. */
const FLARE = 3;
/** The pose comes from this share of the length, at the far end, which no cut has touched. */
const FAR_END = 0.55;
const STEPS = 20;
/** Cuts differ when they spread over this share of the length. */
const DIFFERENT = 0.1;

/** A flat end, open or capped. The normal points into the shaft. */
interface FlatEnd {
  centre: Vec3;
  normal: Vec3;
  radius: number;
  length: number;
}

/** Where a specimen's cut lies on a reference, when their far ends are laid together. */
export interface ShaftEnd {
  /** As shares of the reference's length: how much shorter it is, and how much of the reference its cut's rim takes off. */
  shorter: number;
  cleared: number;
  /** In its own coordinates: the reference's cut, and how far that moves for the reference's whole length. */
  plane: Plane;
  length: number;
}

/** Null unless the surface is a shaft with one flat end. */
export const flatEndOf = memoize((mesh: Mesh): FlatEnd | null => {
  const size = sizeOf(mesh);
  const ends = [...openEnds(mesh), ...cappedEnds(mesh, CUT.flat * size)].flatMap(({ centre, area }) => {
    const [low, high] = extentAlong(mesh.positions, normalize(area)).map(
      (x) => x - dot(centre, normalize(area)),
    );
    const [radius, length] = [Math.sqrt(norm(area) / Math.PI), Math.max(high, -low)];
    const isEnd = Math.min(high, -low) < 2 * CUT.flat * size && radius > CUT.radius * size;
    const normal = scale(normalize(area), high > -low ? 1 : -1);
    const end = { centre, normal, radius, length };
    return isEnd && length > SHAFT * 2 * radius && isCrossSection(mesh, end) ? end : [];
  });
  return ends.length === 1 ? ends[0] : null;
});

const isCrossSection = (mesh: Mesh, { centre, normal, radius }: FlatEnd): boolean =>
  indices(vertexCount(mesh)).every((vertex) => {
    const offset = subtract(vec3At(mesh.positions, vertex), centre);
    return dot(offset, normal) > 2 * radius || norm(cross(offset, normal)) < FLARE * radius;
  });

/** A flat piece: its centre, and its normal at the length of its area. */
interface Facet {
  centre: Vec3;
  area: Vec3;
}

function openEnds(mesh: Mesh): Facet[] {
  const { positions } = mesh;
  return boundaryLoops(mesh).map((loop) => ({
    centre: loopCentre(positions, loop),
    area: loopNormal(positions, loop),
  }));
}

/** The two largest sets of faces that lie in one plane. Rounding may part a set, so each gathers its faces anew. */
function cappedEnds(mesh: Mesh, tolerance: number): Facet[] {
  let faces = indices(faceCount(mesh)).map((face) => {
    const area = scale(faceNormal(mesh, face), 0.5);
    return {
      area,
      normal: normalize(area),
      centre: positionOf(mesh, { face, weights: [1 / 3, 1 / 3, 1 / 3] }),
    };
  });
  return [0, 1].flatMap(() => {
    const planes = group(faces, ({ normal }) => normal.map((x) => Math.round(200 * x)).join());
    const largest = greatest(planes.values(), (own) => sum(own, ({ area }) => norm(area)));
    const seed = largest && greatest(largest, ({ area }) => norm(area));
    if (!seed) return [];
    const isCap = ({ normal, centre }: (typeof faces)[number]): boolean =>
      dot(normal, seed.normal) > 0.999 &&
      Math.abs(dot(subtract(centre, seed.centre), seed.normal)) < tolerance;
    const cap = faces.filter(isCap);
    faces = faces.filter((face) => !isCap(face));
    const area = cap.map((face) => face.area).reduce(add, [0, 0, 0]);
    return {
      centre: centroid(
        cap.flatMap(({ centre }) => centre),
        cap.map((face) => norm(face.area)),
      ),
      area,
    };
  });
}

/** `points` lie on the mesh, and `partners` are where the map puts them on the reference. That map slides cut onto cut. */
export function shaftEndOf(
  mesh: Mesh,
  reference: Mesh,
  points: Float64Array,
  partners: Float64Array,
  mirrored: boolean,
): ShaftEnd | null {
  const [own, theirs] = [flatEndOf(mesh), flatEndOf(reference)];
  if (!own || !theirs) return null;
  const far = indices(points.length / 3).filter(
    (k) => dot(subtract(vec3At(points, k), own.centre), own.normal) > (1 - FAR_END) * own.length,
  );
  const sources = gather(points, 3, far);
  let motion = fitSimilarity(sources, gather(partners, 3, far), { mirrored });
  for (let step = 0; step < STEPS; step++)
    motion = fitSimilarity(sources, closestOn(reference, sources, motion), { mirrored });
  const shorter = dot(subtract(moved(motion, own.centre), theirs.centre), theirs.normal) / theirs.length;
  const back = invertRigid(motion);
  const normal = rotate(back.rotation, theirs.normal);
  const length = theirs.length / motion.scale;
  return {
    shorter,
    cleared: shorter + (own.radius * norm(cross(normal, own.normal))) / length,
    plane: { normal, offset: dot(normal, applyRigid(back, theirs.centre)) / motion.scale },
    length,
  };
}

/** If the cuts differ, one check for each specimen, with one message, and with the plane that leaves what all have. */
export function shaftChecks(names: string[], ends: Map<number, ShaftEnd>): Check[] {
  const [shortest, longest] = [
    greatest(ends, ([, end]) => end.shorter),
    least(ends, ([, end]) => end.shorter),
  ];
  if (!shortest || !longest || shortest[1].shorter - longest[1].shorter < DIFFERENT) return [];
  const longer = (1 - longest[1].shorter) / (1 - shortest[1].shorter) - 1;
  const message =
    `The specimens end in a cut at different places: for the size of its other end, ${names[longest[0]]} is ${Math.round(100 * longer)}% longer than ${names[shortest[0]]}. ` +
    'That counts as a difference in shape. Trim them to what all of them have (--trim), or compare a region (--region).';
  const depth = (max(ends.values(), ({ cleared }) => cleared) ?? 0) + 2 * CUT.flat;
  return [...ends].map(([specimen, { plane, length }]) =>
    check(specimen, 'shaft-length', message, { plane: { ...plane, offset: plane.offset + depth * length } }),
  );
}
