// A region travels as points: a row just inside its outline, a row just outside, and some all over both sides.
// On another surface it is what lies nearer to the inner ones. Nearness is over the surface, so a thin wall's
// other face stays out.
import { max, min, sum } from 'd3-array';
import { locatorOf } from '../../mesh/locator.ts';
import { cutAtZero } from '../../mesh/cut.ts';
import { InputError } from '../../mesh/input-error.ts';
import { next, openEdges } from '../../mesh/half-edges.ts';
import { gap, sizeOf } from '../../mesh/measures.ts';
import { interpolate, positionOf, surfaceArea, type Mesh } from '../../mesh/mesh.ts';
import { argMax } from '../../numeric/arrays.ts';
import { distance, type Vec3 } from '../../numeric/vec3.ts';
import { spreadPoints } from '../../shape/spread-points.ts';
import { distancesFrom, islandsOf, levelLine, pointsAlong, withoutSpecks } from './field.ts';
import { fieldOfPatch } from './patch.ts';
import { refinedNear } from './refine.ts';

/** `spread` are the region's pseudolandmarks. `inner` and `outer` are the rows, and `beyond` lie farther out. */
export type Role = 'spread' | 'inner' | 'outer' | 'beyond';

export interface Guides {
  points: {
    role: Role;
    position: Vec3;
    /** Which side it claims, if it is clear of the outline. */ side: number;
  }[];
  area: number;
  /** The share of the region under which an island or a hole is none of the original's. */
  speck: number;
  /** The longest edge with which a mesh can hold the region. */
  spacing: number;
}

/** The rows' distance from the outline: at most these shares of the root of the area, and of the region's half-width. */
const OFFSET = { ofSize: 0.05, ofDepth: 0.4 };
const MOST_IN_ROW = 400;
const PROBES = 200;
const BEYOND = 48;
const MOST_SPECK = 0.1;
/** As shares of the specimen's area. */
const AREA = { least: 2e-4, most: 0.99 };

const spreadOver = (surface: Mesh, many: number): Vec3[] =>
  spreadPoints(surface, many).map((point) => positionOf(surface, point));

/** The guide points of a patch on the welded mesh that it lies on, with `count` pseudolandmarks. */
export function guidesOf(given: Mesh, patch: Mesh, count: number): Guides {
  const area = surfaceArea(patch);
  const rim = Array.from(openEdges(patch.faces), (edge) =>
    gap(patch.positions, patch.faces[edge], patch.faces[next(edge)]),
  );
  // For a round patch, half its radius.
  const spacing = area / sum(rim);
  const mesh = refinedNear(given, spreadOver(patch, PROBES), spacing);
  const field = fieldOfPatch(mesh, patch);
  const depth = max(field) ?? 0;
  if (area > AREA.most * surfaceArea(mesh))
    throw new InputError('The region is the whole specimen.', 'Outline a part of it.');
  if (area < AREA.least * surfaceArea(mesh) || !(depth > 0))
    throw new InputError('The region is too small to be found on other specimens.', 'Outline a larger one.');

  const offset = Math.min(OFFSET.ofSize * Math.sqrt(area), OFFSET.ofDepth * depth);
  const depthAt = (position: Vec3): number =>
    interpolate(mesh.faces, field, 1, locatorOf(mesh).nearest(position))[0];
  const row = (level: number): Vec3[] =>
    thinned(pointsAlong(levelLine(mesh, field, level), offset / 4), offset);
  const withRole = (role: Role, positions: Vec3[], side: (position: Vec3) => number): Guides['points'] =>
    positions.map((position) => ({ role, position, side: side(position) }));
  return {
    points: [
      ...withRole('spread', spreadOver(patch, count), (position) => Number(depthAt(position) > offset)),
      ...withRole('inner', row(offset), () => 1),
      ...withRole('outer', row(-offset), () => -1),
      ...withRole(
        'beyond',
        spreadOver(mesh, BEYOND).filter((position) => depthAt(position) < -offset),
        () => -1,
      ),
    ],
    area,
    spacing,
    speck: Math.min(MOST_SPECK, (min(islandsOf(mesh, field), ({ share }) => share) ?? Infinity) / 2),
  };
}

/** The region on a welded mesh, from where each guide point lies on it. A null is a point that was lost. */
export function cutByGuides(given: Mesh, { points, speck, spacing }: Guides, places: (Vec3 | null)[]): Mesh {
  const size = sizeOf(given);
  const near = places.filter((place, k): place is Vec3 => place !== null && points[k].role !== 'beyond');
  const mesh = refinedNear(given, near, spacing);
  const [toInside, toOutside] = [1, -1].map((wanted) => {
    const own = places.filter((place, k): place is Vec3 => place !== null && points[k].side === wanted);
    return distancesFrom(mesh, own).map((length) => Math.min(length, 100 * size));
  });
  // The difference of squares runs straight across the line midway, however coarse the mesh is.
  const field = toInside.map((length, vertex) => toOutside[vertex] ** 2 - length ** 2);
  return cutAtZero(mesh, withoutSpecks(mesh, field, speck), size);
}

/** Farthest points, until none of the rest is over half a step from them. */
function thinned(points: Vec3[], step: number): Vec3[] {
  const clearance = new Float64Array(points.length).fill(Infinity);
  const kept: Vec3[] = [];
  for (let k = 0; clearance[k] > step / 2 && kept.length < MOST_IN_ROW; k = argMax(clearance)) {
    const chosen = points[k];
    kept.push(chosen);
    points.forEach((point, at) => (clearance[at] = Math.min(clearance[at], distance(point, chosen))));
  }
  return kept;
}
