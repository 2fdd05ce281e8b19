const LEAF_SIZE = 12;

/** Exact nearest neighbours among fixed points of any dimension. */
export class KdTree {
  /** The points' indices, arranged so that each node owns a range, halved at its middle. */
  private readonly order: Uint32Array;
  /** The points in that order. */
  private readonly sorted: Float64Array;
  /** The splitting plane of node n, whose children are 2n and 2n + 1. */
  private readonly axes: Uint8Array;
  private readonly splits: Float64Array;
  /** How far the query lies outside the current node's box, on each axis. */
  private readonly gaps: Float64Array;
  private best = 0;
  private bestDistance = 0;

  constructor(
    points: ArrayLike<number>,
    private readonly dimension: number,
  ) {
    const count = points.length / dimension;
    this.order = new Uint32Array(count).map((_, index) => index);
    this.axes = new Uint8Array(Math.ceil((4 * count) / LEAF_SIZE) + 2);
    this.splits = new Float64Array(this.axes.length);
    this.gaps = new Float64Array(dimension);
    this.split(points, 1, 0, count);
    this.sorted = new Float64Array(points.length);
    for (let k = 0; k < count; k++) {
      for (let axis = 0; axis < dimension; axis++) {
        this.sorted[k * dimension + axis] = points[this.order[k] * dimension + axis];
      }
    }
  }

  nearest(query: Float64Array): number {
    this.bestDistance = Infinity;
    this.descend(query, 1, 0, this.order.length, 0);
    return this.order[this.best];
  }

  private split(points: ArrayLike<number>, node: number, start: number, end: number): void {
    if (end - start <= LEAF_SIZE) return;
    const { order, dimension } = this;
    let widest = -1;
    for (let axis = 0; axis < dimension; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let k = start; k < end; k++) {
        const value = points[order[k] * dimension + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      if (high - low > widest) [widest, this.axes[node]] = [high - low, axis];
    }
    const axis = this.axes[node];
    const middle = (start + end) >> 1;
    this.select(points, axis, start, end - 1, middle);
    this.splits[node] = points[order[middle] * dimension + axis];
    this.split(points, 2 * node, start, middle);
    this.split(points, 2 * node + 1, middle, end);
  }

  /** Hoare's selection: leaves nothing larger before `target`, and nothing smaller after it. */
  private select(points: ArrayLike<number>, axis: number, first: number, last: number, target: number): void {
    const { order, dimension } = this;
    while (first < last) {
      const pivot = points[order[target] * dimension + axis];
      let up = first;
      let down = last;
      while (up <= down) {
        while (points[order[up] * dimension + axis] < pivot) up++;
        while (points[order[down] * dimension + axis] > pivot) down--;
        if (up > down) break;
        const moved = order[up];
        order[up++] = order[down];
        order[down--] = moved;
      }
      if (down < target) first = up;
      if (target < up) last = down;
    }
  }

  private descend(query: Float64Array, node: number, start: number, end: number, boxDistance: number): void {
    if (end - start <= LEAF_SIZE) return this.scan(query, start, end);
    const axis = this.axes[node];
    const middle = (start + end) >> 1;
    const gap = query[axis] - this.splits[node];
    if (gap < 0) this.descend(query, 2 * node, start, middle, boxDistance);
    else this.descend(query, 2 * node + 1, middle, end, boxDistance);

    const earlierGap = this.gaps[axis];
    const farDistance = boxDistance + gap * gap - earlierGap * earlierGap;
    if (farDistance >= this.bestDistance) return;
    this.gaps[axis] = gap;
    if (gap < 0) this.descend(query, 2 * node + 1, middle, end, farDistance);
    else this.descend(query, 2 * node, start, middle, farDistance);
    this.gaps[axis] = earlierGap;
  }

  private scan(query: Float64Array, start: number, end: number): void {
    const { sorted, dimension } = this;
    for (let k = start; k < end; k++) {
      let distance = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const difference = sorted[k * dimension + axis] - query[axis];
        distance += difference * difference;
      }
      if (distance < this.bestDistance) {
        this.bestDistance = distance;
        this.best = k;
      }
    }
  }
}
