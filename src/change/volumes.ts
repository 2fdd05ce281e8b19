// The volume between two scans, from the lengths of parallel rays that lie inside the one and outside the other.
// Depth times area is a quarter too large on a cusp, and misses a drilled hole. Rays are right for any shape.
import { triangleArea } from '../mesh/measures.ts';
import { applyRigid, rotate, type Rigid } from '../numeric/rigid.ts';
import { composeRotations, rotationBy } from '../numeric/rotations.ts';
import { cross, dot, vec3At } from '../numeric/vec3.ts';
import type { Deviation } from './deviation.ts';

type Side = Pick<Deviation, 'mesh' | 'distances' | 'kinds'>;

/** In each of three directions: about so many over the changed area, and at most so many across it. */
const RAYS = { count: 30_000, across: 1024 };
/** At no simple angle to the files' axes, so that no ray runs along an edge of a regular mesh. */
const AXES = rotationBy([0.53, 0.71, 0.37]);

interface Crossing {
  depth: number;
  /** 0 for A and 1 for B. */
  side: number;
  enters: boolean;
  /** The corner of the face that speaks for it. */
  vertex: number;
}

/** A side as the rays see it: they run along its z. */
interface Seen extends Side {
  points: Float64Array;
  mirrored: boolean;
}

/** For each vertex of A, and of B, its share of the volume. `motion` lays A on B. */
export function volumesBetween(a: Side, b: Side, motion: Rigid): Float32Array[] {
  const volumes = [a, b].map(({ kinds }) => new Float32Array(kinds.length));
  const area = Math.max(changedArea(a), changedArea(b));
  if (area === 0) return volumes;
  for (let turn = 0; turn < 3; turn++) {
    const rotation = [0, 1, 2].flatMap((row) => vec3At(AXES, (row + turn) % 3));
    const sides = [
      seen(a, {
        rotation: composeRotations(rotation, motion.rotation),
        shift: rotate(rotation, motion.shift),
      }),
      seen(b, { rotation, shift: [0, 0, 0] }),
    ];
    const { rays, spacing } = cast(sides, Math.sqrt(area / RAYS.count));
    for (const crossings of rays) {
      crossings.sort((p, q) => p.depth - q.depth);
      for (let k = 1; k < crossings.length; k++) {
        const ends = changedEnds(sides, crossings, k);
        const volume = ((crossings[k].depth - crossings[k - 1].depth) * spacing ** 2) / 3;
        for (const { side, vertex } of ends) volumes[side][vertex] += volume / ends.length;
      }
    }
  }
  return volumes;
}

const hasChanged = ({ mesh: { faces }, kinds }: Side, first: number): boolean =>
  (kinds[faces[first]] | kinds[faces[first + 1]] | kinds[faces[first + 2]]) !== 0;

function changedArea(side: Side): number {
  const { positions, faces } = side.mesh;
  let area = 0;
  for (let k = 0; k < faces.length; k += 3)
    if (hasChanged(side, k)) area += triangleArea(positions, faces[k], faces[k + 1], faces[k + 2]);
  return area;
}

function seen(side: Side, motion: Rigid): Seen {
  const { positions } = side.mesh;
  const points = new Float64Array(positions.length);
  for (let k = 0; 3 * k < points.length; k++) points.set(applyRigid(motion, vec3At(positions, k)), 3 * k);
  const [x, y, z] = [0, 1, 2].map((row) => vec3At(motion.rotation, row));
  return { ...side, points, mirrored: dot(cross(x, y), z) < 0 };
}

/** All the crossings of each ray that meets a changed face. */
function cast(sides: Seen[], finest: number): { rays: Crossing[][]; spacing: number } {
  const [low, high] = [[Infinity, Infinity], [-Infinity, -Infinity]]; // prettier-ignore
  for (const side of sides) {
    side.mesh.faces.forEach((vertex, corner) => {
      if (!hasChanged(side, corner - (corner % 3))) return;
      for (let axis = 0; axis < 2; axis++) {
        low[axis] = Math.min(low[axis], side.points[3 * vertex + axis]);
        high[axis] = Math.max(high[axis], side.points[3 * vertex + axis]);
      }
    });
  }
  const spacing = Math.max(finest, (high[0] - low[0]) / RAYS.across, (high[1] - low[1]) / RAYS.across);
  const rays: Crossing[][] = [];
  const [columns, rows] = [0, 1].map((axis) => 1 + Math.floor((high[axis] - low[axis]) / spacing));
  const rayAt = new Int32Array(columns * rows).fill(-1);
  for (const changed of [true, false]) {
    sides.forEach((own, side) => {
      const { points: p, mesh: { faces } } = own; // prettier-ignore
      for (let first = 0; first < faces.length; first += 3) {
        if (hasChanged(own, first) !== changed) continue;
        const a = 3 * faces[first], b = 3 * faces[first + 1], c = 3 * faces[first + 2]; // prettier-ignore
        const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], vx = p[c] - p[a], vy = p[c + 1] - p[a + 1]; // prettier-ignore
        const shadow = ux * vy - uy * vx;
        const left = Math.max(0, Math.ceil((Math.min(p[a], p[b], p[c]) - low[0]) / spacing - 0.5));
        const right = (Math.min(Math.max(p[a], p[b], p[c]), high[0]) - low[0]) / spacing - 0.5;
        const bottom = Math.max(
          0,
          Math.ceil((Math.min(p[a + 1], p[b + 1], p[c + 1]) - low[1]) / spacing - 0.5),
        );
        const top = (Math.min(Math.max(p[a + 1], p[b + 1], p[c + 1]), high[1]) - low[1]) / spacing - 0.5;
        for (let column = left; column <= right; column++) {
          for (let row = bottom; row <= top; row++) {
            const cell = column * rows + row;
            if (!changed && rayAt[cell] < 0) continue;
            const x = low[0] + (column + 0.5) * spacing - p[a], y = low[1] + (row + 0.5) * spacing - p[a + 1]; // prettier-ignore
            const s = (x * vy - y * vx) / shadow, t = (ux * y - uy * x) / shadow, r = 1 - s - t; // prettier-ignore
            if (!(s >= 0 && t >= 0 && r >= 0)) continue;
            if (rayAt[cell] < 0) rayAt[cell] = rays.push([]) - 1;
            rays[rayAt[cell]].push({
              depth: r * p[a + 2] + s * p[b + 2] + t * p[c + 2],
              side,
              enters: shadow < 0 !== own.mirrored,
              vertex: cornerFor(own, a / 3, b / 3, c / 3, r, s, t),
            });
          }
        }
      }
    });
  }
  return { rays, spacing };
}

/** The nearest of those that have changed, if any has, since a change ends somewhere within the face. */
function cornerFor(
  { kinds }: Side,
  a: number,
  b: number,
  c: number,
  r: number,
  s: number,
  t: number,
): number {
  const ofA = r + Math.abs(kinds[a]), ofB = s + Math.abs(kinds[b]), ofC = t + Math.abs(kinds[c]); // prettier-ignore
  return ofA >= ofB && ofA >= ofC ? a : ofB >= ofC ? b : c;
}

/** The ends that have the stretch of a ray before crossing k to their credit. None unless it lies in a change. */
function changedEnds(sides: Side[], crossings: Crossing[], k: number): Crossing[] {
  const ends = [crossings[k - 1], crossings[k]];
  // Entering A, or leaving B, leads into what was lost.
  const kindAfter = ({ side, enters }: Crossing): number => (enters === (side === 0) ? 1 : -1);
  const kind = kindAfter(ends[0]);
  if (kindAfter(ends[1]) === kind) return [];
  if (ends.some(({ side, vertex }) => Number.isNaN(sides[side].distances[vertex]))) return [];
  const changed = ends.filter(({ side, vertex }) => sides[side].kinds[vertex] === kind);
  if (ends[0].side !== ends[1].side) return changed;
  // Both ends are on one scan, so the other's nearest crossings must agree on which side of it the stretch lies.
  const isOther = ({ side }: Crossing): boolean => side !== ends[0].side;
  const [before, after] = [crossings.slice(0, k).filter(isOther).pop(), crossings.slice(k).find(isOther)];
  const agrees = (!before || kindAfter(before) === kind) && (!after || kindAfter(after) !== kind);
  return agrees && changed.length === 2 ? changed : [];
}
