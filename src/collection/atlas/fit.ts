// One mesh on one specimen: carried by a map, then smoothed, projected and untangled.
import { mapPoints, type Side } from '../../align/candidate.ts';
import type { Pose } from '../../align/descriptors.ts';
import { vertexCorners } from '../../mesh/adjacency.ts';
import { locatorOf } from '../../mesh/locator.ts';
import { faceCount, positionOf, positionsOf, surfaceArea, type Mesh } from '../../mesh/mesh.ts';
import { keepFaces, valences } from '../../mesh/subset.ts';
import { gather } from '../../numeric/arrays.ts';
import { memoize } from '../../numeric/memo.ts';
import { applyRigid, fitSimilarity } from '../../numeric/rigid.ts';
import type { Graph } from '../../numeric/sparse.ts';
import { interpolateFields } from '../../numeric/spline-fields.ts';
import { distance, scale, vec3At } from '../../numeric/vec3.ts';
import type { AtlasFit, Template } from '../../shape/atlas.ts';
import { reversedFaces } from '../../shape/pose.ts';
import { measured } from '../../surface/build.ts';
import { spreadVertices } from '../../surface/spread.ts';
import { rootArea, type Surface } from '../../surface/surface.ts';
import { mapToPart, mapToWhole } from './atlas-map.ts';
import { Draping } from './draping.ts';
import { evenEdge } from './remesh.ts';

/** In the working frame. More would cost accuracy at spines and cusps, and less would turn faces over. */
const SMOOTHING = 0.011;
/** A vertex of the rim goes to the specimen's if that is within so many edges, and the rows behind it follow over so many rounds. */
const RIM = { reach: 4, rounds: 3 };
const MOST_UNTANGLING = 30;
/** Points of the scan whose distance from the mesh is measured. */
const PROBES = 1000;

/** What a template is fitted from, as an ordinary surface. */
export const templateSurface = memoize(({ key, surface, nearlyFlat }: Template): Surface =>
  measured({ key, mesh: surface, repairs: [], nearlyFlat, decimated: false }),
);

const placesOf = memoize(({ surface, mesh }: Template) =>
  Array.from(vertexCorners(mesh), (_, vertex) => locatorOf(surface).nearest(vec3At(mesh.positions, vertex))),
);

/** `pose` lays the template about over the surface. If that is a part, the vertices that it has lost are NaN. */
export function fitAtlas(template: Template, surface: Surface, pose: Pose, isPart: boolean): AtlasFit {
  const forward = (isPart ? mapToPart : mapToWhole)(templateSurface(template), surface, pose);
  const images = mapPoints(forward, placesOf(template));
  const landed = positionsOf({ positions: surface.points, faces: surface.mesh.faces }, images);
  images.forEach(({ lost }, vertex) => lost && landed.fill(NaN, 3 * vertex, 3 * vertex + 3));
  return fitToPlaces(template.mesh, landed, surface, pose);
}

export const inWorkingFrame = ({ centre, scale }: Surface, xyz: Float64Array): Float64Array =>
  xyz.map((x, k) => (x - centre[k % 3]) / scale);

/** For a region's patch, which by itself may fit in any turn: a spline takes the template's knots to their `places` on it. */
export function fitByKnots(
  { mesh, knots }: Template,
  surface: Surface,
  places: Float64Array,
  mirrored: boolean,
): AtlasFit {
  if (knots?.length !== places.length) return noFit(mesh);
  const [landed] = interpolateFields(knots, [inWorkingFrame(surface, places)], mesh.positions);
  const fit = fitToPlaces(mesh, landed, surface, { mirrored, turnedOver: false });
  return fit.turned > 0.5 ? fitToPlaces(mesh, landed, surface, { mirrored, turnedOver: true }) : fit;
}

/**
 * Lays the mesh on a surface, from about where each vertex belongs in the working frame; NaN if nowhere. Each has
 * landed alone, so its offset from the rigid mesh is first smoothed with those of its neighbours.
 */
function fitToPlaces(
  atlas: Mesh,
  landed: Float64Array,
  surface: Surface,
  { mirrored, turnedOver }: Side,
): AtlasFit {
  const { faces } = keepFaces(atlas, (face) =>
    vec3At(atlas.faces, face).every((vertex) => !Number.isNaN(landed[3 * vertex])),
  );
  if (faces.length === 0) return noFit(atlas);
  const mesh = { positions: new Float64Array(landed.length), faces: mirrored ? reversedFaces(faces) : faces };
  const present = valences(mesh).map(Math.sign);
  const offsets = landed.map((x, k) => (present[(k / 3) | 0] ? x : 0));
  const motion = fitSimilarity(atlas.positions, offsets, { weights: present, mirrored });
  const { positions } = mesh;
  for (let vertex = 0; vertex < present.length; vertex++)
    positions.set(applyRigid(motion, scale(vec3At(atlas.positions, vertex), motion.scale)), 3 * vertex);
  const edge = motion.scale * evenEdge(surfaceArea(atlas), present.length);

  const draping = new Draping(mesh, surface, turnedOver ? -1 : 1);
  const reach = RIM.reach * edge;
  moveSmoothly(draping, offsets, (SMOOTHING / edge) ** 2);
  draping.search();
  if (draping.onRim.includes(1)) moveSmoothly(draping, draping.projected(reach), RIM.rounds);
  positions.set(draping.projected(reach));
  const turned = untangle(draping, reach);
  return {
    centre: surface.centre,
    offsets: Float32Array.from(positions, (x, k) => (present[(k / 3) | 0] ? x * surface.scale : NaN)),
    distance:
      (meanGap(gather(surface.points, 3, spreadVertices(surface.areas, PROBES)), mesh) * surface.scale) /
      rootArea(surface),
    turned: turned / faceCount(mesh),
  };
}

/** For a specimen that no map reaches. */
export const noFit = ({ positions }: Mesh): AtlasFit => ({
  centre: [0, 0, 0],
  offsets: new Float32Array(positions.length).fill(NaN),
  distance: 1,
  turned: 0,
});

/** Moves the vertices towards the places, each by the mean of the moves round it. `rounds` may be a fraction. */
function moveSmoothly({ positions, rings }: Draping, places: Float64Array, rounds: number): void {
  let moves: Float64Array = places.map((x, k) => x - positions[k]);
  for (let left = rounds; left > 0; left--) moves = averaged(moves, rings, Math.min(1, left));
  for (let k = 0; k < moves.length; k++) positions[k] += moves[k];
}

function averaged(field: Float64Array, { rowStart, columns }: Graph, share: number): Float64Array {
  const means = new Float64Array(field.length);
  for (let vertex = 0; 3 * vertex < field.length; vertex++) {
    let x = 0, y = 0, z = 0; // prettier-ignore
    for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) {
      x += field[3 * columns[k]];
      y += field[3 * columns[k] + 1];
      z += field[3 * columns[k] + 2];
    }
    const count = rowStart[vertex + 1] - rowStart[vertex] || 1;
    means[3 * vertex] = (share * x) / count + (1 - share) * field[3 * vertex];
    means[3 * vertex + 1] = (share * y) / count + (1 - share) * field[3 * vertex + 1];
    means[3 * vertex + 2] = (share * z) / count + (1 - share) * field[3 * vertex + 2];
  }
  return means;
}

/** Relaxes the mesh round its turned faces, and gives how many are left. It ends as it was when they were fewest. */
function untangle(draping: Draping, reach: number): number {
  const { mesh, rings, positions } = draping;
  let best = { turned: Infinity, positions };
  for (let round = 0; ; round++) {
    const turned = draping.turnedFaces();
    if (turned.length === 0) return 0;
    if (turned.length < best.turned) best = { turned: turned.length, positions: positions.slice() };
    if (round === MOST_UNTANGLING) break;
    const corners = turned.flatMap((face) => vec3At(mesh.faces, face));
    const loose = new Set(
      round < 2
        ? corners
        : corners.flatMap((vertex) => [
            ...rings.columns.subarray(rings.rowStart[vertex], rings.rowStart[vertex + 1]),
          ]),
    );
    for (const vertex of loose) draping.centre(vertex);
    for (const vertex of loose) draping.project(vertex, reach);
  }
  positions.set(best.positions);
  return best.turned;
}

/** The mean distance of some points from a mesh. */
export function meanGap(points: Float64Array, mesh: Mesh): number {
  let total = 0;
  for (let k = 0; 3 * k < points.length; k++) {
    const point = vec3At(points, k);
    total += distance(point, positionOf(mesh, locatorOf(mesh).nearest(point)));
  }
  return (3 * total) / points.length;
}
