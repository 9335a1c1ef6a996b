import { operandsOf, type Expr } from '../expr/syntax.ts';
import type { Unwinder } from '../layout/unwinder.ts';
import type { CellTest } from '../model/cell-test.ts';
import type { Cell, Design } from '../model/design.ts';
import { byPort, type Lane } from '../simulate/lanes.ts';
import type { Gate, Schedule } from '../simulate/schedule.ts';
import { lanesByName, runTest, type PropertyClaim } from '../simulate/run-tests.ts';
import type { Proof } from '../simulate/trial.ts';
import type { TestResult } from '../simulate/verdict.ts';
import { symbolicRun } from './circuit.ts';
import { propertyFailures, type Ports } from './property-gates.ts';
import { prove, type Claim } from './prove.ts';
import { isComparatorNetwork, proveOnZeroOne, speaksOfOrder } from './zero-one.ts';

function names(expr: Expr, name: string): boolean {
  return ('name' in expr && expr.name === name) || operandsOf(expr).some((operand) => names(operand, name));
}

/** Without the gates and registers that the watched lanes do not depend on. */
function narrowed(schedule: Schedule, watched: Lane[]): Schedule {
  const drivers = new Map([...schedule.gates, ...schedule.registers].map((gate) => [gate.target, gate]));
  const needed = new Set(watched.map(({ net }) => net));
  for (const slot of needed) {
    const gate = drivers.get(slot);
    for (const signal of gate?.reads ?? []) needed.add(gate?.part.signals[signal] as number);
  }
  const kept = (gate: Gate): Gate => (needed.has(gate.target) ? gate : { ...gate, formula: undefined });
  return { ...schedule, gates: schedule.gates.map(kept), registers: schedule.registers.map(kept) };
}

export function claimOf(design: Design, { property, scope, ports, simulator, ticks }: PropertyClaim): Claim {
  const { schedule, wordWidth } = simulator;
  const watched = byPort(ports, 'out', schedule.outputs).flatMap(([{ name }, lanes]) =>
    names(property, name) ? lanes : [],
  );
  const start: Claim['start'] = (signals) => {
    const step = symbolicRun(design, narrowed(schedule, watched), signals);
    const history: Ports[] = [];
    return (inputs) => {
      history.push(lanesByName(ports, inputs, step(inputs)));
      return propertyFailures(property, scope, history, signals);
    };
  };
  return { ports, inputs: schedule.inputs, wordWidth, ticks, start };
}

function proveProperty(design: Design, subject: PropertyClaim, effort: number): Proof {
  const { property, scope, ports, simulator } = subject;
  const byOrder =
    speaksOfOrder(property, new Set(ports.map(({ name }) => name)), new Set(scope.keys())) &&
    isComparatorNetwork(design, simulator.schedule);
  return (byOrder ? proveOnZeroOne : prove)(claimOf(design, subject), effort);
}

/** Runs a test and, if it is a property that passes, proves it at each of its sizes. `effort` scales the budget. */
export function proveTest(design: Design, cell: Cell, test: CellTest, effort = 1, unwinder?: Unwinder): TestResult {
  return runTest(design, cell, test, unwinder, (subject) => proveProperty(design, subject, effort));
}
