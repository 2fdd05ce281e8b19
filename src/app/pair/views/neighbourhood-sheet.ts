import { onSurface, placeInDisk, spreadOver, type Neighbourhood } from '../../../disk/neighbourhood.ts';
import { vertexCount, type Mesh } from '../../../mesh/mesh.ts';
import { centroid } from '../../../numeric/rigid.ts';
import { cross, dot, normalize, subtract, vec3At } from '../../../numeric/vec3.ts';
import { allInFrame, meanNormal, type Frame } from '../../scene/frame.ts';
import { vertexNormals } from '../../scene/worker/geometry.ts';
import { inPlane, type Outline, type Sheet } from './sheet.ts';

/** The views draw a thinner line where a chart is steep, and a neighbourhood is small on screen. */
const CHART_SCALE = 0.1;

/** A point's flattened neighbourhood, turned so that what is up on the surface is up in the disk. */
export function neighbourhoodSheet(neighbourhood: Neighbourhood, mesh: Mesh, frame: Frame): Sheet {
  const { positions, faces, disk, areas } = neighbourhood;
  const [centre, up] = [centroid(positions, areas), vec3At(frame.rotation, 1)];
  let [re, im] = [0, 0];
  areas.forEach((area, vertex) => {
    const height = area * dot(subtract(vec3At(positions, vertex), centre), up);
    re += height * disk[2 * vertex];
    im += height * disk[2 * vertex + 1];
  });
  const towards = normalize(meanNormal(neighbourhood));
  const right = normalize(cross(up, towards));
  const faceOn = { centre, radius: 1, rotation: [...right, ...cross(towards, right), ...towards] };
  const turn = Math.atan2(re, im);
  return {
    shape: { positions: inPlane(disk, 1, turn), faces },
    flat: true,
    normals: vertexNormals({ positions: allInFrame(faceOn, positions), faces }),
    extras: [],
    spread: (field, width) => spreadOver(neighbourhood, mesh.faces, field, width),
    place(point) {
      const z = placeInDisk(neighbourhood, point);
      return z && vec3At(inPlane(Float64Array.of(z.re, z.im), 1, turn), 0);
    },
    source: (point) => onSurface(neighbourhood, point),
  };
}

/** The circle of this radius in the neighbourhood's disk, in a chart of the whole mesh that keeps only distances from 0. */
export function outlineAt(
  radius: number,
  { faces, disk, sourceFaces, sourceWeights }: Neighbourhood,
  mesh: Mesh,
): Outline {
  const chart = new Float64Array(2 * vertexCount(mesh)).map((_, k) => (k % 2 === 0 ? CHART_SCALE : 0));
  faces.forEach((vertex, corner) => {
    const own = sourceWeights.subarray(3 * corner, 3 * corner + 3).indexOf(1);
    if (own < 0) return;
    chart[2 * mesh.faces[3 * sourceFaces[Math.floor(corner / 3)] + own]] =
      CHART_SCALE * Math.hypot(disk[2 * vertex], disk[2 * vertex + 1]);
  });
  return { chart, circle: [0, 0, CHART_SCALE * radius] };
}
