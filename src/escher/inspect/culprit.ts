import { InputError } from '../../common/errors.ts';
import { memoised } from '../../common/memoised.ts';
import { ExpressionError } from '../expr/syntax.ts';
import type { CellTest, VectorTest } from '../model/cell-test.ts';
import type { Cell, CellId, Design } from '../model/design.ts';
import { cellsOf } from '../model/geometry.ts';
import { cellScope } from '../model/scope.ts';
import { lanesOf, type Lane } from '../simulate/lanes.ts';
import { parseProperty, propertyHolds } from '../simulate/property.ts';
import type { Simulator } from '../simulate/simulator.ts';
import { agree, isKnown, parseValues, TYPED_TOLERANCE, UNKNOWN, type Value } from '../simulate/value.ts';
import type { NestingNode } from '../unwind/nesting-node.ts';
import { instanceKey } from './copies.ts';
import type { FlatNode, Instances } from './instances.ts';
import { Recorder } from './recorder.ts';

/** The smallest instance whose own test fails on the values that it got. */
export interface Culprit {
  label: string;
  path: string[];
  /** `left/merge`; empty for the top. */
  name: string;
  test: CellTest;
  /** The first at which the test fails. */
  tick: number;
}

/** An instance with the values of its lanes at each tick. */
interface Suspect {
  node: NestingNode;
  cell: Cell;
  ticks: Value[][];
  clocked: boolean;
}

/** A step speaks of a tick that has its inputs: in a clocked circuit, only if all the ticks before had theirs. */
function brokenStep({ args, steps }: VectorTest, { node, ticks, clocked }: Suspect, wordWidth: number): number {
  if (args.join() !== node.args.join()) return -1;
  const numbers = new Int32Array(node.lanes).map((_, lane) => lane);
  const meets = (text: string, dir: 'in' | 'out', values: Value[]): boolean => {
    const lanes = lanesOf(node.ports, numbers, dir);
    const typed = parseValues(
      text,
      lanes.map(({ type }) => type),
      wordWidth,
    );
    return typed.every((value, i) => !isKnown(value) || agree(value, values[lanes[i].net], TYPED_TOLERANCE));
  };
  for (const [tick, values] of ticks.entries()) {
    const met = (clocked ? steps.slice(tick, tick + 1) : steps).filter(({ inputs }) => meets(inputs, 'in', values));
    if (met.some(({ outputs }) => !meets(outputs, 'out', values))) return tick;
    if (clocked && met.length === 0) break;
  }
  return -1;
}

/** The first tick at which a test fails, or -1. One that cannot be run at these arguments or this word width says nothing. */
function failingTick(test: CellTest, suspect: Suspect, wordWidth: number): number {
  const { node, cell, ticks } = suspect;
  try {
    if (test.kind === 'vectors') return brokenStep(test, suspect, wordWidth);
    if ((test.wordWidth ?? wordWidth) !== wordWidth) return -1;
    const [property, scope] = [parseProperty(test.property), cellScope(cell, node.args)];
    const history = ticks.map(
      (values) =>
        new Map(node.ports.map(({ name, firstLane, lanes }) => [name, values.slice(firstLane, firstLane + lanes)])),
    );
    return history.findIndex((_, tick) => !propertyHolds(property, scope, history.slice(0, tick + 1), wordWidth));
  } catch (error) {
    if (error instanceof InputError || error instanceof ExpressionError) return -1;
    throw error;
  }
}

/** The instances of cells that have tests, smallest first; of equal ones, the one that the values reach first, and then the deepest. */
function testedInstances(instances: Instances, stages: Int32Array, tested: (node: NestingNode) => boolean): FlatNode[] {
  const all = [instances.top];
  for (const instance of all) {
    const nets = instances.netsOf(instance);
    instance.node.children.forEach(({ info }, i) => {
      if (info.height > 0 || tested(info)) all.push(instances.child(instance, nets, i));
    });
  }
  const stageOf = memoised(({ portNets }: FlatNode) =>
    portNets.reduce((most, net) => Math.max(most, stages[net] ?? 0), 0),
  );
  return all
    .filter(({ node }) => tested(node.info))
    .sort(
      (a, b) =>
        a.node.info.cellCount - b.node.info.cellCount || stageOf(a) - stageOf(b) || b.path.length - a.path.length,
    );
}

function holdsAny(top: NestingNode, cells: ReadonlySet<CellId>): boolean {
  const below = new Set([top]);
  for (const node of below) for (const instance of node.instances) below.add(instance.node);
  return [...below].some(({ cell }) => cells.has(cell));
}

/** Undefined if every instance passes its tests on this run. */
export function findCulprit(
  design: Design,
  instances: Instances,
  simulator: Simulator,
  run: Value[][],
): Culprit | undefined {
  const cells = cellsOf(design);
  const { netCount, registers, stages } = simulator.schedule;
  const values = new Recorder(simulator).record(run, [...new Array(netCount).keys()]);
  const clockedCells = new Set(registers.map(({ part }) => part.node.cell));
  const isClocked = memoised((node: NestingNode) => holdsAny(node, clockedCells));
  const isKnownAlways = ({ net }: Lane): boolean => values.every((nets) => isKnown(nets[net] ?? UNKNOWN));
  const suspects = testedInstances(instances, stages, ({ cell }) => Boolean(cells.get(cell)?.tests?.length));
  for (const { node: circuit, path, portNets } of suspects) {
    const [node, cell] = [circuit.info, cells.get(circuit.info.cell) as Cell];
    // An instance that was fed unknown values is not to blame for passing them on.
    if (!lanesOf(node.ports, portNets, 'in').every(isKnownAlways)) continue;
    const ticks = values.map((nets) => Array.from(portNets, (net) => nets[net] ?? UNKNOWN));
    for (const test of cell.tests ?? []) {
      const tick = failingTick(test, { node, cell, ticks, clocked: isClocked(node) }, simulator.wordWidth);
      if (tick < 0) continue;
      return {
        label: node.label,
        path: path.map(instanceKey),
        name: path.map(({ name }) => name).join('/'),
        test,
        tick,
      };
    }
  }
  return undefined;
}
