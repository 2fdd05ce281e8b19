import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { leastBy } from '../numeric/arrays.ts';
import { centroid } from '../numeric/rigid.ts';
import { cross, dot, normalize, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { cutByPlane, type Plane } from './cut.ts';
import { boundaryLoops, faceOf, next, twinsOf } from './half-edges.ts';
import { loopArea, volumeFrom } from './measures.ts';
import { faceCount, faceNormal, vertexAreas, vertexCount, type Mesh } from './mesh.ts';
import { largePieces } from './pieces.ts';
import { diagnose } from './repair.ts';
import { decimate } from './repair/decimate.ts';
import { compact } from './subset.ts';

/** Planes are tried on a copy of this many faces, which is quick and has lost the scan's noise. */
const SKETCH_FACES = 3000;
/** How far down from the top a plane may lie, as shares of the height. The likeliest come first. */
const DEPTHS = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.9, 0.1];

/**
 * A first guess at the plane that cuts the crown off a whole tooth. Of the six ends of the principal axes it
 * takes the one with most grooves, and cuts where the outline is widest and the part kept is a disk.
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
  const grooves = groovesOf(sketch, centre);
  const groovesAbove = (normal: Vec3): number =>
    spokes.reduce((total, spoke, vertex) => total + grooves[vertex] * dot(normalize(spoke), normal), 0);
  const ends = principalAxes(spokes, areas)
    .flatMap((axis) => [axis, scale(axis, -1)])
    .sort((p, q) => groovesAbove(q) - groovesAbove(p));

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

/** At each vertex, the length times the sine of the fold of its concave edges. */
function groovesOf(mesh: Mesh, centre: Vec3): Float64Array {
  const { positions, faces } = mesh;
  const outward = Math.sign(volumeFrom(mesh, centre));
  const grooves = new Float64Array(vertexCount(mesh));
  twinsOf(faces).forEach((twin, edge) => {
    if (twin < 0) return;
    const [near, far] = [edge, twin].map((side) => normalize(faceNormal(mesh, faceOf(side))));
    const along = subtract(vec3At(positions, faces[next(edge)]), vec3At(positions, faces[edge]));
    grooves[faces[edge]] += Math.max(0, outward * dot(cross(far, near), along));
  });
  return grooves;
}
