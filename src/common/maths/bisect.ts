/** The first whole number in [low, high) that passes a test which every later one passes too; `high` if none does. */
export function bisect(low: number, high: number, passes: (index: number) => boolean): number {
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The index of the first entry that is no less than the value. */
export function rankOf(sorted: ArrayLike<number>, value: number): number {
  return bisect(0, sorted.length, (index) => sorted[index] >= value);
}
