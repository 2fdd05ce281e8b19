import { Matrix, solve } from 'ml-matrix';
import { vertexAreas, vertexNormals, type Mesh } from '../../mesh/mesh.ts';
import { sum } from '../../numeric/arrays.ts';
import { centroid } from '../../numeric/rigid.ts';
import { add, cross, dot, scale, vec3At } from '../../numeric/vec3.ts';

/** A shift, a turn and an enlargement. */
const MOTIONS = 7;
const ROUNDS = 20;
/** Holds back a motion that slides the surface in itself, as a turn does a shaft. */
const RIDGE = 1e-3;
/** Differences under this share of the greatest all count as none. */
const EXACT = 1e-4;

/** Measures how far shapes lie outside a mesh that has their vertices. Displacements are xyz for each vertex. */
export class Overlay {
  /** Each vertex's share of the area. */
  readonly areas: Float64Array;
  private readonly normals: Float64Array;
  /** From the centroid, over the RMS radius. */
  private readonly spokes: Float64Array;
  /** How far each of the motions moves each vertex outwards. */
  private readonly motions: Float64Array;

  constructor(
    readonly mesh: Mesh,
    private readonly keepsSize: boolean,
  ) {
    const areas = vertexAreas(mesh);
    const [total, centre] = [sum(areas), centroid(mesh.positions, areas)];
    this.areas = areas.map((area) => area / total);
    const spokes = mesh.positions.map((x, k) => x - centre[k % 3]);
    const radius = Math.sqrt(sum(spokes.map((x, k) => x * x * this.areas[Math.floor(k / 3)])));
    this.spokes = spokes.map((x) => x / radius);
    this.normals = vertexNormals(mesh);
    this.motions = new Float64Array(MOTIONS * areas.length);
    for (let vertex = 0; vertex < areas.length; vertex++) {
      const [normal, spoke] = [vec3At(this.normals, vertex), vec3At(this.spokes, vertex)];
      this.motions.set([...normal, ...cross(spoke, normal), dot(spoke, normal)], MOTIONS * vertex);
    }
  }

  /** How far each vertex of `to` lies outside that of `from`, along this mesh's normals. */
  outwards(from: Float64Array, to: Float64Array): Float64Array {
    const { normals } = this;
    const field = new Float64Array(this.areas.length);
    for (let vertex = 0, k = 0; vertex < field.length; vertex++)
      for (let axis = 0; axis < 3; axis++, k++) field[vertex] += normals[k] * (to[k] - from[k]);
    return field;
  }

  /**
   * The part of an outward field that is only a misplacement, as a displacement. Least squares, which posed the
   * shapes, spreads a local bump over the whole surface. Least absolute differences go by the parts that agree.
   */
  misplacement(field: Float64Array): Float64Array {
    const amounts = this.leastAbsolute(field);
    const [shift, turn, growth] = [vec3At(amounts, 0), vec3At(amounts, 1), this.keepsSize ? 0 : amounts[6]];
    const displacement = new Float64Array(this.spokes.length);
    for (let vertex = 0; vertex < field.length; vertex++) {
      const spoke = vec3At(this.spokes, vertex);
      displacement.set(add(add(shift, cross(turn, spoke)), scale(spoke, growth)), 3 * vertex);
    }
    return displacement;
  }

  withoutMisplacement(field: Float64Array): Float64Array {
    const moved = this.outwards(new Float64Array(this.spokes.length), this.misplacement(field));
    return field.map((value, vertex) => value - moved[vertex]);
  }

  /** Iteratively reweighted least squares. */
  private leastAbsolute(field: Float64Array): number[] {
    const { motions, areas } = this;
    const least = EXACT * field.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    let amounts = new Array<number>(MOTIONS).fill(0);
    for (let round = 0; round < ROUNDS && least > 0; round++) {
      const [moments, sides] = [new Float64Array(MOTIONS * MOTIONS), new Float64Array(MOTIONS)];
      let total = 0;
      for (let vertex = 0, at = 0; vertex < field.length; vertex++, at += MOTIONS) {
        let left = field[vertex];
        for (let i = 0; i < MOTIONS; i++) left -= amounts[i] * motions[at + i];
        const weight = areas[vertex] / Math.max(Math.abs(left), least);
        total += weight;
        for (let i = 0; i < MOTIONS; i++) {
          const weighted = weight * motions[at + i];
          sides[i] += weighted * field[vertex];
          for (let j = 0; j <= i; j++) moments[MOTIONS * i + j] += weighted * motions[at + j];
        }
      }
      const system = Matrix.eye(MOTIONS, MOTIONS, RIDGE * total);
      for (let i = 0; i < MOTIONS; i++)
        for (let j = 0; j < MOTIONS; j++)
          system.set(i, j, system.get(i, j) + moments[MOTIONS * Math.max(i, j) + Math.min(i, j)]);
      amounts = solve(system, Matrix.columnVector([...sides])).to1DArray();
    }
    return amounts;
  }
}
