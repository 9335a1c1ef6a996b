import type { Call, Design } from '../model/design.ts';
import { cellsOf } from '../model/geometry.ts';
import { CircuitBuilder } from './circuit.ts';
import { nestingGraph } from './nesting-graph.ts';

/** Every value up to here is tried; past it, powers of two and of three. */
const DENSE = 32;
const LARGEST = 8192;
/** Wiring is checked only on small circuits: a fault that first shows in a large one is rare, and slow to look for. */
const WIRED_LANES = 5_000;
/** The control stops where unwinding would no longer feel live. Larger values can still be typed. */
const LIVE_INSTANCES = 40_000;

function candidates(): number[] {
  const values = Array.from({ length: DENSE + 1 }, (_, value) => value);
  for (const base of [2, 3]) {
    for (let power = base; power <= LARGEST; power *= base) if (power > DENSE) values.push(power);
  }
  return values.sort((a, b) => a - b);
}

/** The values of one parameter, the others held, at which a call unwinds with no error. In rising order. */
export function workingValues(design: Design, call: Call, parameter: number): number[] {
  const cells = cellsOf(design);
  const cell = cells.get(call.cell);
  if (!cell || call.args.length !== cell.params.length) return [];
  const builder = new CircuitBuilder();
  const working: number[] = [];
  for (const value of candidates()) {
    const args = call.args.with(parameter, value);
    const { nodes, refusal } = nestingGraph(cell, args, cells);
    if (refusal && (working.length > 0 || value > 2)) break;
    if (refusal || nodes.some(({ findings }) => findings.length > 0)) continue;
    if (nodes.reduce((sum, node) => sum + node.callees.length, 0) > LIVE_INSTANCES) break;
    const lanes = nodes.reduce((sum, node) => sum + node.lanes, 0);
    const small = lanes <= WIRED_LANES;
    if (small ? builder.build(design, { cell: cell.id, args }).ok : working.length > 0) working.push(value);
  }
  return working;
}
