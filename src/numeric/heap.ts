/** A binary min-heap of numbered items. An item may be in it more than once. */
export class Heap {
  private readonly items: number[] = [];
  private readonly keys: number[] = [];
  size = 0;

  get leastKey(): number {
    return this.keys[0];
  }

  push(item: number, key: number): void {
    let hole = this.size++;
    for (let parent = (hole - 1) >> 1; hole > 0 && this.keys[parent] > key; parent = (hole - 1) >> 1) {
      this.put(hole, this.items[parent], this.keys[parent]);
      hole = parent;
    }
    this.put(hole, item, key);
  }

  /** Removes and returns the item of least key. */
  pop(): number {
    const { items, keys } = this;
    const least = items[0];
    const last = --this.size;
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      this.put(hole, items[child], keys[child]);
      hole = child;
    }
    this.put(hole, items[last], keys[last]);
    return least;
  }

  private put(slot: number, item: number, key: number): void {
    this.items[slot] = item;
    this.keys[slot] = key;
  }
}
