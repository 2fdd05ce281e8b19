import { cutByPlane } from '../../src/mesh/cut.ts';
import { boundaryLoops } from '../../src/mesh/half-edges.ts';
import { extentAlong, sizeOf } from '../../src/mesh/measures.ts';
import { surfaceArea, vertexAreas, type Landmark, type Mesh } from '../../src/mesh/mesh.ts';
import { fillHoles } from '../../src/mesh/repair/holes.ts';
import { sum } from '../../src/numeric/arrays.ts';
import { add, cross, dot, normalize, scale, subtract, vec3At, type Vec3 } from '../../src/numeric/vec3.ts';

/**
 * A synthetic break across a specimen, along a wavy plane, which leaves about the share `keep` of its area. The part
 * round the landmark `kept` stays and that round `lost` goes: by default the first landmark and the last, which for a
 * synthetic bone keeps the head. With `closed`, a fracture face closes the break. The fragment stays where it lay, and
 * a lost landmark has no position.
 */
export function fragmentOf(
  { mesh, landmarks }: { mesh: Mesh; landmarks: Landmark[] },
  { keep = 0.6, closed = false, kept = landmarks[0].label, lost = landmarks.at(-1)!.label } = {},
) {
  const at = (name: string) => landmarks.find(({ label }) => label === name)!.position!;
  const normal = normalize(subtract(at(kept), at(lost)));
  const across = normalize(cross(normal, [0.3, 0.5, 0.8]));
  const size = sizeOf(mesh);
  const wave = (point: Vec3) =>
    0.008 * size * (Math.sin((45 * dot(point, across)) / size) + Math.sin((32 * dot(point, cross(normal, across))) / size)); // prettier-ignore
  // Shearing by the wave makes the break a plane.
  const sheared = (source: Mesh, sign: number): Mesh => {
    const positions = source.positions.slice();
    for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
      const point = vec3At(positions, vertex);
      positions.set(add(point, scale(normal, sign * wave(point))), 3 * vertex);
    }
    return { positions, faces: source.faces };
  };
  const height = (point: Vec3) => dot(point, normal) + wave(point);

  const areas = vertexAreas(mesh);
  const heights = Array.from(areas, (area, vertex) => ({
    area,
    height: height(vec3At(mesh.positions, vertex)),
  }));
  let wanted = keep * sum(areas);
  const offset = heights
    .sort((p, q) => q.height - p.height)
    .find(({ area }) => (wanted -= area) <= 0)!.height;
  const open = cutByPlane(sheared(mesh, 1), { normal, offset });

  let whole = open;
  if (closed) {
    const onPlane = (vertex: number) => dot(vec3At(open.positions, vertex), normal) - offset < 1e-5 * size;
    whole = fillHoles(open, boundaryLoops(open).filter((loop) => loop.every(onPlane))); // prettier-ignore
    // The patch is a dome, and a fracture is not.
    for (let vertex = open.positions.length / 3; 3 * vertex < whole.positions.length; vertex++) {
      const point = vec3At(whole.positions, vertex);
      whole.positions.set(add(point, scale(normal, offset - dot(point, normal))), 3 * vertex);
    }
  }
  return {
    mesh: sheared(whole, -1),
    landmarks: landmarks.map((point) =>
      point.position && height(point.position) < offset ? { ...point, position: null } : point,
    ),
    share: surfaceArea(sheared(open, -1)) / sum(areas),
  };
}

export const axisOf = ({ landmarks }) =>
  normalize(subtract(landmarks[0].position, landmarks.at(-1).position));

/** That share of a synthetic bone's length which has the head, with a flat, open end. */
export function upperPart(bone, share) {
  const normal = axisOf(bone);
  const [low, high] = extentAlong(bone.mesh.positions, normal);
  return cutByPlane(bone.mesh, { normal, offset: high - share * (high - low) });
}
