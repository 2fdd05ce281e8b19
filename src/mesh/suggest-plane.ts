import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { leastBy } from '../numeric/arrays.ts';
import { centroid } from '../numeric/rigid.ts';
import { dot, normalize, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { cutByPlane, type Plane } from './cut.ts';
import { boundaryLoops } from './half-edges.ts';
import { cotangents } from './laplacian.ts';
import { loopArea } from './measures.ts';
import { faceCount, vertexAreas, vertexCount, type Mesh } from './mesh.ts';
import { largePieces } from './pieces.ts';
import { diagnose } from './repair.ts';
import { decimate } from './repair/decimate.ts';
import { compact } from './subset.ts';

/** Planes are tried on a copy of this many faces, which is quick and has lost the scan's noise. */
const SKETCH_FACES = 3000;
/** How far down from the top a plane may lie, as shares of the height. */
const DEPTHS = Array.from({ length: 19 }, (_, step) => (step + 1) / 20);

/**
 * A first guess at the plane that cuts the crown off a whole tooth. Of the six ends of the principal axes it
 * takes the one with most relief, and cuts where the outline is widest and the part kept is a disk.
 * The normal has unit length.
 */
export async function suggestPlane(file: Mesh): Promise<Plane> {
  const [piece] = largePieces(file);
  if (!piece) return { normal: [0, 0, 1], offset: 0 };
  const sketch =
    faceCount(piece) > SKETCH_FACES ? compact(await decimate(piece, SKETCH_FACES, false)) : piece;
  const areas = vertexAreas(sketch);
  const centre = centroid(sketch.positions, areas);
  const spokes = Array.from({ length: vertexCount(sketch) }, (_, vertex) =>
    subtract(vec3At(sketch.positions, vertex), centre),
  );
  const saddles = saddlesOf(sketch);
  const saddlesAbove = (normal: Vec3): number =>
    spokes.reduce((total, spoke, vertex) => total + saddles[vertex] * dot(normalize(spoke), normal), 0);
  const ends = principalAxes(spokes, areas)
    .flatMap((axis) => [axis, scale(axis, -1)])
    .sort((p, q) => saddlesAbove(q) - saddlesAbove(p));

  for (const normal of ends) {
    const heights = spokes.map((spoke) => dot(spoke, normal)).sort((p, q) => q - p);
    const [top, bottom] = [heights[0], heights[heights.length - 1]];
    const cuts = DEPTHS.map((depth) => ({
      normal,
      offset: dot(centre, normal) + top - depth * (top - bottom),
    }))
      .map((plane) => ({ plane, kept: cutByPlane(sketch, plane) }))
      .filter(({ kept }) => diagnose(kept).shape === 'disk')
      .map(({ plane, kept }) => ({ plane, kept, loops: boundaryLoops(kept) }));
    // A plane through the floor of a basin leaves a hole there.
    const fewest = Math.min(...cuts.map(({ loops }) => loops.length));
    const whole = cuts.filter(({ loops }) => loops.length === fewest);
    const outline = ({ kept, loops }: (typeof cuts)[number]): number =>
      loops.reduce((widest, loop) => Math.max(widest, loopArea(kept.positions, loop)), 0);
    if (whole.length > 0) return leastBy(whole, (cut) => -outline(cut)).plane;
  }
  return { normal: ends[0], offset: dot(centre, ends[0]) };
}

function principalAxes(spokes: Vec3[], areas: Float64Array): Vec3[] {
  const rows = new Matrix(spokes.map((spoke, vertex) => scale(spoke, Math.sqrt(areas[vertex]))));
  const moments = rows.transpose().mmul(rows);
  const axes = new EigenvalueDecomposition(moments.div(moments.trace()), { assumeSymmetric: true })
    .eigenvectorMatrix;
  return [2, 1, 0].map((column) => vec3At(axes.getColumn(column), 0));
}

/**
 * How far the angles at each vertex exceed a full turn. Cusps have saddles between them, whereas roots and the
 * pleats of a filled base have few. The square root keeps a few sharp creases from outweighing a broad relief.
 */
function saddlesOf(mesh: Mesh): Float64Array {
  const excess = new Float64Array(vertexCount(mesh)).fill(-2 * Math.PI);
  for (let face = 0; face < faceCount(mesh); face++) {
    cotangents(mesh, face).forEach(
      (cot, corner) => (excess[mesh.faces[3 * face + corner]] += Math.atan2(1, cot)),
    );
  }
  return excess.map((angle) => (angle > 0 ? Math.sqrt(angle) : 0));
}
