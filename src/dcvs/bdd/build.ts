import { FALSE, TRUE } from '../../common/bdd/bdd.ts';
import { Builder } from '../../common/bdd/builder.ts';
import { InputError } from '../../common/errors.ts';
import { formatNumber } from '../../common/format.ts';
import { sortedCovers, withoutDanglingLogic, type LogicNetlist } from '../../common/logic/netlist.ts';
import { MAX_BUILD_WORK, MAX_DIAGRAM_NODES } from '../limits.ts';
import type { Forest } from './forest.ts';

/** Sifting rescues a bad first order, but must not delay the refusal of a hopeless function. */
const SIFT_WORK = 6_000_000;

/** Inputs as a depth-first walk from the outputs meets them, which keeps related ones close. */
function walkOrder({ inputs, outputs, covers }: LogicNetlist): number[] {
  const drivers = new Map(covers.map((cover) => [cover.output, cover]));
  const met = new Set<string>();
  for (const stack = outputs.toReversed(); stack.length > 0;) {
    const net = stack.pop()!;
    if (met.has(net)) continue;
    met.add(net);
    for (const input of drivers.get(net)?.inputs.toReversed() ?? []) stack.push(input);
  }
  const indices = new Map(inputs.map((net, index) => [net, index]));
  return [...new Set([...met, ...inputs])].flatMap((net) => indices.get(net) ?? []);
}

function tooLarge(how: string): InputError {
  return new InputError(`the function is too large: its decision diagram ${how}. Try fewer outputs or a smaller part`);
}

function tooManyNodes(): InputError {
  return tooLarge(`passes the limit of ${formatNumber(MAX_DIAGRAM_NODES)} nodes`);
}

/** The outputs of a combinational netlist in one store with complement edges. */
export function buildForest(whole: LogicNetlist): Forest {
  const netlist = withoutDanglingLogic(whole);
  const builder = new Builder(walkOrder(netlist), {
    nodes: MAX_DIAGRAM_NODES,
    work: MAX_BUILD_WORK,
    siftWork: SIFT_WORK,
    refusal: (limit) =>
      limit === 'nodes' ? tooManyNodes() : tooLarge(`takes over ${formatNumber(MAX_BUILD_WORK)} steps to build`),
  });
  const { bdd } = builder;
  const edges = new Map(bdd.order.map((input, at) => [netlist.inputs[input], bdd.hold(bdd.node(at, FALSE, TRUE))]));
  const readers = new Map<string, number>();
  for (const net of [...netlist.outputs, ...netlist.covers.flatMap((cover) => cover.inputs)]) {
    readers.set(net, (readers.get(net) ?? 0) + 1);
  }
  for (const cover of sortedCovers(netlist)) {
    const pins = cover.inputs.map((net) => edges.get(net)!);
    edges.set(cover.output, builder.cover(cover, pins));
    cover.inputs.forEach((net, pin) => {
      readers.set(net, readers.get(net)! - 1);
      if (readers.get(net) === 0) bdd.release(pins[pin]);
    });
  }
  bdd.collect();
  if (bdd.size > MAX_DIAGRAM_NODES) throw tooManyNodes();
  return { bdd, roots: netlist.outputs.map((net) => edges.get(net)!) };
}
