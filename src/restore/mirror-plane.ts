import { vertexAreas, vertexNormals, type Mesh } from '../mesh/mesh.ts';
import { indices, leastBy, sum } from '../numeric/arrays.ts';
import { axesAbout } from '../numeric/principal-axes.ts';
import { centroid, type Rigid } from '../numeric/rigid.ts';
import { add, distance, dot, normalize, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { moveCloud, nearestFacing } from './cloud.ts';

/** In RMS radii, what a unit of normal counts for. */
const NORMAL_REACH = 0.1;
const STEPS = 4;

/** The reflection that lays a symmetric mesh of unit RMS radius on itself. Its plane is near a principal one. */
export function reflectionOf(mesh: Mesh): Rigid {
  const areas = vertexAreas(mesh);
  const own = { points: mesh.positions, normals: vertexNormals(mesh) };
  const centre = centroid(own.points, areas);
  const starts = axesAbout(centre, own.points, areas).map((axis) => {
    let [normal, through, gap] = [axis, centre, 0];
    for (let step = 0; step < STEPS; step++) {
      const images = moveCloud({ ...reflection(normal, through), scale: 1 }, own);
      const pairs = Array.from(nearestFacing(images, own, NORMAL_REACH), (other, vertex) => ({
        ...{ one: vec3At(own.points, vertex), other: vec3At(own.points, other) },
        image: vec3At(images.points, vertex),
      }));
      gap = sum(pairs.map(({ other, image }) => distance(other, image)));
      const chords = pairs.map(({ one, other }) => subtract(one, other));
      normal = normalize(chords.map((chord) => scale(chord, dot(chord, normal))).reduce(add));
      through = centroid(pairs.flatMap(({ one, other }) => [...one, ...other]));
    }
    return { normal, through, gap };
  });
  const { normal, through } = leastBy(starts, ({ gap }) => gap);
  return reflection(normal, through);
}

const reflection = (normal: Vec3, through: Vec3): Rigid => ({
  rotation: indices(9).map((k) => Number(k % 4 === 0) - 2 * normal[Math.floor(k / 3)] * normal[k % 3]),
  shift: scale(normal, 2 * dot(normal, through)),
});
