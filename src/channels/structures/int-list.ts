/** A list of 32-bit numbers that only grows. Millions of them cost the garbage collector nothing. */
export class IntList {
  length = 0;
  private items: Int32Array;

  constructor(expected = 0) {
    this.items = new Int32Array(Math.max(16, expected));
  }

  push(value: number): this {
    if (this.length === this.items.length) {
      const full = this.items;
      (this.items = new Int32Array(2 * full.length)).set(full);
    }
    this.items[this.length++] = value;
    return this;
  }

  values(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
