function matrix<T>(rows: number, columns: number, entry: (row: number, column: number) => T): T[][] {
  return Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => entry(row, column)));
}

/** Column j lists the controls of rotation j, from the leaves to the root. It is symmetric, so row j does too. */
export function controlMatrix<T>(controls: readonly T[]): T[][] {
  const m = controls.length;
  return matrix(m, m, (level, rotation) => controls[(level + rotation) % m]);
}

/** Row p holds the value of each level's control on the way to leaf p. */
export function stateMatrix(m: number): number[][] {
  return matrix(2 ** m, m, (leaf, level) => (leaf >> level) & 1);
}

/** Leaf p of rotation j holds the function's value at the minterm in row p, column j: states times control weights. */
export function inputMatrix(m: number): number[][] {
  const states = stateMatrix(m);
  const weights = controlMatrix(Array.from({ length: m }, (_, bit) => 2 ** bit));
  return matrix(2 ** m, m, (leaf, rotation) =>
    states[leaf].reduce((minterm, state, level) => minterm + state * weights[level][rotation], 0),
  );
}
