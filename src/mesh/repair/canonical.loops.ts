/**
 * Numbers a mesh by its vertices' places on a grid. `frame` is the grid's origin and then its three axes. `grid` and
 * `positions` end up in that order, and `faces` in the order of their new numbers, wound the other way if `mirrored` is 1.
 */
export function renumberOnGrid(
  positions: Float64Array,
  faces: Uint32Array,
  frame: Float64Array,
  step: f64,
  mirrored: i32,
  grid: Float32Array,
): void {
  const given = positions.slice();
  const cells = new Int32Array(given.length);
  for (let at = 0; at < given.length; at += 3) {
    const x = given[at] - frame[0], y = given[at + 1] - frame[1], z = given[at + 2] - frame[2]; // prettier-ignore
    for (let k = 0; k < 3; k++)
      cells[at + k] = Math.round(
        (x * frame[3 * k + 3] + y * frame[3 * k + 4] + z * frame[3 * k + 5]) / step,
      ) as i32;
  }
  const order = orderOfTriples(cells);
  const newIndex = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) {
    newIndex[order[place]] = place;
    for (let k = 0; k < 3; k++) {
      positions[3 * place + k] = given[3 * order[place] + k];
      grid[3 * place + k] = cells[3 * order[place] + k] as f32;
    }
  }
  const renamed = new Int32Array(faces.length);
  for (let at = 0; at < faces.length; at += 3) {
    const a = newIndex[faces[at]], b = newIndex[faces[at + 1]], c = newIndex[faces[at + 2]]; // prettier-ignore
    const least = a < b && a < c ? 0 : b < c ? 1 : 2;
    for (let k = 0; k < 3; k++) renamed[at + k] = newIndex[faces[at + ((least + (1 + mirrored) * k) % 3)]];
  }
  const rows = orderOfTriples(renamed);
  for (let row = 0; row < rows.length; row++)
    for (let k = 0; k < 3; k++) faces[3 * row + k] = renamed[3 * rows[row] + k];
}

/** The rows of a table of three columns in dictionary order, by a counting sort on each column. */
function orderOfTriples(table: Int32Array): Int32Array {
  let order = new Int32Array(table.length / 3);
  let low = 0, high = 0; // prettier-ignore
  for (let row = 0; row < order.length; row++) order[row] = row;
  for (let at = 0; at < table.length; at++) {
    if (table[at] < low) low = table[at];
    if (table[at] > high) high = table[at];
  }
  for (let column = 2; column >= 0; column--) {
    const starts = new Int32Array(high - low + 2);
    for (let at = column; at < table.length; at += 3) starts[table[at] - low + 1]++;
    for (let value = 1; value < starts.length; value++) starts[value] += starts[value - 1];
    const sorted = new Int32Array(order.length);
    for (let k = 0; k < order.length; k++) sorted[starts[table[3 * order[k] + column] - low]++] = order[k];
    order = sorted;
  }
  return order;
}
