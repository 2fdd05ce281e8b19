import { oneRings } from '../mesh/adjacency.ts';
import { boundaryLoops, next, previous } from '../mesh/half-edges.ts';
import { squaredGap, triangleArea } from '../mesh/measures.ts';
import { interpolate, vertexCount, type Mesh, type SurfacePoint } from '../mesh/mesh.ts';
import { interleave, leastBy, sum } from '../numeric/arrays.ts';
import { complexAt, modulus, scaled } from '../numeric/complex.ts';
import { factorInEnvelope } from '../numeric/envelope-cholesky.ts';
import { multiplySparse, type SparseMatrix } from '../numeric/sparse.ts';
import { applyMobiusToAll, inverse, translation } from './mobius.ts';
import { OUTERMOST } from './sampling.ts';

/** A face counts as at least this share of its squared edges in area, which bounds its cotangents. */
const LEAST_AREA = 1e-4;
/** Every vertex of the rim gets this much of the circle at least, as the flux beside obtuse faces can be negative. */
const LEAST_MEASURE = 1e-6;

/**
 * re, im of each vertex under the conformal map of a disk-like mesh onto the unit disk that takes `centre` to 0.
 * That map gives each piece of the rim an arc in proportion to its harmonic measure from the centre, which is the
 * flux of the centre's Green's function, and inside it is harmonic.
 */
export function flattenAbout(mesh: Mesh, centre: SurfacePoint): Float64Array {
  const loops = boundaryLoops(mesh);
  // Two faces back to back have no rim, and are all rim.
  const rim = loops.length > 0 ? leastBy(loops, (loop) => -loop.length) : [...mesh.faces.subarray(0, 3)];
  const laplacian = boundedLaplacian(mesh);
  const solve = factorInEnvelope(laplacian, rim);

  const source = new Float64Array(vertexCount(mesh));
  centre.weights.forEach((weight, corner) => (source[mesh.faces[3 * centre.face + corner]] += weight));
  const load = source.slice();
  for (const vertex of rim) load[vertex] = 0;
  const flux = multiplySparse(laplacian, solve(load));
  const measures = rim.map((vertex) => Math.max(LEAST_MEASURE, source[vertex] - flux[vertex]));

  const step = (2 * Math.PI) / sum(measures);
  const [re, im] = [new Float64Array(load.length), new Float64Array(load.length)];
  let angle = 0;
  rim.forEach((vertex, place) => {
    const middle = angle + (step * measures[place]) / 2;
    [re[vertex], im[vertex]] = [Math.cos(middle), Math.sin(middle)];
    angle += step * measures[place];
  });
  const disk = interleave([solve(re), solve(im)]);

  // The centre is at 0 but for the mesh's error.
  const offset = complexAt(interpolate(mesh.faces, disk, 2, centre), 0);
  const centring = inverse(translation(scaled(offset, Math.min(1, OUTERMOST / modulus(offset)))));
  return applyMobiusToAll(centring, disk);
}

/** The cotangent Laplacian, of a mesh that may have degenerate faces. */
function boundedLaplacian({ positions, faces }: Mesh): SparseMatrix {
  const { rowStart, columns } = oneRings(faces, positions.length / 3);
  const values = new Float64Array(columns.length);
  const diagonal = new Float64Array(positions.length / 3);
  const addTo = (row: number, column: number, weight: number): void => {
    let k = rowStart[row];
    while (columns[k] !== column) k++;
    values[k] -= weight;
    diagonal[row] += weight;
  };
  const squares = new Float64Array(3);
  for (let first = 0; first < faces.length; first += 3) {
    for (let k = 0; k < 3; k++)
      squares[k] = squaredGap(positions, faces[first + k], faces[next(first + k)]) + Number.EPSILON ** 2;
    const area = Math.max(
      triangleArea(positions, faces[first], faces[first + 1], faces[first + 2]),
      LEAST_AREA * (squares[0] + squares[1] + squares[2]),
    );
    for (let k = 0; k < 3; k++) {
      const weight = (squares[next(k)] + squares[previous(k)] - squares[k]) / (8 * area);
      addTo(faces[first + k], faces[next(first + k)], weight);
      addTo(faces[next(first + k)], faces[first + k], weight);
    }
  }
  for (let row = 0; row < diagonal.length; row++) addTo(row, row, -diagonal[row]);
  return { rowStart, columns, values };
}
