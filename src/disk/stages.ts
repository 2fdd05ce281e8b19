import { incidentFaces, oneRings } from '../mesh/adjacency.ts';
import { cornerCotangents } from '../mesh/laplacian.ts';
import { faceCount, vertexCount, type Mesh } from '../mesh/mesh.ts';
import { interleave } from '../numeric/arrays.ts';
import {
  argument,
  complex,
  mapComplex,
  minus,
  modulus,
  over,
  plus,
  polar,
  scaled,
  squaredModulus,
  times,
  type Complex,
} from '../numeric/complex.ts';
import { entryIndex } from '../numeric/sparse.ts';
import { vec3At } from '../numeric/vec3.ts';
import { applyMobius } from './mobius.ts';
import { buildOperators } from './operators.ts';
import { slitPotential } from './slit.ts';
import type { DiskSurface } from './chart.ts';

/** The mid-edge mesh, whose vertices are the midpoints of a mesh's edges. */
interface MidEdgeMesh {
  /** One inside each face of the mesh but the excised one. */
  faces: Uint32Array;
  /** That face of the mesh. */
  sourceFaces: Uint32Array;
  /** The two mesh vertices of each mid-edge vertex. */
  edges: Uint32Array;
  onRim: Uint8Array;
}

/** The mid-edge mesh at the paper's three stages. */
export interface MidEdgeStages extends MidEdgeMesh {
  /** x, y, z in the file's coordinates. */
  positions: Float64Array;
  /** re, im in the plane, with the rim on the slit from −2 to 2. */
  slit: Float64Array;
  /** re, im in the surface's disk. */
  disk: Float64Array;
}

/** The paper's flattening, u + i·*u, under which every mid-edge face keeps its shape (appendix B). */
export function midEdgeStages({ mesh, points, pole, placement }: DiskSurface): MidEdgeStages {
  const unitMesh = { ...mesh, positions: points };
  const midEdge = midEdgeMesh(mesh, pole);
  const u = slitPotential(buildOperators(unitMesh), pole);
  const slit = interleave([atMidpoints(midEdge, u, 1), conjugatePotential(unitMesh, midEdge, u)]);
  const upperHalf = rimSides(mesh.rim, u);
  const disk = mapComplex(slit, (z, vertex) => {
    if (!midEdge.onRim[vertex]) return applyMobius(placement, insideRoot(z));
    const angle = Math.acos(Math.max(-1, Math.min(1, z.re / 2)));
    return applyMobius(placement, polar(1, upperHalf.has(midEdge.edges[2 * vertex]) ? angle : -angle));
  });
  return { ...midEdge, positions: atMidpoints(midEdge, mesh.positions, 3), slit, disk };
}

/** Corner c of a mid-edge face lies on the edge from corner c to corner c + 1 of its source face. */
function midEdgeMesh(mesh: Mesh, pole: number): MidEdgeMesh {
  const rings = oneRings(mesh.faces, vertexCount(mesh));
  const vertexOfEdge = new Int32Array(rings.columns.length).fill(-1);
  const edges: number[] = [];
  const onRim: number[] = [];
  const corners = mesh.faces.map((from, corner) => {
    const to = mesh.faces[corner % 3 === 2 ? corner - 2 : corner + 1];
    const twin = vertexOfEdge[entryIndex(rings, to, from)];
    if (twin >= 0) {
      onRim[twin] = 0;
      return twin;
    }
    edges.push(from, to);
    return (vertexOfEdge[entryIndex(rings, from, to)] = onRim.push(1) - 1);
  });
  return {
    faces: corners.filter((_, corner) => Math.floor(corner / 3) !== pole),
    sourceFaces: new Uint32Array(faceCount(mesh) - 1).map((_, face) => (face < pole ? face : face + 1)),
    edges: Uint32Array.from(edges),
    onRim: Uint8Array.from(onRim),
  };
}

function atMidpoints({ edges }: MidEdgeMesh, field: Float64Array, width: number): Float64Array {
  return new Float64Array((edges.length / 2) * width).map((_, k) => {
    const [vertex, axis] = [Math.floor(k / width), k % width];
    return (field[edges[2 * vertex] * width + axis] + field[edges[2 * vertex + 1] * width + axis]) / 2;
  });
}

/** Integrates *u from a point of the rim. Since u is harmonic, the path does not matter. */
function conjugatePotential(mesh: Mesh, midEdge: MidEdgeMesh, u: Float64Array): Float64Array {
  const { faces, sourceFaces, onRim } = midEdge;
  const { rowStart, columns } = incidentFaces(faces, onRim.length);
  const conjugate = new Float64Array(onRim.length).fill(NaN);
  const cotangents = cornerCotangents(mesh);
  const queue = [onRim.indexOf(1)];
  conjugate[queue[0]] = 0;
  for (const vertex of queue) {
    for (const face of columns.subarray(rowStart[vertex], rowStart[vertex + 1])) {
      const cot = vec3At(cotangents, sourceFaces[face]);
      const start = faces.indexOf(vertex, 3 * face) % 3;
      for (let step = 0; step < 2; step++) {
        const [i, j, k] = [0, 1, 2].map((offset) => (start + step + offset) % 3);
        const [ij, jk] = [faces[3 * face + i], faces[3 * face + j]];
        if (!Number.isNaN(conjugate[jk])) continue;
        const [ui, uj, uk] = [i, j, k].map((corner) => u[mesh.faces[3 * sourceFaces[face] + corner]]);
        conjugate[jk] = conjugate[ij] + ((uj - ui) * cot[k] + (uj - uk) * cot[i]) / 2;
        queue.push(jk);
      }
    }
  }
  return conjugate;
}

/** The rim vertices from the slit's right tip up to its left one, which start the edges of the upper half circle. */
function rimSides(rim: Uint32Array, u: Float64Array): Set<number> {
  const upperHalf = new Set<number>();
  const rightTip = rim.findIndex((vertex) => u[vertex] === 2);
  for (let place = rightTip; u[rim[place]] !== -2; place = (place + 1) % rim.length)
    upperHalf.add(rim[place]);
  return upperHalf;
}

/** The w with z = w + 1/w that lies in the unit disk. */
function insideRoot(z: Complex): Complex {
  const discriminant = minus(times(z, z), complex(4));
  const root = polar(Math.sqrt(modulus(discriminant)), argument(discriminant) / 2);
  const [first, second] = [plus(z, root), minus(z, root)];
  const outside = scaled(squaredModulus(first) > squaredModulus(second) ? first : second, 0.5);
  return over(complex(1), outside);
}
