// An even mesh with a given number of vertices, by local steps (Botsch & Kobbelt, 2004).
import FlatQueue from 'flatqueue';
import { surfaceArea, vertexAreas, vertexNormals, type Mesh } from '../../mesh/mesh.ts';
import type { Surface } from '../../surface/surface.ts';
import { Draping } from './draping.ts';
import { Triangulation } from './triangulation.ts';

/** In edges of the even mesh. A longer edge is split, and a handle, hole or piece that is smaller round is removed. */
const LENGTHS = { longest: 1.4, speck: 1.5 };
/** The vertices that are left after each stage, as a multiple of the count, and the rounds that then even them out. */
const STAGES = [
  { spare: 1.5, rounds: 1 },
  { spare: 1, rounds: 3 },
  { spare: 1, rounds: 3 },
];

/** The edge of `count` vertices in equal triangles. */
export const evenEdge = (area: number, count: number): number =>
  Math.sqrt((2 * area) / (Math.sqrt(3) * count));

/**
 * An even mesh on the surface, in its working frame. It is manifold where the surface is. It has more than `count`
 * vertices only if so few cannot hold the surface's larger handles.
 */
export function remesh(surface: Surface, count: number): Mesh {
  let mesh: Mesh = { positions: surface.points, faces: surface.mesh.faces };
  const edge = evenEdge(surfaceArea(mesh), count);
  for (const { spare, rounds } of STAGES) {
    const triangulation = new Triangulation(mesh);
    splitLongest(triangulation, LENGTHS.longest * edge, count);
    collapseShortest(triangulation, Math.round(spare * count), LENGTHS.speck * edge);
    splitLongest(triangulation, Infinity, count);
    for (let round = 0; round < 2; round++) triangulation.forEachEdge((a, b) => triangulation.flip(a, b));
    mesh = triangulation.toMesh();
    evenOut(new Draping(mesh, surface), rounds, edge);
  }
  return mesh;
}

/** Until no edge is over `longest`, and there are `count` vertices. */
function splitLongest(mesh: Triangulation, longest: number, count: number): void {
  const queue = new FlatQueue<[number, number]>();
  const least = mesh.count < count ? 0 : longest;
  if (least === Infinity) return;
  const enqueue = (a: number, b: number): void => {
    if (mesh.length(a, b) > least) queue.push([a, b], -mesh.length(a, b));
  };
  mesh.forEachEdge(enqueue);
  while (queue.length > 0 && (mesh.count < count || -queue.values[0] > longest)) {
    const middle = mesh.split(...(queue.pop() as [number, number]));
    if (middle >= 0) for (const other of mesh.ring(middle)) enqueue(middle, other);
  }
}

function collapseShortest(mesh: Triangulation, count: number, speck: number): void {
  for (let before = Infinity; mesh.count > count && mesh.count < before;) {
    before = mesh.count;
    const queue = new FlatQueue<[number, number]>();
    const enqueue = (a: number, b: number): void => queue.push([a, b], mesh.length(a, b));
    mesh.forEachEdge(enqueue);
    while (queue.length > 0 && mesh.count > count) {
      const [length, [a, b]] = [queue.values[0], queue.pop() as [number, number]];
      if (length === mesh.length(a, b) && mesh.collapse(a, b, speck))
        for (const other of mesh.ring(a)) enqueue(a, other);
    }
  }
}

/** Each vertex moves along the surface towards those of its neighbours that have the most area. */
function evenOut(draping: Draping, rounds: number, edge: number): void {
  const { mesh, positions, onRim } = draping;
  draping.search();
  for (let round = 0; round < rounds; round++) {
    const [areas, normals, before] = [vertexAreas(mesh), vertexNormals(mesh), positions.slice()];
    for (let vertex = 0; vertex < areas.length; vertex++) {
      draping.centre(vertex, areas);
      let rise = 0;
      for (let k = 3 * vertex; k < 3 * vertex + 3; k++) rise += (positions[k] - before[k]) * normals[k];
      if (!onRim[vertex]) for (let k = 3 * vertex; k < 3 * vertex + 3; k++) positions[k] -= rise * normals[k];
      draping.project(vertex, edge);
    }
  }
}
