import { Matrix, solve } from 'ml-matrix';
import { distance, vec3At, type Vec3 } from './vec3.ts';
import { indices } from './arrays.ts';
import { innerProduct } from './eigen.ts';

/** The solve is cubic in the knots, and the first of the points are evenly spread already. */
const MAX_KNOTS = 400;
/** Keeps the system regular when knots coincide or lie in a plane. */
const RIDGE = 1e-9;

/** Extends vector fields, each given as xyz at `points`, to `queries` by 3D thin-plate splines. */
export function interpolateFields(
  points: Float64Array,
  fields: Float64Array[],
  queries: Float64Array,
): Float64Array[] {
  const knots = indices(Math.min(MAX_KNOTS, points.length / 3)).map((k) => vec3At(points, k));
  const basisAt = (position: Vec3): number[] => [
    ...knots.map((knot) => -distance(position, knot)),
    1,
    ...position,
  ];

  const system = new Matrix(knots.length + 4, knots.length + 4);
  const values = new Matrix(knots.length + 4, 3 * fields.length);
  knots.forEach((knot, k) => {
    system.setRow(k, basisAt(knot)).setColumn(k, basisAt(knot));
    values.setRow(
      k,
      fields.flatMap((field) => vec3At(field, k)),
    );
  });
  for (let k = 0; k < system.rows; k++) system.set(k, k, k < knots.length ? RIDGE : -RIDGE);
  const weights = solve(system, values)
    .transpose()
    .to2DArray()
    .map((row) => Float64Array.from(row));

  const extended = fields.map(() => new Float64Array(queries.length));
  for (let query = 0; 3 * query < queries.length; query++) {
    const basis = Float64Array.from(basisAt(vec3At(queries, query)));
    weights.forEach((column, k) => {
      extended[Math.floor(k / 3)][3 * query + (k % 3)] = innerProduct(basis, column);
    });
  }
  return extended;
}
