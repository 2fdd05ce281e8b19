// Regions whose true place is known, and how near a found one comes, for the tests and the benchmark.
import { mean, sum } from 'd3-array';
import { locatorOf } from '../../src/mesh/locator.ts';
import { findRegion } from '../../src/collection/regions/find.ts';
import { readSurface } from '../../src/collection/regions/patch.ts';
import { HEAD } from '../../src/examples/femur.ts';
import { writePly } from '../../src/formats/write-mesh.ts';
import { cutAtZero } from '../../src/mesh/cut.ts';
import { faceAreas, sizeOf } from '../../src/mesh/measures.ts';
import { positionOf, surfaceArea, vertexCount, type Mesh } from '../../src/mesh/mesh.ts';
import { distance, vec3At, type Vec3 } from '../../src/numeric/vec3.ts';
import { sourceFile } from './collection-host.ts';

type Charted = { mesh: Mesh; chart: Float64Array };

const where = (mesh: Mesh, depth: (vertex: number) => number) =>
  cutAtZero(
    mesh,
    new Float64Array(vertexCount(mesh)).map((_, vertex) => depth(vertex)),
    sizeOf(mesh),
  );

/** The same anatomical part of any synthetic specimen, by its chart. */
export const headOf = ({ mesh, chart }: Charted) => where(mesh, (v) => 30 - distance(vec3At(chart, v), HEAD));
export const talonidOf = ({ mesh, chart }: Charted) =>
  where(mesh, (v) => 0.3 - Math.hypot(chart[2 * v] + 0.2, chart[2 * v + 1]));
/** It reaches the crown's own rim. */
export const mesialHalfOf = ({ mesh, chart }: Charted) => where(mesh, (v) => chart[2 * v]);

export const meshFile = (name: string, mesh: Mesh) => sourceFile(`${name}.ply`, writePly(mesh));

export const gapTo = (mesh: Mesh, point: Vec3) =>
  distance(point, positionOf(mesh, locatorOf(mesh).nearest(point)));

const PROBES: Vec3[] = [[2 / 3, 1 / 6, 1 / 6], [1 / 6, 2 / 3, 1 / 6], [1 / 6, 1 / 6, 2 / 3]]; // prettier-ignore

/** The area that two patches of one surface share, over the area that either has. */
export function overlapOf(a: Mesh, b: Mesh) {
  const tolerance = 0.001 * sizeOf(a);
  const shared = sum(
    faceAreas(a),
    (area, face) =>
      area * mean(PROBES, (weights) => Number(gapTo(b, positionOf(a, { face, weights })) < tolerance))!,
  );
  return shared / (surfaceArea(a) + surfaceArea(b) - shared);
}

/** `findRegion`, with each patch read as a mesh. */
export async function foundMeshes(result, meshes, specimen: string, patch: Mesh, host) {
  const patches = await findRegion(result, meshes, { specimen, file: meshFile('patch', patch) }, host);
  return Promise.all(
    patches.map(async (own) => ({
      ...own,
      mesh: own.file && (await readSurface(sourceFile('found.ply', own.file))),
    })),
  );
}
