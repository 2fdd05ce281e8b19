// Floods over a mesh's faces.
import { faceOf, next, NONE, previous } from '../half-edges.loops.ts';
import { squaredGap } from '../measures.loops.ts';

/** Labels each face with the first of those that twins join it to. `parts` gets each label, area and count of faces. Gives their count. */
export function labelComponents(
  twins: Int32Array,
  areas: Float64Array,
  leastArea: f64,
  labels: Int32Array,
  parts: Float64Array,
): i32 {
  const queue = new Int32Array(labels.length);
  let count = 0;
  labels.fill(NONE);
  for (let label = 0; label < labels.length; label++) {
    if (labels[label] !== NONE) continue;
    labels[label] = label;
    queue[0] = label;
    let faces = 1, area: f64 = 0; // prettier-ignore
    for (let head = 0; head < faces; head++) {
      area += areas[queue[head]];
      for (let edge = 3 * queue[head]; edge < 3 * queue[head] + 3; edge++) {
        if (twins[edge] === NONE || labels[faceOf(twins[edge])] !== NONE) continue;
        labels[faceOf(twins[edge])] = label;
        queue[faces++] = faceOf(twins[edge]);
      }
    }
    if (area <= leastArea) continue;
    if (3 * count < parts.length) {
      parts[3 * count] = label;
      parts[3 * count + 1] = area;
      parts[3 * count + 2] = faces;
    }
    count++;
  }
  return count;
}

/**
 * Gives each fan of corners that `twins` join an owner: their vertex for its first fan, and a new one for each other.
 * `copied` gets the vertex of each new one. Gives their count.
 */
export function ownFans(
  faces: Uint32Array,
  twins: Int32Array,
  vertexCount: i32,
  owners: Int32Array,
  copied: Int32Array,
): i32 {
  const taken = new Uint8Array(vertexCount);
  let copies = 0;
  owners.fill(NONE);
  for (let start = 0; start < faces.length; start++) {
    if (owners[start] !== NONE) continue;
    const vertex = faces[start];
    const owner = taken[vertex] ? vertexCount + copies : vertex;
    if (taken[vertex]) copied[copies++] = vertex;
    taken[vertex] = 1;
    owners[start] = owner;
    for (let side = 0; side < 2; side++) {
      for (let edge = twins[side ? previous(start) : start]; edge !== NONE;) {
        const corner = faces[edge] === vertex ? edge : next(edge);
        if (owners[corner] !== NONE) break;
        owners[corner] = owner;
        edge = twins[corner === edge ? previous(edge) : corner];
      }
    }
  }
  return copies;
}

/** The first half-edge that runs the same way as its twin, or NONE. */
export function firstClash(faces: Uint32Array, twins: Int32Array): i32 {
  for (let edge = 0; edge < faces.length; edge++)
    if (twins[edge] !== NONE && faces[edge] === faces[twins[edge]]) return edge;
  return NONE;
}

/**
 * Lists the faces in `queue`, piece by piece, and where each piece `ends` there. `signs` gets −1 for each face that is
 * wound against most of its sheet, and else 1. Gives the count of pieces.
 */
export function floodPieces(
  faces: Uint32Array,
  cycles: Int32Array,
  areas: Float64Array,
  signs: Int8Array,
  queue: Int32Array,
  ends: Int32Array,
): i32 {
  // Only an edge of two faces says how they are wound, so a sheet beyond any other waits, and is wound by itself.
  const sheets = new Int32Array(faces.length + 1);
  let head = 0, tail = 0, count = 0; // prettier-ignore
  for (let seed = 0; seed < areas.length; seed++) {
    if (signs[seed] !== 0) continue;
    sheets[0] = seed;
    for (let waiting = 1; waiting > 0;) {
      const start = sheets[--waiting];
      if (signs[start] !== 0) continue;
      const sheetStart = head;
      let balance: f64 = 0;
      queue[tail++] = start;
      signs[start] = 1;
      for (; head < tail; head++) {
        const face = queue[head];
        balance += (signs[face] as f64) * areas[face];
        for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
          const twin = cycles[edge], other = faceOf(twin); // prettier-ignore
          if (signs[other] !== 0) continue;
          if (cycles[twin] !== edge) sheets[waiting++] = other;
          else {
            queue[tail++] = other;
            signs[other] = faces[twin] === faces[edge] ? -signs[face] : signs[face];
          }
        }
      }
      if (balance < 0) for (let k = sheetStart; k < tail; k++) signs[queue[k]] = -signs[queue[k]];
    }
    ends[count++] = tail;
  }
  return count;
}

/**
 * Gives the volume that a piece encloses with a cone from its open edges to their centre. `box` gets its least and its
 * greatest x, y, z, and `shadow` the sum of its faces' area vectors.
 */
export function measureBody(
  positions: Float64Array,
  faces: Uint32Array,
  cycles: Int32Array,
  piece: Int32Array,
  signs: Int8Array,
  box: Float64Array,
  shadow: Float64Array,
): f64 {
  const origin = 3 * faces[3 * piece[0]];
  const corners = new Float64Array(9), rimMoment = new Float64Array(3); // prettier-ignore
  let volume: f64 = 0, rimLength: f64 = 0; // prettier-ignore
  for (let k = 0; k < 6; k++) box[k] = positions[origin + (k % 3)];
  for (let k = 0; k < piece.length; k++) {
    const face = piece[k], sign = signs[face] as f64; // prettier-ignore
    for (let corner = 0; corner < 3; corner++) {
      const edge = 3 * face + corner;
      for (let axis = 0; axis < 3; axis++) {
        const value = positions[3 * faces[edge] + axis];
        if (value < box[axis]) box[axis] = value;
        if (value > box[3 + axis]) box[3 + axis] = value;
        corners[3 * corner + axis] = value - positions[origin + axis];
      }
      if (cycles[edge] !== edge) continue;
      const length = Math.sqrt(squaredGap(positions, faces[edge], faces[next(edge)]));
      rimLength += length;
      for (let axis = 0; axis < 3; axis++) rimMoment[axis] += length * corners[3 * corner + axis];
    }
    for (let axis = 0; axis < 3; axis++) {
      const i = next(axis), j = previous(axis); // prettier-ignore
      const normal =
        (corners[3 + i] - corners[i]) * (corners[6 + j] - corners[j]) -
        (corners[3 + j] - corners[j]) * (corners[6 + i] - corners[i]);
      shadow[axis] += (sign * normal) / 2;
      volume += (sign * normal * corners[axis]) / 6;
    }
  }
  const cone = shadow[0] * rimMoment[0] + shadow[1] * rimMoment[1] + shadow[2] * rimMoment[2];
  return rimLength > 0 ? volume - cone / (3 * rimLength) : volume;
}
