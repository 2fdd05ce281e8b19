import { describe, expect, it } from 'vitest';
import { gapTo } from '../../../test/support/regions.ts';
import { syntheticBone } from '../../examples/bones.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { boundaryLoops, crowdedEdges, openEdges } from '../../mesh/half-edges.ts';
import { faceCount, vertexAreas, vertexCount } from '../../mesh/mesh.ts';
import { indices, sum } from '../../numeric/arrays.ts';
import { vec3At } from '../../numeric/vec3.ts';
import { measured } from '../../surface/build.ts';
import { Triangulation } from './triangulation.ts';
import { remesh } from './remesh.ts';

function torus(thickness, [long, short] = [80, 24]) {
  const at = (i, j) => (i % long) * short + (j % short);
  const cells = indices(long).flatMap((i) => indices(short).map((j) => [i, j]));
  const positions = cells.flatMap(([i, j]) => {
    const [u, v] = [(2 * Math.PI * i) / long, (2 * Math.PI * j) / short];
    const radius = 1 + thickness * Math.cos(v);
    return [radius * Math.cos(u), radius * Math.sin(u), thickness * Math.sin(v)];
  });
  const faces = cells.flatMap(([i, j]) => [
    at(i, j),
    at(i + 1, j),
    at(i + 1, j + 1),
    at(i, j),
    at(i + 1, j + 1),
    at(i, j + 1),
  ]);
  return { positions: Float64Array.from(positions), faces: Uint32Array.from(faces) };
}

/** Vertices − edges + faces. */
const euler = (mesh) =>
  vertexCount(mesh) - (mesh.faces.length + openEdges(mesh.faces).length) / 2 + faceCount(mesh);

describe.each([
  ['a closed bone', syntheticBone(0, { faces: 3000 }).mesh, 2, 0],
  ['a crown', syntheticMolar(0, { faces: 2500 }).mesh, 1, 1],
  ['a ring', torus(0.3), 0, 0],
])('%s', (_, mesh, characteristic, rims) => {
  const surface = measured({ key: '', mesh, repairs: [], nearlyFlat: false, decimated: false });
  it.each([300, 2500])('gets %i even vertices on it, and keeps its topology', (count) => {
    const even = remesh(surface, count);
    expect([vertexCount(even), euler(even), boundaryLoops(even).length]).toEqual([
      count,
      characteristic,
      rims,
    ]);
    expect(crowdedEdges(even.faces)).toEqual([]);
    const original = { positions: surface.points, faces: mesh.faces };
    expect(
      Math.max(...indices(count).map((vertex) => gapTo(original, vec3At(even.positions, vertex)))),
    ).toBeLessThan(1e-3);
    const areas = vertexAreas(even);
    const shares = areas.map((area) => (area * count) / sum(areas));
    expect(Math.sqrt(sum(shares.map((share) => (share - 1) ** 2)) / count)).toBeLessThan(0.25);
  });
});

it('cuts a handle that is thinner than a speck, and stays closed and manifold', () => {
  const ring = torus(0.01, [12, 3]);
  const collapsed = (speck) => {
    const mesh = new Triangulation(ring);
    return [mesh.collapse(0, 1, speck), mesh.toMesh()];
  };
  expect(collapsed(0.01)[0]).toBe(false);
  const [, cut] = collapsed(0.1);
  expect([euler(cut), openEdges(cut.faces).length, crowdedEdges(cut.faces).length]).toEqual([2, 0, 0]);
});
