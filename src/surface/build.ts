import { faceAreas, sizeOf } from '../mesh/measures.ts';
import { faceCount, vertexAreas, vertexCount, type Mesh } from '../mesh/mesh.ts';
import type { Repaired } from '../mesh/repair.ts';
import { decimateCanonically } from '../mesh/repair/decimate.ts';
import { splitLongEdges } from '../mesh/repair/split-edges.ts';
import { keepFaces } from '../mesh/subset.ts';
import { sum } from '../numeric/arrays.ts';
import { hashArrays } from '../numeric/hash.ts';
import { memoize } from '../numeric/memo.ts';
import { vec3At } from '../numeric/vec3.ts';
import { evenCells, steadySites } from './cells.ts';
import { vertexFeatures } from './features.ts';
import { frameAt, radiusFrame } from './frame.ts';
import { NODES } from './nodes.ts';
import { measureGeometry } from './smoothing.ts';
import type { Surface } from './surface.ts';

/**
 * The faces of a working mesh: so many for each unit of area at the working radius, within limits. A femur gets the
 * least and a skull the most. A mesh with under `spare` times as many is kept as it is.
 */
const FACES = { perArea: 25_000, least: 20_000, most: 60_000, spare: 1.5 };
/** As a share of √area. It gives even a box a few thousand vertices, which the fine map needs. */
const LONGEST_EDGE = 1 / 22;

export const geometryOf = memoize(measureGeometry);

/** Brings a clean mesh of any topology to a workable size, and measures it. */
export async function buildSurface(clean: Omit<Repaired, 'decimated'>): Promise<Surface> {
  const target = faceTarget(clean.mesh);
  const decimated = faceCount(clean.mesh) > FACES.spare * target;
  const reduced = decimated ? await decimateCanonically(clean.mesh, target, sitesOn) : clean.mesh;
  const mesh = splitLongEdges(reduced, LONGEST_EDGE * sizeOf(reduced));
  return measured({ ...clean, mesh, decimated, key: hashArrays(mesh.positions, mesh.faces) });
}

/**
 * The surface in the frame of its radius, enlarged by `factor`, with its features and nodes made at that size.
 * Only the faces of `counted` count: the other vertices get no area and no features.
 */
export function measured(
  { key, mesh, repairs, nearlyFlat, decimated }: Repaired & { key: string },
  factor = 1,
  counted = mesh,
): Surface {
  const geometry = geometryOf(counted);
  const { centre, scale } = radiusFrame(mesh, geometry.areas);
  const frame = frameAt(mesh, centre, scale / factor);
  const total = sum(geometry.areas);
  const areas = geometry.areas.map((area, vertex) =>
    geometry.used[vertex] || counted === mesh ? area / total : 0,
  );
  const features = vertexFeatures(counted, geometry, frame.scale, areas);
  const cells = evenCells({ ...frame, features, areas }, NODES, steadySites({ ...frame, areas }, NODES));
  const nodes = {
    vertices: cells.vertices,
    masses: cells.masses,
    points: cells.points,
    features: cells.features,
  };
  return { key, mesh, repairs, nearlyFlat, decimated, ...frame, areas, features, nodes };
}

function sitesOn(mesh: Mesh): Uint32Array {
  const areas = vertexAreas(mesh);
  const { centre, scale } = radiusFrame(mesh, areas);
  return steadySites({ ...frameAt(mesh, centre, scale), areas }, NODES);
}

function faceTarget(mesh: Mesh): number {
  if (faceCount(mesh) <= FACES.spare * FACES.least) return FACES.least;
  const ofFaces = faceAreas(mesh);
  const areas = new Float64Array(vertexCount(mesh));
  for (let corner = 0; corner < mesh.faces.length; corner++)
    areas[mesh.faces[corner]] += ofFaces[(corner / 3) | 0] / 3;
  const area = sum(areas) / radiusFrame(mesh, areas).scale ** 2;
  return Math.round(Math.min(FACES.most, Math.max(FACES.least, FACES.perArea * area)));
}

/** Without a fracture face that was left out when the surface was measured. */
export const countedMesh = memoize(({ mesh, areas }: Surface): Mesh =>
  keepFaces(mesh, (face) => vec3At(mesh.faces, face).every((vertex) => areas[vertex] > 0)),
);

/** The surface with features that are smoothed over this share of the usual lengths. */
const sharpenedTo = (share: number): ((surface: Surface) => Surface) =>
  memoize((surface: Surface) => {
    const { areas, scale } = surface;
    const counted = countedMesh(surface);
    return { ...surface, features: vertexFeatures(counted, geometryOf(counted), share * scale, areas) };
  });

/** With more detail, for the fine map of two wholes and of a part. Tuned on the molars and bones, whole and broken. */
export const [sharpened, sharpenedForPart] = [0.6, 0.5].map(sharpenedTo);
