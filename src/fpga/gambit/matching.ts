import { NONE } from '../circuit.ts';

/**
 * The Hungarian method, by shortest augmenting paths: gives each row its own column at the least total cost. There must
 * be at least as many columns as rows.
 */
export function minimumCostMatching(
  rows: number,
  columns: number,
  cost: (row: number, column: number) => number,
): Int32Array {
  const rowPotential = new Float64Array(rows);
  const columnPotential = new Float64Array(columns);
  const rowOf = new Int32Array(columns).fill(NONE);
  const columnOf = new Int32Array(rows).fill(NONE);
  const reachedFrom = new Int32Array(columns);

  /** Dijkstra over reduced costs, from a row with no column to the nearest column with no row. */
  function findFreeColumn(start: number): number {
    const distance = new Float64Array(columns).fill(Infinity);
    const settled = new Uint8Array(columns);
    let nearest = NONE;
    for (let row = start, reach = 0; row !== NONE; row = rowOf[nearest], reach = distance[nearest]) {
      nearest = NONE;
      for (let column = 0; column < columns; column++) {
        if (settled[column]) continue;
        const through = reach + cost(row, column) - rowPotential[row] - columnPotential[column];
        if (through < distance[column]) {
          distance[column] = through;
          reachedFrom[column] = row;
        }
        if (nearest === NONE || distance[column] < distance[nearest]) nearest = column;
      }
      settled[nearest] = 1;
    }
    rowPotential[start] += distance[nearest];
    settled.forEach((isSettled, column) => {
      if (!isSettled || column === nearest) return;
      rowPotential[rowOf[column]] += distance[nearest] - distance[column];
      columnPotential[column] -= distance[nearest] - distance[column];
    });
    return nearest;
  }

  for (let start = 0; start < rows; start++) {
    for (let column = findFreeColumn(start); column !== NONE;) {
      const row = reachedFrom[column];
      rowOf[column] = row;
      [columnOf[row], column] = [column, columnOf[row]];
    }
  }
  return columnOf;
}
