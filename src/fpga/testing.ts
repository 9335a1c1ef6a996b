// What the tests of this engine share.
import type { LogicNetlist } from '../common/logic/netlist.ts';
import { textFile } from '../common/text.ts';
import type { Circuit } from './circuit.ts';
import { readPlace } from './formats/place.ts';
import { packNetlist } from './pack.ts';
import type { Placement } from './placement.ts';
import { readCircuit } from './read.ts';

/** y = a and q, where q is a flip-flop that a toggles. */
export const TOGGLE_BLIF = `.model toggle
.inputs clk a
.outputs y
.names a q d
01 1
10 1
.latch d q re clk 0
.names a q y
11 1
.end
`;

export const TOGGLE_PLACE = `Netlist file: toggle.net   Architecture file: any.arch
Array size: 2 x 2 logic blocks

clk 0 2 0
a 1 0 0
out:y 3 2 0
q 1 1 0
y 2 2 0
`;

export function circuitOf(source: string | LogicNetlist): Circuit {
  return (typeof source === 'string' ? readCircuit(textFile('toggle.blif', source)) : packNetlist(source)).circuit;
}

export function placementOf(text: string, circuit: Circuit): Placement {
  return readPlace(textFile('toggle.place', text), circuit).placement;
}
