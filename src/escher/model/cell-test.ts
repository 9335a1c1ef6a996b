/** Values as typed, one for each input or output lane in lane order: `3, 1, 0.5-2i`. An output of `?` may be anything. */
export interface Step {
  inputs: string;
  outputs: string;
}

/** Inputs with the outputs that they must give. The clock ticks after each step. */
export interface VectorTest {
  kind: 'vectors';
  args: number[];
  steps: Step[];
}

/** A condition on the ports that must hold for every input, such as `sorted(y)`, at each of some argument lists. */
export interface PropertyTest {
  kind: 'property';
  property: string;
  at: number[][];
  /** Bits in a word, if not the default. */
  wordWidth?: number;
  /** How many ticks from a reset a clocked circuit is checked for, if not the default. */
  ticks?: number;
}

export type CellTest = VectorTest | PropertyTest;
