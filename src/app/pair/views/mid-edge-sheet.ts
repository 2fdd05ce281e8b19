import type { midEdgeStages } from '../../../disk/stages.ts';
import type { DiskSurface } from '../../../disk/chart.ts';
import { faceCount, interpolate, vertexCount } from '../../../mesh/mesh.ts';
import { joined } from '../../../numeric/joined.ts';
import { add, scale, vec3At, type Vec3 } from '../../../numeric/vec3.ts';
import { allInFrame, type Frame } from '../../scene/frame.ts';
import type { Layer } from '../../scene/layer.ts';
import { INK } from '../../scene/marks.ts';
import { inPlane, type Sheet } from './sheet.ts';

export type Stages = ReturnType<typeof midEdgeStages>;

/** The view shows the slit plane this far each way, so that the slit, from −2 to 2, fills two thirds of it. */
const SLIT_REACH = 3;

const slitLine: Layer = {
  shape: {
    positions: inPlane(Float64Array.of(-2, -0.025, 2, -0.025, 2, 0.025, -2, 0.025), 1 / SLIT_REACH, 0),
    faces: Uint32Array.of(0, 1, 2, 0, 2, 3),
  },
  colours: INK,
  unlit: true,
};

/**
 * The mid-edge mesh, in space or in the slit plane. Its faces meet only at their corners, so they are shaded on a
 * shape that also fills the gaps between them: its vertices are the midpoints, then the mesh's own.
 */
export function midEdgeSheet(
  { mesh, pole }: DiskSurface,
  frame: Frame,
  stages: Stages,
  flat: boolean,
): Sheet {
  const { edges, sourceFaces } = stages;
  const midpointCount = edges.length / 2;
  /** The two ends of the edge that a vertex of the shape halves. One of the mesh's own is both. */
  const ends = new Uint32Array(2 * (midpointCount + vertexCount(mesh))).map((_, k) =>
    k < edges.length ? edges[k] : (k >> 1) - midpointCount,
  );
  const isEnd = (vertex: number, end: number): boolean =>
    ends[2 * vertex] === end || ends[2 * vertex + 1] === end;
  const positions = flat
    ? inPlane(joined(Float64Array, [stages.slit, gapCentres(stages, vertexCount(mesh))]), 1 / SLIT_REACH, 0)
    : allInFrame(frame, joined(Float64Array, [stages.positions, mesh.positions]));

  const faces = Array.from(stages.faces);
  const sources = Array.from(sourceFaces);
  // In the plane, the gaps at the excised face reach to infinity.
  const unbounded: number[] = flat ? vec3At(mesh.faces, pole) : [];
  sourceFaces.forEach((source, face) => {
    for (let corner = 0; corner < 3; corner++) {
      const from = stages.faces[3 * face + corner];
      const to = stages.faces[3 * face + ((corner + 1) % 3)];
      const shared = ends[isEnd(to, ends[2 * from]) ? 2 * from : 2 * from + 1];
      if (unbounded.includes(shared)) continue;
      faces.push(to, from, midpointCount + shared);
      sources.push(source);
    }
  });

  const inner = new Int32Array(faceCount(mesh)).fill(-1);
  sourceFaces.forEach((source, face) => (inner[source] = face));
  /** A vertex of the shape, as weights of the corners of a face of the mesh. */
  const inFace = (vertex: number, source: number): Vec3 =>
    vec3At(mesh.faces, source).map(
      (corner) => ends.subarray(2 * vertex, 2 * vertex + 2).filter((end) => end === corner).length / 2,
    ) as Vec3;
  const shading: Layer = {
    shape: { positions, faces: stages.faces },
    colours: INK,
    opacity: 0.22,
    unlit: true,
  };
  return {
    shape: { positions, faces: new Uint32Array(faces) },
    flat,
    extras: flat ? [shading, slitLine] : [shading],
    spread: (field, width) =>
      new Float32Array((width * positions.length) / 3).map((_, k) => {
        const first = 2 * Math.floor(k / width);
        return (field[width * ends[first] + (k % width)] + field[width * ends[first + 1] + (k % width)]) / 2;
      }),
    place({ face: source, weights }) {
      const face = inner[source];
      if (face < 0) return null;
      // A midpoint's weight is 1 − 2 × that of the opposite corner.
      const mixed = vec3At(faces, face).map(
        (midpoint) => 1 - 2 * weights[inFace(midpoint, source).indexOf(0)],
      );
      return interpolate(stages.faces, positions, 3, { face, weights: mixed as Vec3 }) as Vec3;
    },
    source: ({ face, weights }) => ({
      face: sources[face],
      weights: vec3At(faces, face)
        .map((vertex, k) => scale(inFace(vertex, sources[face]), weights[k]))
        .reduce(add),
    }),
  };
}

/** For each vertex of the mesh, the mean of the midpoints round it in the slit plane. */
function gapCentres({ edges, slit }: Stages, count: number): Float64Array {
  const [totals, degrees] = [new Float64Array(2 * count), new Uint32Array(count)];
  edges.forEach((vertex, k) => {
    degrees[vertex]++;
    for (let part = 0; part < 2; part++) totals[2 * vertex + part] += slit[2 * (k >> 1) + part];
  });
  return totals.map((total, k) => total / degrees[k >> 1]);
}
