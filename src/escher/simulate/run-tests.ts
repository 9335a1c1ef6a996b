import { InputError } from '../../common/errors.ts';
import type { Scope } from '../expr/evaluate.ts';
import { ExpressionError, type Expr } from '../expr/syntax.ts';
import { Unwinder } from '../layout/unwinder.ts';
import { wholeLayout } from '../layout/whole-layout.ts';
import { allArguments } from '../model/call.ts';
import type { CellTest, PropertyTest, Step, VectorTest } from '../model/cell-test.ts';
import type { Cell, Design } from '../model/design.ts';
import { cellScope } from '../model/scope.ts';
import type { LanePort } from '../unwind/nesting-node.ts';
import { byPort, type Lane } from './lanes.ts';
import { parseProperty, propertyHolds, type Snapshot } from './property.ts';
import { simulatorOf, type Simulator } from './simulator.ts';
import { hasWords, settle, ticksFor, type Breach, type Proof, type Run } from './trial.ts';
import { agree, formatValue, isKnown, parseValues, TYPED_TOLERANCE, type Value } from './value.ts';
import type { Pass, TestResult } from './verdict.ts';

interface Circuit {
  simulator: Simulator;
  ports: LanePort[];
  label: string;
  /** With the defaults filled in. */
  args: number[];
}

/** A property at one size. */
export interface PropertyClaim extends Circuit {
  property: Expr;
  scope: Scope;
  ticks?: number;
}

type Prover = (claim: PropertyClaim) => Proof;

type Unwind = (args: number[], wordWidth?: number) => Circuit;

const typesOf = (lanes: Lane[]): Lane['type'][] => lanes.map(({ type }) => type);

function parseStep({ inputs, outputs }: Step, number: number, { schedule, wordWidth }: Simulator): Value[][] {
  const parse = (text: string, lanes: Lane[], what: string): Value[] => {
    try {
      return parseValues(text, typesOf(lanes), wordWidth);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${what} of step ${number}: ${error.message}`) : error;
    }
  };
  return [parse(inputs, schedule.inputs, 'inputs'), parse(outputs, schedule.outputs, 'outputs')];
}

function runVectors({ args: given, steps }: VectorTest, unwind: Unwind): TestResult {
  const { simulator, ports, args } = unwind(given);
  if (steps.length === 0) throw new InputError('the test has no steps');
  const ticks: Value[][] = [];
  let state: Value[] = [];
  for (const [i, step] of steps.entries()) {
    const [inputs, expected] = parseStep(step, i + 1, simulator);
    const { outputs, next } = simulator.run(inputs, state);
    if (state.length === 0) ticks.length = 0;
    ticks.push(inputs);
    state = next;
    const lane = expected.findIndex((value, j) => isKnown(value) && !agree(value, outputs[j], TYPED_TOLERANCE));
    if (lane < 0) continue;
    const { name } = simulator.schedule.outputs[lane];
    const message = `step ${i + 1}: ${name} is ${formatValue(outputs[lane])}, not ${formatValue(expected[lane])}`;
    return {
      status: 'failed',
      message,
      counterexample: { args, ticks, ports, outputs, wordWidth: simulator.wordWidth },
    };
  }
  return { status: 'passed', vectors: steps.length, exhaustive: false };
}

/** The lanes of each port by its name. */
export function lanesByName<T>(ports: LanePort[], inputs: T[], outputs: T[]): Map<string, T[]> {
  const lanes = [...byPort(ports, 'in', inputs), ...byPort(ports, 'out', outputs)];
  return new Map(lanes.map(([port, values]) => [port.name, values]));
}

function breachOf(run: Run, { simulator, ports, property, scope }: PropertyClaim): Breach | undefined {
  const history: Snapshot[] = [];
  let state: Value[] = [];
  for (const inputs of run) {
    const { outputs, next } = simulator.run(inputs, state);
    history.push(lanesByName(ports, inputs, outputs));
    if (!propertyHolds(property, scope, history, simulator.wordWidth)) {
      return { ticks: run.slice(0, history.length), outputs };
    }
    state = next;
  }
  return undefined;
}

function runProperty(test: PropertyTest, cell: Cell, unwind: Unwind, prover?: Prover): TestResult {
  const property = parseProperty(test.property);
  const pass: Pass = { status: 'passed', vectors: 0, exhaustive: true, holdings: prover && [] };
  for (const given of test.at.length > 0 ? test.at : [[]]) {
    const circuit = unwind(given, test.wordWidth);
    const { simulator, ports, label, args } = circuit;
    const { wordWidth, schedule } = simulator;
    const claim = { ...circuit, property, scope: cellScope(cell, args), ticks: ticksFor([simulator], test.ticks) };
    if (hasWords(simulator) || mentionsWord(test.property)) pass.wordWidth = wordWidth;
    const settled = settle({ ...claim, breachOf: (run) => breachOf(run, claim) }, prover && (() => prover(claim)));
    if ('breach' in settled) {
      const [fault] = schedule.faults;
      const message = `does not hold for ${label}${fault ? `, where ${fault.message}` : ''}`;
      const counterexample = { args, ports, wordWidth, ...settled.breach };
      return { status: 'failed', message, counterexample, wordWidth: pass.wordWidth };
    }
    pass.vectors += settled.vectors;
    pass.exhaustive &&= settled.exhaustive;
    if (settled.holding) pass.holdings?.push(settled.holding);
  }
  return pass;
}

const mentionsWord = (property: string): boolean => /\bword\s*\(/.test(property);

/** Runs one test of a cell. The same design always gets the same inputs. Without a prover, a property is only sampled. */
export function runTest(
  design: Design,
  cell: Cell,
  test: CellTest,
  unwinder = new Unwinder(),
  prover?: Prover,
): TestResult {
  const unwind: Unwind = (given, wordWidth) => {
    const args = allArguments(cell, given);
    const { layout } = wholeLayout(design, { cell: cell.id, args }, false, unwinder);
    const { ports, label } = layout.top.node;
    return { simulator: simulatorOf(design, layout, wordWidth), ports, label, args };
  };
  try {
    return test.kind === 'vectors' ? runVectors(test, unwind) : runProperty(test, cell, unwind, prover);
  } catch (error) {
    if (error instanceof InputError || error instanceof ExpressionError)
      return { status: 'broken', message: error.message };
    throw error;
  }
}
