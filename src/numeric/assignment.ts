export interface Assignment {
  /** The column matched to each row. */
  columnOf: Int32Array;
  /** Duals: cost − rowPrice − columnPrice is never negative, and zero on the matching. */
  rowPrices: Float64Array;
  columnPrices: Float64Array;
}

/** The cheapest perfect matching of a square cost matrix, by shortest augmenting paths (Jonker & Volgenant). */
export function solveAssignment(costs: Float32Array, size: number): Assignment {
  const columnOf = new Int32Array(size).fill(-1);
  const rowOf = new Int32Array(size).fill(-1);
  const columnPrices = new Float64Array(size).fill(Infinity);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      columnPrices[column] = Math.min(columnPrices[column], costs[row * size + column]);
    }
  }
  const rowPrices = new Float64Array(size);
  const distance = new Float64Array(size);
  const reachedFrom = new Int32Array(size);
  // The columns that a search has not settled come first, `open` of them.
  const columns = new Int32Array(size).map((_, column) => column);

  for (let root = 0; root < size; root++) {
    distance.fill(Infinity);
    let open = size;
    let reach = 0;
    let end = -1;
    for (let row = root; row >= 0; row = rowOf[end]) {
      const offset = reach - rowPrices[row];
      let nearest = 0;
      reach = Infinity;
      for (let k = 0; k < open; k++) {
        const column = columns[k];
        const through = offset + costs[row * size + column] - columnPrices[column];
        if (through < distance[column]) {
          distance[column] = through;
          reachedFrom[column] = row;
        }
        if (distance[column] < reach) {
          reach = distance[column];
          nearest = k;
        }
      }
      if (reach === Infinity) throw new Error('An assignment cost is not a finite number.');
      end = columns[nearest];
      columns[nearest] = columns[--open];
      columns[open] = end;
    }

    rowPrices[root] += reach;
    for (let k = open + 1; k < size; k++) {
      const slack = reach - distance[columns[k]];
      columnPrices[columns[k]] -= slack;
      rowPrices[rowOf[columns[k]]] += slack;
    }
    while (end >= 0) {
      const row = reachedFrom[end];
      rowOf[end] = row;
      [columnOf[row], end] = [end, columnOf[row]];
    }
  }
  return { columnOf, rowPrices, columnPrices };
}
