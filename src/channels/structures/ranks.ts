/** The distinct values in rising order. A coordinate's index here is its rank: the sweeps see nothing else. */
export function distinct(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  let count = 0;
  for (let i = 0; i < sorted.length; i++)
    if (count === 0 || sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  return sorted.slice(0, count);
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

const INSERTION_STEPS = 8;

/** Sorts each run of equal `first` by insertion. It gives up past a few steps a record, so it stays linear. */
function settleTies(records: Int32Array, stride: number, first: number, second: number, order: Int32Array): boolean {
  let budget = INSERTION_STEPS * order.length;
  for (let i = 1; i < order.length && budget >= 0; i++) {
    const record = order[i];
    const [key, tie] = [records[record * stride + first], records[record * stride + second]];
    let at = i;
    for (; at > 0 && records[order[at - 1] * stride + first] === key; at--, budget--) {
      if (records[order[at - 1] * stride + second] <= tie) break;
      order[at] = order[at - 1];
    }
    order[at] = record;
  }
  return budget >= 0;
}

/** The order of records that lie `stride` apart, by one field and then another. They hold ranks, so it takes linear time. */
export function orderBy(records: Int32Array, stride: number, first: number, second?: number): Int32Array {
  const order = sortedBy(records, stride, first);
  // Ties are usually few, and a second counting sort would jump all over memory.
  if (second === undefined || settleTies(records, stride, first, second, order)) return order;
  return sortedBy(records, stride, first, sortedBy(records, stride, second));
}

/** The records in the given order. */
export function reorder(records: Int32Array, stride: number, order: Int32Array): Int32Array {
  const sorted = new Int32Array(records.length);
  for (let i = 0; i < order.length; i++) {
    for (let field = 0; field < stride; field++) sorted[i * stride + field] = records[order[i] * stride + field];
  }
  return sorted;
}
