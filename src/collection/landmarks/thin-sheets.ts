// The two faces of a thin sheet, such as a shoulder blade, are near in space and far apart on the surface. These keep a point on its own face.
import { faceNormal, positionOf, type Mesh, type SurfacePoint } from '../../mesh/mesh.ts';
import { Projector } from '../../mesh/projector.ts';
import { argMax, leastBy, sum } from '../../numeric/arrays.ts';
import { memoize } from '../../numeric/memo.ts';
import { distance, dot, type Vec3 } from '../../numeric/vec3.ts';
import { geometricMedian } from '../../numeric/median.ts';

/** Normals that are over 120° apart are on opposite faces. Those round a ridge or a tip are nearer. */
const OPPOSITE = -0.5;

const projector = memoize(({ faces, positions }: Mesh) => new Projector(faces, positions, 3));

/** The point nearest to `position` that is reached by walking downhill over the mesh from `start`. */
export function slideTowards(mesh: Mesh, start: SurfacePoint, position: Vec3): SurfacePoint {
  const vertex = mesh.faces[3 * start.face + argMax(start.weights)];
  return projector(mesh).project(Float64Array.from(position), vertex).point;
}

/** The median of those points that are on the face of the sheet that most of them are on. */
export function medianOnOneFace(
  mesh: Mesh,
  points: SurfacePoint[],
  weights = points.map(() => 1),
): SurfacePoint {
  const votes = points.map((point, k) => ({
    point,
    weight: weights[k],
    position: positionOf(mesh, point),
    normal: faceNormal(mesh, point.face),
  }));
  type Vote = (typeof votes)[number];
  const besides = ({ normal }: Vote): Vote[] =>
    votes.filter(
      (other) =>
        dot(normal, other.normal) >=
        OPPOSITE * Math.sqrt(dot(normal, normal) * dot(other.normal, other.normal)),
    );
  const nearestTo = (among: Vote[], place: Vec3): Vote =>
    leastBy(among, ({ position }) => distance(position, place));
  const middleOf = (among: Vote[]): Vec3 =>
    geometricMedian(
      among.map(({ position }) => position),
      among.map(({ weight }) => weight),
    ).position;

  const company = votes.map((vote) => sum(besides(vote).map(({ weight }) => weight)));
  const inMajority = votes.filter((_, k) => 2 * company[k] > sum(weights));
  const side = besides(nearestTo(inMajority.length > 0 ? inMajority : votes, middleOf(votes)));
  const middle = middleOf(side);
  return slideTowards(mesh, nearestTo(side, middle).point, middle);
}
