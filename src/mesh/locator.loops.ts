export const LEAF_SIZE: i32 = 8;

/** Three times each face's centre. They only sort the faces, so single precision about a point of the mesh is enough. */
export function findCentres(positions: Float64Array, faces: Uint32Array, centres: Float32Array): void {
  for (let at = 0; at < faces.length; at += 3) {
    const a = 3 * faces[at], b = 3 * faces[at + 1], c = 3 * faces[at + 2]; // prettier-ignore
    for (let axis = 0; axis < 3; axis++)
      centres[at + axis] = (positions[a + axis] +
        positions[b + axis] +
        positions[c + axis] -
        3 * positions[3 * faces[0] + axis]) as f32;
  }
}

/** Writes the box of a node of the tree, which has the faces of `order` from `start` to `end`, and of all below it. */
export function boundNode(
  positions: Float64Array,
  faces: Uint32Array,
  order: Uint32Array,
  boxes: Float64Array,
  node: i32,
  start: i32,
  end: i32,
): void {
  if (end - start > LEAF_SIZE) {
    const middle = (start + end + 1) >>> 1;
    boundNode(positions, faces, order, boxes, 2 * node, start, middle);
    boundNode(positions, faces, order, boxes, 2 * node + 1, middle, end);
    for (let k = 0; k < 6; k++) {
      const left = boxes[12 * node + k], right = boxes[12 * node + 6 + k]; // prettier-ignore
      boxes[6 * node + k] = k < 3 ? Math.min(left, right) : Math.max(left, right);
    }
    return;
  }
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity, high = -Infinity; // prettier-ignore
    for (let k = start; k < end; k++) {
      for (let corner = 0; corner < 3; corner++) {
        const value = positions[3 * faces[3 * order[k] + corner] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
    }
    boxes[6 * node + axis] = low;
    boxes[6 * node + 3 + axis] = high;
  }
}
