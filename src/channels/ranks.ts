/** The distinct values in rising order. A coordinate's index here is its rank: the sweeps see nothing else. */
export function distinct(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  let count = 0;
  for (let i = 0; i < sorted.length; i++)
    if (count === 0 || sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  return sorted.slice(0, count);
}

/** The index of the first entry that is no less than the value. */
export function rankOf(sorted: ArrayLike<number>, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function sortedBy(records: Int32Array, stride: number, field: number, order?: Int32Array): Int32Array {
  const count = records.length / stride;
  let greatest = 0;
  for (let at = field; at < records.length; at += stride) if (records[at] > greatest) greatest = records[at];
  const starts = new Int32Array(greatest + 2);
  for (let at = field; at < records.length; at += stride) starts[records[at] + 1]++;
  for (let key = 0; key <= greatest; key++) starts[key + 1] += starts[key];
  const sorted = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const record = order ? order[i] : i;
    sorted[starts[records[record * stride + field]]++] = record;
  }
  return sorted;
}

/** The order of records that lie `stride` apart, by one field and then another. They hold ranks, so counting sorts do. */
export function orderBy(records: Int32Array, stride: number, first: number, second?: number): Int32Array {
  return sortedBy(records, stride, first, second === undefined ? undefined : sortedBy(records, stride, second));
}

/** The records in the given order. */
export function reorder(records: Int32Array, stride: number, order: Int32Array): Int32Array {
  const sorted = new Int32Array(records.length);
  for (let i = 0; i < order.length; i++) {
    for (let field = 0; field < stride; field++) sorted[i * stride + field] = records[order[i] * stride + field];
  }
  return sorted;
}
