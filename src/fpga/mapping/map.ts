import {
  coverOf,
  drivenNets,
  faninOf,
  nameSource,
  sortedCovers,
  type Cover,
  type LogicNetlist,
} from '../../common/logic/netlist.ts';
import { LUT_INPUTS } from '../circuit.ts';
import { Aig, type Literal } from './aig.ts';
import { chooseCuts, type Cut } from './cuts.ts';

/** The truth tables of a LUT's four inputs. */
const INPUT_TABLES = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];

/** A net that carries a node's value, or its inverse. */
interface Carrier {
  net: string;
  literal: Literal;
}

export function fitsLuts(netlist: LogicNetlist): boolean {
  return netlist.covers.every((cover) => new Set(cover.inputs).size <= LUT_INPUTS);
}

/** The LUT that computes `output` from the nets that carry its cut. Inputs that it ignores are left off. */
function lutOf(aig: Aig, output: Carrier, inputs: Carrier[]): Cover {
  const tables = new Map(inputs.map(({ literal }, i) => [literal >> 1, INPUT_TABLES[i] ^ -(literal & 1)])).set(0, 0);
  function tableOf(literal: Literal): number {
    const node = literal >> 1;
    const table = tables.get(node) ?? tableOf(aig.left[node]) & tableOf(aig.right[node]);
    tables.set(node, table);
    return table ^ -(literal & 1);
  }
  const table = tableOf(output.literal);
  const used = [...inputs.keys()].filter((i) => ((table ^ (table << (1 << i))) & INPUT_TABLES[i]) !== 0);
  const minterm = (bits: boolean[]): number => used.reduce((sum, input, i) => sum + (Number(bits[i]) << input), 0);
  return coverOf(
    used.map((i) => inputs[i].net),
    output.net,
    (bits) => ((table >> minterm(bits)) & 1) === 1,
  );
}

/** An equivalent netlist of covers with at most four inputs. Ports and latches keep their names, and so do LUTs that compute an old net. */
export function mapToLuts(netlist: LogicNetlist): LogicNetlist {
  const aig = new Aig();
  const sources = new Set([...netlist.inputs, ...netlist.latches.map((latch) => latch.output)]);
  const literals = new Map([...sources].map((net) => [net, aig.input()]));
  const literalOf = (net: string): Literal => literals.get(net)!;
  for (const cover of sortedCovers(netlist)) literals.set(cover.output, aig.cover(cover, cover.inputs.map(literalOf)));

  const needed = [...new Set([...netlist.outputs, ...netlist.latches.flatMap(faninOf)])].filter(
    (net) => !sources.has(net),
  );
  const cuts = chooseCuts(
    aig,
    needed.map((net) => literalOf(net) >> 1),
  );

  const carriers = new Map<number, Carrier>();
  for (const net of [...sources, ...needed, ...literals.keys()]) {
    if (!carriers.has(literalOf(net) >> 1)) carriers.set(literalOf(net) >> 1, { net, literal: literalOf(net) });
  }
  const fresh = nameSource(drivenNets(netlist));
  for (const node of cuts.keys()) if (!carriers.has(node)) carriers.set(node, { net: fresh('lut'), literal: 2 * node });

  const carrierOf = (node: number): Carrier => carriers.get(node)!;
  const cutOf = (node: number): Cut => cuts.get(node) ?? (node === 0 ? [] : [node]);
  const outputs = new Map([...cuts.keys()].map(carrierOf).map(({ net, literal }) => [net, literal]));
  for (const net of needed) outputs.set(net, literalOf(net));
  const covers = [...outputs].map(([net, literal]) => lutOf(aig, { net, literal }, cutOf(literal >> 1).map(carrierOf)));
  return { name: netlist.name, inputs: netlist.inputs, outputs: netlist.outputs, latches: netlist.latches, covers };
}
