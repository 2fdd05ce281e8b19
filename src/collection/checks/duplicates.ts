import { locatorOf } from '../../mesh/locator.ts';
import { positionOf } from '../../mesh/mesh.ts';
import { someOf } from '../../mesh/wording.ts';
import { gather, indices } from '../../numeric/arrays.ts';
import { applyRigid, fitRigid, type Rigid } from '../../numeric/rigid.ts';
import { distance, norm, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import type { Alignment } from '../../pair/alignment.ts';
import { laidPair } from '../../pair/laid-pair.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Specimen } from '../result.ts';
import { check, type Check } from './check.ts';

/** Pairs that are farther apart than this Procrustes distance are not looked at. Copies come to 0.006 at most. */
export const COPIES_WITHIN = 0.012;
/** The RMS gap, as a share of the RMS radius, under which two surfaces are one. */
const SAME_SURFACE = 0.004;
const STEPS = 6;

/** Whether B is A again, however it has been moved, mirrored, scaled or triangulated. */
export const isCopy = (a: Surface, b: Surface, alignment: Alignment): boolean =>
  rigidGap(a, b, alignment) < SAME_SURFACE;

/** What closest-point steps leave between one's nodes and the other's surface. Unlike the map, that ignores the triangulation. */
export function rigidGap(one: Surface, other: Surface, alignment: Alignment): number {
  const { first: a, second: b, there } = laidPair(one, other, alignment);
  const { mirrored } = alignment;
  const { masses } = a.nodes;
  const rms = (value: (node: number) => number): number =>
    Math.sqrt(masses.reduce((total, mass, node) => total + mass * value(node) ** 2, 0));
  const sources = gather(a.points, 3, a.nodes.vertices);
  const inFrame = { positions: b.points, faces: b.mesh.faces };
  let motion: Rigid = there().motion;
  const moved = (node: number): Vec3 => applyRigid(motion, vec3At(sources, node));
  const nearest = new Float64Array(sources.length);
  for (let step = 0; step < STEPS; step++) {
    for (const node of masses.keys()) {
      const [x, y, z] = moved(node).map((value, axis) => value * b.scale + b.centre[axis]);
      nearest.set(positionOf(inFrame, locatorOf(b.mesh).nearest([x, y, z])), 3 * node);
    }
    motion = fitRigid(sources, nearest, { weights: masses, mirrored });
  }
  return (
    rms((node) => distance(moved(node), vec3At(nearest, node))) / rms((node) => norm(vec3At(sources, node)))
  );
}

/** One check for each member of a group of copies, all with the same message. */
export function duplicateChecks(specimens: Specimen[], copies: [number, number][]): Check[] {
  const groupOf = indices(specimens.length).map((i) => [i]);
  for (const [i, j] of copies) {
    if (groupOf[i] === groupOf[j]) continue;
    const merged = [...groupOf[i], ...groupOf[j]].sort((p, q) => p - q);
    for (const member of merged) groupOf[member] = merged;
  }
  return groupOf.flatMap((group, i) => {
    if (group.length === 1) return [];
    const [first, ...rest] = group.map((member) => specimens[member].name);
    const how = group.every((member) => specimens[member].key === specimens[i].key)
      ? 'the same mesh'
      : 'the same surface, moved or exported again';
    const message = `${first} and ${someOf(rest)} are ${how}.`;
    return [check(i, 'duplicate', message, { others: group.filter((member) => member !== i) })];
  });
}
