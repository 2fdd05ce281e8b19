import { expect, test } from 'vitest';
import { gridMesh } from '../../test/support/shapes.ts';
import { distance, vec3At } from '../numeric/vec3.ts';
import { chordGraph, farthestCells } from './geodesics.ts';
import { vertexAreas } from './mesh.ts';

test('on a rolled sheet, distances to the nearest site are close to those on the flat one', () => {
  const flat = gridMesh(40, 40, 3, (u, v) => [u, v, 0]);
  const rolled = gridMesh(40, 40, 3, (u, v) => [Math.cos(5 * u) / 5, v, Math.sin(5 * u) / 5]);
  const sites = [0, 40];
  const cells = farthestCells(chordGraph(rolled), 0, [3, 40, 20], 2);
  expect(cells.sites).toEqual(sites);
  cells.distances.forEach((found, vertex) => {
    const exact = Math.min(
      ...sites.map((site) => distance(vec3At(flat.positions, site), vec3At(flat.positions, vertex))),
    );
    expect(Math.abs(found - exact)).toBeLessThanOrEqual(0.03 * exact + 0.005);
  });
  for (const area of cells.totals(vertexAreas(rolled))) expect(area).toBeCloseTo(0.5, 1);
});

test('on a very uneven mesh, the distances are exactly those of relaxing every chord until nothing changes', () => {
  const graph = chordGraph(gridMesh(18, 18, 5, (u, v) => [u ** 5, v ** 3, Math.sin(9 * u) / 7]));
  const { sites, distances } = farthestCells(graph, 7, [...Array(19 * 19).keys()], 5);
  const exact = distances.map((_, vertex) => (sites.includes(vertex) ? 0 : Infinity));
  for (let round = 0; round < 60; round++) {
    exact.forEach((reach, vertex) => {
      for (let k = graph.rowStart[vertex]; k < graph.rowStart[vertex + 1]; k++)
        exact[graph.columns[k]] = Math.min(exact[graph.columns[k]], reach + graph.values[k]);
    });
  }
  expect(distances).toEqual(exact);
});
