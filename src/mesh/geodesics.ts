import { withScratch } from '../numeric/arena.ts';
import { sum } from '../numeric/arrays.ts';
import { composeGraphs, type Graph, type SparseMatrix } from '../numeric/sparse.ts';
import { oneRings } from './adjacency.ts';
import { vertexCount, type Mesh } from './mesh.ts';
import { compiled } from '../numeric/compiled.ts';
import { measureEdges } from './measures.loops.ts';

const LARGEST_RING = 32;

/** The lengths of a mesh's edges and two-edge chords. Paths over both come within a few per cent of geodesics. */
export function chordGraph(mesh: Mesh, rings: Graph = oneRings(mesh.faces, vertexCount(mesh))): SparseMatrix {
  const { rowStart, columns } = composeGraphs(rings, withoutHubs(rings));
  const values = new Float64Array(columns.length);
  compiled({ measureEdges })(mesh.positions, rowStart, columns, values);
  return { rowStart, columns, values };
}

/** No chord cuts past a vertex with a huge ring, such as a fan's apex: there would be the square of their number. */
function withoutHubs(rings: Graph): Graph {
  const { rowStart, columns } = rings;
  if (rowStart.every((start, next) => next === 0 || start - rowStart[next - 1] <= LARGEST_RING)) return rings;
  const kept = { rowStart: new Int32Array(rowStart.length), columns: new Int32Array(columns.length) };
  for (let vertex = 0, size = 0; vertex + 1 < rowStart.length; vertex++) {
    if (rowStart[vertex + 1] - rowStart[vertex] > LARGEST_RING) kept.columns[size++] = vertex;
    else for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) kept.columns[size++] = columns[k];
    kept.rowStart[vertex + 1] = size;
  }
  return kept;
}

/** A front that moves on by this share of the mean chord at a time visits few vertices twice. */
const STEP = 0.4;

/** The cells of `count` sites: `first`, and then each time the first of the `candidates` that is farthest from all before. */
export function farthestCells(
  graph: SparseMatrix,
  first: number,
  candidates: ArrayLike<number> = [],
  count = 1,
): VoronoiCells {
  const size = graph.rowStart.length - 1;
  const step = (STEP * sum(graph.values)) / graph.values.length;
  return withScratch(
    (arena) => {
      const [rowStart, columns, among] = [graph.rowStart, graph.columns, candidates].map(
        (values) => arena.integers(values).byteOffset,
      );
      const [lengths, distances] = [arena.doubles(graph.values.length), arena.doubles(size).fill(Infinity)];
      lengths.set(graph.values);
      const [cellOf, front] = [
        arena.allocate(Uint32Array, size).fill(0),
        arena.allocate(Int32Array, 2 * size),
      ];
      const onFront = arena.allocate(Uint8Array, size).fill(0);
      const sites: number[] = [];
      for (let cell = 0; cell < count; cell++) {
        sites.push(
          cell === 0 ? first : arena.kernels.greatestAmong(distances.byteOffset, among, candidates.length),
        );
        arena.kernels.spreadFromSite(
          rowStart,
          columns,
          lengths.byteOffset,
          size,
          step,
          distances.byteOffset,
          cellOf.byteOffset,
          front.byteOffset,
          onFront.byteOffset,
          sites[cell],
          cell,
        );
      }
      return new VoronoiCells(sites, distances.slice(), cellOf.slice());
    },
    12 * graph.values.length + 32 * size,
  );
}

export class VoronoiCells {
  /** `distances` are from each vertex to its nearest site, and `cellOf` has that site's place in `sites`. */
  constructor(
    readonly sites: number[],
    readonly distances: Float64Array,
    private readonly cellOf: Uint32Array,
  ) {}

  /** Each cell's total of a quantity given at the vertices. */
  totals(perVertex: Float64Array): Float64Array {
    const totals = new Float64Array(this.sites.length);
    for (let vertex = 0; vertex < perVertex.length; vertex++)
      totals[this.cellOf[vertex]] += perVertex[vertex];
    return totals;
  }
}
