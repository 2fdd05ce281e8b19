import { cross, dot, norm, normalize, subtract } from '../../numeric/vec3.ts';
import { NONE, openEdges, previous } from '../half-edges.ts';
import { Locator } from '../locator.ts';
import { sizeOf } from '../measures.ts';
import { faceCount, positionOf, vertexCount, type Mesh } from '../mesh.ts';
import { EditableMesh, type Triangle } from './editable-mesh.ts';
import { subdivide } from './subdivide.ts';

/** A flip may move the surface by this share of √area, and only between faces this near to one plane. */
const FLIP = { shift: 5e-4, cosine: 0.95 };
/** On a very narrow strip nearly all new vertices fall on the rim. This many for each one wanted end the attempt. */
const MOST_PER_WANTED = 20;

/**
 * Gives a disk with no unused vertices at least `wanted` inner ones, by halving its longest edges. The old
 * vertices stay, and the new ones lie on the old surface. It is the same object if it has enough.
 */
export function refine(coarse: Mesh, wanted: number): Mesh {
  let inner = vertexCount(coarse) - openEdges(coarse.faces).length;
  if (inner >= wanted) return coarse;
  const mesh = new EditableMesh(coarse);
  const locator = new Locator(coarse);
  const size = sizeOf(coarse);
  // Where the vertices were crowded in one part, the rest needs its share too.
  const longest = (2 * size) / Math.sqrt(wanted);
  let added = 0;
  subdivide(mesh, [...new Array<number>(faceCount(coarse)).keys()], {
    urgency: (edge) => mesh.length(edge),
    done: (length) => (inner >= wanted && length <= longest) || added > MOST_PER_WANTED * wanted,
    mayFlip: (edge) => keepsShape(mesh, edge, FLIP.shift * size),
    onSplit: (edge, vertex) => {
      added++;
      if (mesh.twins[edge] === NONE) return;
      inner++;
      mesh.move(vertex, positionOf(coarse, locator.nearest(mesh.position(vertex))));
    },
  });
  return mesh.toMesh();
}

function keepsShape(mesh: EditableMesh, edge: number, tolerance: number): boolean {
  const [a, b, c] = mesh.corners(edge);
  const d = mesh.faces[previous(mesh.twins[edge])];
  const agree = (first: Triangle, second: Triangle): boolean =>
    dot(normalize(mesh.normal(first)), normalize(mesh.normal(second))) > FLIP.cosine;
  const [pa, pb, pc, pd] = [a, b, c, d].map((vertex) => mesh.position(vertex));
  const across = cross(subtract(pb, pa), subtract(pd, pc));
  const diagonalsMeet = Math.abs(dot(across, subtract(pc, pa))) <= tolerance * norm(across);
  return diagonalsMeet && agree([a, b, c], [b, a, d]) && agree([c, a, d], [d, b, c]);
}
