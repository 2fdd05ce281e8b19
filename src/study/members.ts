import { specimenName } from '../formats/file-name.ts';
import { memoize } from '../numeric/memo.ts';
import type { Vec3 } from '../numeric/vec3.ts';
import { digest } from './digest.ts';
import type { Attachment, FoundPatch, Hash, Point, SchemeLandmark, Specimen, Study } from './study.ts';

/** A specimen as it is compared: whole, cut, or by its patch of the region. */
export interface Member {
  name: string;
  /** Where its points are kept. */
  scan: Hash;
  mesh: Attachment;
  beyond: Vec3[];
  /** The outline, if the mesh is a patch. */
  region?: Hash;
}

export const nameOf = ({ scan }: Specimen): string => specimenName(scan.file.name);

/** What no two specimens of a study share. */
export const placeOf = (specimen: Specimen): string => specimen.side ?? nameOf(specimen).toLowerCase();

export const memberOf = memoize((specimen: Specimen): Member => ({
  name: nameOf(specimen),
  scan: specimen.scan.hash,
  mesh: specimen.cut?.kept ?? specimen.scan,
  beyond: specimen.cut?.beyond ?? [],
}));

/** A patch holds for as long as the maps that carried it do. Those do not depend on `size`. */
export const patchKey = ({ options: { settings, pseudolandmarks } }: Study, { name, mesh }: Member): string =>
  digest([name, mesh.hash, { ...settings, size: undefined }, pseudolandmarks]);

/** The patches that hold for the present specimens, by their names. */
export function patchesOf(study: Study): Map<string, FoundPatch> {
  const found = new Map(study.region?.patches?.map((patch) => [patch.of, patch]));
  const members = found.size > 0 ? study.specimens.map(memberOf) : [];
  const patches = members.flatMap((member) => found.get(patchKey(study, member)) ?? []);
  return new Map(patches.map((patch) => [patch.name, patch]));
}

export function membersOf(study: Study, byRegion = false): Member[] {
  const wholes = study.specimens.map(memberOf);
  if (!byRegion) return wholes;
  const [patches, region] = [patchesOf(study), study.region?.outline.patch.hash];
  return wholes.flatMap(({ name, scan }) => {
    const mesh = patches.get(name)?.file;
    return mesh ? { name, scan, mesh, beyond: [], region } : [];
  });
}

/** The landmarks of the whole specimens, or those of an outline's patches. */
export const landmarksOf = ({ scheme }: Pick<Study, 'scheme'>, region?: Hash): SchemeLandmark[] =>
  scheme.filter((landmark) => !landmark.deleted && landmark.region === region);

export const samePlace = (p?: Vec3 | null, q?: Vec3 | null): boolean =>
  p && q ? p.every((x, axis) => x === q[axis]) : p === q;

/** A landmark as it counts on a member: where its place is cut away, it is missing. */
export function pointOn(
  { points }: Pick<Study, 'points'>,
  { scan, beyond }: Member,
  { id }: Pick<SchemeLandmark, 'id'>,
): Point {
  const point = points[scan]?.[id] ?? {};
  const isBeyond = (position?: Vec3 | null): boolean => beyond.some((place) => samePlace(place, position));
  if (!isBeyond(point.given) && !isBeyond(point.checked)) return point;
  const given = isBeyond(point.given) ? null : point.given;
  const checked = isBeyond(positionOf(point)) ? null : point.checked;
  return { ...point, given, checked };
}

/** Undefined if neither a file nor the user has spoken of it. */
export const positionOf = ({ given, checked }: Point): Vec3 | null | undefined =>
  checked === undefined ? given : checked;

/** Every place that is kept for a scan. */
export const positionsOn = ({ points }: Study, scan: Hash): Vec3[] =>
  Object.values(points[scan] ?? {})
    .flatMap(({ given, checked }) => [given, checked])
    .filter((position) => !!position);

/** How many points of the present specimens were placed, accepted or marked as missing by hand. */
export function countChecked({ specimens, points }: Study): number {
  const scans = [...new Set(specimens.map(({ scan }) => scan.hash))];
  return scans
    .flatMap((scan) => Object.values(points[scan] ?? {}))
    .filter(({ checked }) => checked !== undefined).length;
}
