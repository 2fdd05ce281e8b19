import { principalAxes } from '../numeric/principal-axes.ts';
import { leastBy } from '../numeric/arrays.ts';
import { centroid } from '../numeric/rigid.ts';
import { dot, normalize, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { cutByPlane, type Plane } from './cut.ts';
import { boundaryLoops } from './half-edges.ts';
import { cornerCotangents } from './laplacian.ts';
import { extentAlong, loopArea, loopCentre, loopNormal, sizeOf } from './measures.ts';
import { vertexAreas, vertexCount, type Mesh } from './mesh.ts';
import { piecesOf } from './pieces.ts';
import { diagnose } from './repair.ts';
import { sketchOf } from './repair/decimate.ts';

/** Planes are tried on a copy of this many faces, which is quick and has lost the scan's noise. */
const SKETCH_FACES = 3000;
/** An opening that spans this share of the surface's area is taken for the base. */
const WIDE_RIM = 0.05;
/** How far down from the top a plane may lie, as shares of the height. */
const DEPTHS = Array.from({ length: 19 }, (_, step) => (step + 1) / 20);

/**
 * A first guess at the plane that cuts the crown off a whole tooth. Unless `towards` names the end to keep,
 * that is the one opposite a wide opening, or else the end of a principal axis with most relief.
 * The normal has unit length.
 */
export async function suggestPlane(file: Mesh, towards?: Vec3): Promise<Plane> {
  const [piece] = piecesOf(file).large;
  if (!piece) return { normal: [0, 0, 1], offset: 0 };
  const sketch = await sketchOf(piece, SKETCH_FACES);
  const centre = centroid(sketch.positions, vertexAreas(sketch));
  const ends = towards
    ? [normalize(towards)]
    : [...endOppositeRim(sketch, centre), ...endsByRelief(sketch, centre)];
  for (const normal of ends) {
    const plane = widestDiskCut(sketch, normal);
    if (plane) return plane;
  }
  return { normal: ends[0], offset: dot(centre, ends[0]) };
}

/** Of the planes with this normal that keep a disk, the one with the widest outline. */
function widestDiskCut(mesh: Mesh, normal: Vec3): Plane | null {
  const [bottom, top] = extentAlong(mesh.positions, normal);
  const cuts = DEPTHS.flatMap((depth) => {
    const plane = { normal, offset: top - depth * (top - bottom) };
    const kept = cutByPlane(mesh, plane);
    if (diagnose(kept).shape !== 'disk') return [];
    const areas = boundaryLoops(kept).map((loop) => loopArea(kept.positions, loop));
    return { plane, openings: areas.length, outline: Math.max(...areas) };
  });
  // A plane through the floor of a basin leaves a hole there.
  const fewest = Math.min(...cuts.map(({ openings }) => openings));
  const whole = cuts.filter(({ openings }) => openings === fewest);
  return whole.length > 0 ? leastBy(whole, ({ outline }) => -outline).plane : null;
}

function endOppositeRim(mesh: Mesh, centre: Vec3): Vec3[] {
  const { positions } = mesh;
  const wide = boundaryLoops(mesh).filter((loop) => loopArea(positions, loop) > WIDE_RIM * sizeOf(mesh) ** 2);
  if (wide.length !== 1) return [];
  const normal = normalize(loopNormal(positions, wide[0]));
  return [scale(normal, dot(subtract(centre, loopCentre(positions, wide[0])), normal) < 0 ? -1 : 1)];
}

function endsByRelief(mesh: Mesh, centre: Vec3): Vec3[] {
  const spokes = Array.from({ length: vertexCount(mesh) }, (_, vertex) =>
    subtract(vec3At(mesh.positions, vertex), centre),
  );
  const saddles = saddlesOf(mesh);
  const saddlesAbove = (normal: Vec3): number =>
    spokes.reduce((total, spoke, vertex) => total + saddles[vertex] * dot(normalize(spoke), normal), 0);
  return principalAxes(spokes, vertexAreas(mesh))
    .flatMap((axis) => [axis, scale(axis, -1)])
    .sort((p, q) => saddlesAbove(q) - saddlesAbove(p));
}

/**
 * How far the angles at each vertex exceed a full turn. Cusps have saddles between them, whereas roots and the
 * pleats of a filled base have few. The square root keeps a few sharp creases from outweighing a broad relief.
 */
function saddlesOf(mesh: Mesh): Float64Array {
  const excess = new Float64Array(vertexCount(mesh)).fill(-2 * Math.PI);
  cornerCotangents(mesh).forEach((cot, corner) => (excess[mesh.faces[corner]] += Math.atan2(1, cot)));
  return excess.map((angle) => (angle > 0 ? Math.sqrt(angle) : 0));
}
