/** A binary heap of whole numbers, least priority first. An item may be in it more than once. */
export class MinHeap {
  size = 0;
  private readonly items: number[] = [];
  private readonly priorities: number[] = [];

  /** The heap must not be empty. */
  get leastPriority(): number {
    return this.priorities[0];
  }

  clear(): void {
    this.size = 0;
  }

  push(item: number, priority: number): void {
    const { items, priorities } = this;
    let at = this.size++;
    while (at > 0 && priorities[(at - 1) >> 1] > priority) {
      const parent = (at - 1) >> 1;
      items[at] = items[parent];
      priorities[at] = priorities[parent];
      at = parent;
    }
    items[at] = item;
    priorities[at] = priority;
  }

  /** The heap must not be empty. */
  pop(): number {
    const { items, priorities } = this;
    const least = items[0];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && priorities[child + 1] < priorities[child]) child++;
      if (priorities[child] >= priorities[last]) break;
      items[at] = items[child];
      priorities[at] = priorities[child];
      at = child;
    }
    items[at] = items[last];
    priorities[at] = priorities[last];
    return least;
  }
}
