// Escher's own standard cells, as a designer would sketch them. `draw.ts` turns the sketches into layouts.

/**
 * A row of transistor pairs. Gate j lies between the diffusions j and j + 1 of the n side and of the p side. A diffusion
 * is a supply (0 or 1), a net, or - if nothing touches it. Names in capitals are pins.
 */
export interface Sticks {
  gates: string;
  n: string;
  p: string;
}

/** Simple cells side by side, joined on met1. A name that starts with ~ is mirrored. */
export interface Assembly {
  parts: string[];
  /** Paths over the routing grid, as column.track; a * marks a contact. A name in capitals is a pin. */
  wires: [name: string, path: string][];
  /** Pins that stay on li1: the index of a part, and its pin. */
  pins: Record<string, [part: number, pin: string]>;
}

export interface Sketch {
  inputs: string[];
  output: string;
  /** In Liberty's notation. The flip-flop's is its state. */
  function: string;
  layout: Sticks | Assembly;
}

function gate(inputs: string, output: string, formula: string, gates: string, n: string, p: string): Sketch {
  return { inputs: inputs.split(' ').filter(Boolean), output, function: formula, layout: { gates, n, p } };
}

export const PREFIX = 'escher_sc__';
export const STATE = 'IQ';

export const SKETCHES: Record<string, Sketch> = {
  inv_1: gate('A', 'Y', '!A', 'A', '0 Y', '1 Y'),
  inv_2: gate('A', 'Y', '!A', 'A A', '0 Y 0', '1 Y 1'),
  inv_4: gate('A', 'Y', '!A', 'A A A A', '0 Y 0 Y 0', '1 Y 1 Y 1'),
  buf_2: gate('A', 'X', 'A', 'A m m', 'm 0 X 0', 'm 1 X 1'),
  buf_4: gate('A', 'X', 'A', 'A m m m m', 'm 0 X 0 X 0', 'm 1 X 1 X 1'),
  nand2_1: gate('A B', 'Y', '!(A&B)', 'B A', '0 - Y', '1 Y 1'),
  nor2_1: gate('A B', 'Y', '!(A|B)', 'B A', '0 Y 0', '1 - Y'),
  nand3_1: gate('A B C', 'Y', '!(A&B&C)', 'C B A', '0 - - Y', '1 Y 1 Y'),
  nor3_1: gate('A B C', 'Y', '!(A|B|C)', 'C B A', '0 Y 0 Y', '1 - - Y'),
  a21oi_1: gate('A1 A2 B1', 'Y', '!((A1&A2)|B1)', 'A2 A1 B1', '0 - Y 0', 'x 1 x Y'),
  o21ai_1: gate('A1 A2 B1', 'Y', '!((A1|A2)&B1)', 'B1 A1 A2', '0 x Y x', '1 Y - 1'),
  // A transistor wired as a diode turns the other on, so that no gate hangs on a supply.
  tielo_1: gate('', 'LO', '0', 'm', '0 LO', '1 m'),
  tiehi_1: gate('', 'HI', '1', 'm', '0 m', '1 HI'),
  mux2_1: {
    inputs: ['A0', 'A1', 'S'],
    output: 'X',
    function: '(A0&!S)|(A1&S)',
    layout: {
      parts: ['nand2_1', 'o21ai_1', '~inv_1'],
      wires: [
        ['m', '1.2* 3.2 3.3*'],
        ['S', '2.3* 2.4 4.4 4.3*'],
        ['a', '6.3* 8.3*'],
      ],
      pins: { A0: [2, 'A'], A1: [0, 'B'], X: [1, 'Y'] },
    },
  },
  // The edge-triggered flip-flop of six NANDs, which needs no second clock phase, and an inverter to shield its state.
  dff_1: {
    inputs: ['D', 'CLK'],
    output: 'Q',
    function: STATE,
    layout: {
      parts: ['nand2_1', 'nand2_1', 'nand3_1', 'nand2_1', 'nand2_1', 'nand2_1', 'inv_2'],
      wires: [
        ['CLK', '5.3* 6.3*'],
        ['high', '1.4* 3.4 3.3*'],
        ['set', '2.3* 2.2 4.2* 7.2 7.3* 7.1 18.1 18.3*'],
        ['low', '0.3* 0.6 11.6*'],
        ['low', '11.2* 9.2 9.3*'],
        ['reset', '9.5* 10.5 10.3* 10.5 13.5 13.3*'],
        ['zero', '14.4* 16.4 16.3* 16.4 19.4 19.3*'],
        ['one', '17.2* 15.2 15.3*'],
      ],
      pins: { D: [3, 'A'], Q: [6, 'Y'] },
    },
  },
};
