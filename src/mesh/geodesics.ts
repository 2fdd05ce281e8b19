import { Heap } from '../numeric/heap.ts';
import { composeGraphs, type Graph, type SparseMatrix } from '../numeric/sparse.ts';
import { distance, vec3At } from '../numeric/vec3.ts';
import { oneRings } from './adjacency.ts';
import { vertexCount, type Mesh } from './mesh.ts';

const LARGEST_RING = 32;

/** The lengths of a mesh's edges and two-edge chords. Paths over both come within a few per cent of geodesics. */
export function chordGraph(mesh: Mesh): SparseMatrix {
  const rings = oneRings(mesh.faces, vertexCount(mesh));
  const { rowStart, columns } = composeGraphs(rings, withoutHubs(rings));
  const values = new Float64Array(columns.length);
  for (let vertex = 0; vertex < vertexCount(mesh); vertex++) {
    const here = vec3At(mesh.positions, vertex);
    for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) {
      values[k] = distance(here, vec3At(mesh.positions, columns[k]));
    }
  }
  return { rowStart, columns, values };
}

/** No chord cuts past a vertex with a huge ring, such as a fan's apex: there would be the square of their number. */
function withoutHubs({ rowStart, columns }: Graph): Graph {
  const kept = { rowStart: new Int32Array(rowStart.length), columns: new Int32Array(columns.length) };
  for (let vertex = 0, size = 0; vertex + 1 < rowStart.length; vertex++) {
    if (rowStart[vertex + 1] - rowStart[vertex] > LARGEST_RING) kept.columns[size++] = vertex;
    else for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) kept.columns[size++] = columns[k];
    kept.rowStart[vertex + 1] = size;
  }
  return kept;
}

/** Geodesic Voronoi cells, to which sites are added one at a time. */
export class VoronoiCells {
  readonly sites: number[] = [];
  /** From each vertex to its nearest site. */
  readonly distances: Float64Array;
  /** That site's place in `sites`. */
  private readonly cellOf: Uint32Array;
  private readonly frontier = new Heap();

  constructor(private readonly graph: SparseMatrix) {
    this.distances = new Float64Array(graph.rowStart.length - 1).fill(Infinity);
    this.cellOf = new Uint32Array(this.distances.length);
  }

  /** Dijkstra's search, which stops wherever an earlier site is nearer. */
  add(site: number): void {
    const { distances, frontier } = this;
    const { rowStart, columns, values } = this.graph;
    const cell = this.sites.push(site) - 1;
    distances[site] = 0;
    frontier.push(site, 0);
    while (frontier.size > 0) {
      const reach = frontier.leastKey;
      const vertex = frontier.pop();
      if (reach > distances[vertex]) continue;
      this.cellOf[vertex] = cell;
      for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) {
        const through = reach + values[k];
        if (through < distances[columns[k]]) frontier.push(columns[k], (distances[columns[k]] = through));
      }
    }
  }

  /** Each cell's total of a quantity given at the vertices. */
  totals(perVertex: Float64Array): Float64Array {
    const totals = new Float64Array(this.sites.length);
    for (let vertex = 0; vertex < perVertex.length; vertex++)
      totals[this.cellOf[vertex]] += perVertex[vertex];
    return totals;
  }

  /** Each cell's weighted mean of a field with `width` numbers a vertex. */
  means(field: ArrayLike<number>, width: number, weights: Float64Array): Float64Array {
    const totals = this.totals(weights);
    const means = new Float64Array(width * totals.length);
    for (let vertex = 0; vertex < weights.length; vertex++) {
      const cell = this.cellOf[vertex];
      const share = weights[vertex] / totals[cell];
      for (let k = 0; k < width; k++) means[width * cell + k] += share * field[width * vertex + k];
    }
    return means;
  }
}
