import { expect, test } from 'vitest';
import { gridMesh } from '../../test/support/shapes.ts';
import { distance, vec3At } from '../numeric/vec3.ts';
import { chordGraph, VoronoiCells } from './geodesics.ts';
import { vertexAreas } from './mesh.ts';

test('on a rolled sheet, distances to the nearest site are close to those on the flat one', () => {
  const flat = gridMesh(40, 40, 3, (u, v) => [u, v, 0]);
  const rolled = gridMesh(40, 40, 3, (u, v) => [Math.cos(5 * u) / 5, v, Math.sin(5 * u) / 5]);
  const cells = new VoronoiCells(chordGraph(rolled));
  const sites = [0, 40];
  for (const site of sites) cells.add(site);
  cells.distances.forEach((found, vertex) => {
    const exact = Math.min(
      ...sites.map((site) => distance(vec3At(flat.positions, site), vec3At(flat.positions, vertex))),
    );
    expect(Math.abs(found - exact)).toBeLessThanOrEqual(0.03 * exact + 0.005);
  });
  for (const area of cells.totals(vertexAreas(rolled))) expect(area).toBeCloseTo(0.5, 1);
});
