import { surfaceArea, vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { renumber } from '../../mesh/subset.ts';
import { gather } from '../../numeric/arrays.ts';
import { hashArrays } from '../../numeric/hash.ts';
import { fittedVertices, type AtlasFit, type Template } from '../../shape/atlas.ts';
import { meanShape } from '../../shape/model.ts';
import { evenOrder } from '../../shape/spread-points.ts';
import type { Surface } from '../../surface/surface.ts';
import { inWorkingFrame, templateSurface } from './fit.ts';
import { remesh } from './remesh.ts';

/** The vertices of the mean's surface: so many for each unit of area at the working radius, within limits. A skull gets the most. */
const DETAIL = { perArea: 7000, least: 4000, most: 20_000 };

/** A first template, on one specimen. Its fits give the mean. */
export function firstTemplate(reference: Surface): Template {
  const surface = { positions: reference.points, faces: reference.mesh.faces };
  const wanted = Math.min(DETAIL.most, Math.max(DETAIL.least, DETAIL.perArea * surfaceArea(surface)));
  const mesh = remesh(reference, Math.round(Math.min(wanted, vertexCount(surface))));
  return { key: keyOf(surface, mesh), surface, mesh, nearlyFlat: reference.nearlyFlat };
}

/** The mean of the first template's fits, in its frame and on its side, with an even mesh of `count` vertices. */
export function meanTemplate(
  first: Template,
  fits: AtlasFit[],
  mirrored: boolean[],
  count: number,
): Template {
  const sample = { mirrored, verticesOf: (i: number) => fittedVertices(fits[i]) };
  const surface = { positions: meanShape(sample, first.mesh.positions), faces: first.mesh.faces };
  const { nearlyFlat } = first;
  const mean = templateSurface({ key: '', surface, mesh: surface, nearlyFlat });
  const mesh = inEvenOrder(remesh(mean, count));
  return { key: keyOf(surface, mesh), surface: { ...surface, positions: mean.points }, mesh, nearlyFlat };
}

/** On one patch of a region. Which point is which was settled between the whole specimens, so that patch is not favoured. */
export function regionTemplate(patch: Surface, knots: Float64Array, count: number): Template {
  const mesh = inEvenOrder(remesh(patch, count));
  return {
    key: keyOf(mesh, mesh),
    surface: mesh,
    mesh,
    nearlyFlat: patch.nearlyFlat,
    knots: inWorkingFrame(patch, knots),
  };
}

const keyOf = (surface: Mesh, mesh: Mesh): string =>
  hashArrays(surface.positions, mesh.positions, mesh.faces);

/** So that its first vertices, however many, serve as pseudolandmarks. */
function inEvenOrder(mesh: Mesh): Mesh {
  const order = evenOrder(mesh);
  const newIndex = new Uint32Array(order.length);
  order.forEach((vertex, k) => (newIndex[vertex] = k));
  return { positions: gather(mesh.positions, 3, order), faces: renumber(mesh.faces, newIndex) };
}
