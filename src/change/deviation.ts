// Where two scans that are laid together differ, vertex by vertex.
import { oneRings } from '../mesh/adjacency.ts';
import { eachRegion } from '../mesh/field-regions.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { applyRigid, invertRigid, type Rigid } from '../numeric/rigid.ts';
import type { Graph } from '../numeric/sparse.ts';
import { vec3At } from '../numeric/vec3.ts';
import { Foot, localNoise, type Scan } from './scan.ts';
import { volumesBetween } from './volumes.ts';

/** What A has and B lacks is lost. These are also the signs of the distances. */
export const [LOST, GAINED] = [1, -1];

/** One scan against the other. Each array has an entry for each vertex of `mesh`. */
export interface Deviation {
  /** The full scan, in its file's coordinates. */
  mesh: Mesh;
  /** To the nearest point of the other, positive where A stands outside B. NaN where the other was not scanned. */
  distances: Float32Array;
  /** LOST, GAINED, or 0 within the noise. */
  kinds: Int8Array;
  /** Its share of the volume that was lost or gained. */
  volumes: Float32Array;
  /** The other's nearest vertex. */
  partners: Uint32Array;
}

export interface Change {
  a: Deviation;
  b: Deviation;
  /** The spread of the distances where nothing has changed. */
  noise: number;
}

/**
 * In spreads of the noise. A region has changed if a few `vertices` pass `deep`, or if they and a `share` of all pass
 * `core`: on a fine scan, one blip of noise has many vertices. It reaches as far as the distances pass `edge`.
 */
const CHANGED = { deep: 6, core: 3, edge: 1, vertices: 3, share: 0.0005 };
/** A vertex whose partner is this many times nearer to its own scan has not found its counterpart. */
const TAKEN = 4;

/**
 * A search for the nearest point is slow where that is many edges away. So about this many vertices get one, and on
 * a finer scan their neighbours walk on from there.
 */
const SEARCHED = 30_000;

interface Measured extends Pick<Deviation, 'mesh' | 'distances' | 'partners'> {
  noises: Float32Array;
  rings: Graph;
}

/** `motion` lays A on B. */
export function changeBetween(a: Scan, b: Scan, motion: Rigid, noise: number): Change {
  const measured = [measure(a, b, motion, noise, 1), measure(b, a, invertRigid(motion), noise, -1)];
  const scanned = measured.map((own, side) => {
    const distances = withoutUnscanned(own, measured[1 - side]);
    return { ...own, distances, means: localMeans({ ...own, distances }) };
  });
  const [first, second] = scanned.map((own, side) => {
    const { mesh, partners, distances } = own;
    return { mesh, partners, distances, kinds: kindsOf(own, scanned[1 - side].means) };
  });
  const volumes = volumesBetween(first, second, motion);
  return { a: { ...first, volumes: volumes[0] }, b: { ...second, volumes: volumes[1] }, noise };
}

function measure(from: Scan, to: Scan, motion: Rigid, noise: number, sign: number): Measured {
  const { mesh, sags } = from;
  const [distances, noises] = [new Float32Array(sags.length), new Float32Array(sags.length)];
  const partners = new Uint32Array(sags.length);
  const rings = oneRings(mesh.faces, sags.length);
  const foot = new Foot(to);
  const isDone = new Uint8Array(sags.length);
  const take = (vertex: number, near?: number): void => {
    foot.of(applyRigid(motion, vec3At(mesh.positions, vertex)), near);
    distances[vertex] = foot.beyondRim ? NaN : sign * foot.distance;
    noises[vertex] = localNoise(noise, foot.sag, from.usualSag + to.usualSag);
    partners[vertex] = foot.vertex;
    isDone[vertex] = 1;
  };
  const steps = Math.floor(Math.sqrt(sags.length / SEARCHED));
  for (let seed = 0; seed < sags.length; seed++) {
    if (isDone[seed]) continue;
    take(seed);
    for (let step = 0, front = [seed]; step < steps; step++) {
      const next: number[] = [];
      for (const vertex of front) {
        for (let k = rings.rowStart[vertex]; k < rings.rowStart[vertex + 1]; k++) {
          if (isDone[rings.columns[k]]) continue;
          take(rings.columns[k], partners[vertex]);
          next.push(rings.columns[k]);
        }
      }
      front = next;
    }
  }
  return { mesh, distances, noises, partners, rings };
}

/**
 * Past the other's rim, or over its hole, the nearest point may lie on the far side of a wall or on a neighbouring
 * part, which has a nearer counterpart of its own. Such vertices go with the gap that they join, as does a separate
 * piece that has only such. Elsewhere they are the overhang of a true change.
 */
function withoutUnscanned({ distances, noises, partners, rings }: Measured, other: Measured): Float32Array {
  const isAstray = (vertex: number): boolean => {
    const length = Math.abs(distances[vertex]);
    const back = Math.abs(other.distances[partners[vertex]]);
    return Number.isNaN(length) || (length > CHANGED.core * noises[vertex] && !(TAKEN * back > length));
  };
  const kept = distances.slice();
  eachRegion(rings, isAstray, (region, hasEdge) => {
    if (hasEdge && !region.some((vertex) => Number.isNaN(distances[vertex]))) return;
    for (const vertex of region) kept[vertex] = NaN;
  });
  return kept;
}

/** The mean distance round each vertex, in spreads of the noise. */
function localMeans({ distances, noises, rings: { rowStart, columns } }: Measured): Float32Array {
  return distances.map((_, vertex) => {
    let total = 0, count = 0; // prettier-ignore
    for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) {
      const value = distances[columns[k]] / noises[columns[k]];
      if (Number.isNaN(value)) continue;
      total += value;
      count++;
    }
    return total / count;
  });
}

/**
 * On a curved surface each mesh's vertices stand outside the other's flat faces, or each one's inside. So the sag of
 * a coarse mesh reads as a loss on one scan and not on the other, while a true change has the same sign on both.
 */
function kindsOf(own: Measured & { means: Float32Array }, otherMeans: Float32Array): Int8Array {
  const { distances, noises, partners, means, rings } = own;
  const kinds = new Int8Array(distances.length);
  for (const kind of [LOST, GAINED]) {
    const passes = (vertex: number, spreads: number): boolean =>
      kind * means[vertex] > spreads && kind * distances[vertex] > spreads * noises[vertex];
    const passesOnBoth = (vertex: number, spreads: number): boolean =>
      passes(vertex, spreads) && kind * otherMeans[partners[vertex]] > spreads / 2;
    eachRegion(
      rings,
      (vertex) => passesOnBoth(vertex, CHANGED.edge) || passes(vertex, CHANGED.core),
      (region) => {
        const core = region.filter((vertex) => passesOnBoth(vertex, CHANGED.core));
        const isWide = core.length >= Math.max(CHANGED.vertices, CHANGED.share * kinds.length);
        if (!isWide && core.filter((vertex) => passes(vertex, CHANGED.deep)).length < CHANGED.vertices)
          return;
        for (const vertex of region) kinds[vertex] = kind;
      },
    );
  }
  return kinds;
}
