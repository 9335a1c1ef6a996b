import { InputError } from '../../common/errors.ts';
import { Random } from '../../common/random.ts';
import { ExpressionError } from '../expr/syntax.ts';
import { cellScope } from '../model/scope.ts';
import type { LanePort } from '../unwind/nesting-node.ts';
import { allArguments } from '../model/call.ts';
import type { CellTest, PropertyTest, Step, VectorTest } from '../model/cell-test.ts';
import type { Cell, Design } from '../model/design.ts';
import { Unwinder } from '../layout/unwinder.ts';
import { wholeLayout } from '../layout/whole-layout.ts';
import type { Counterexample } from './counterexample.ts';
import { byPort, type Lane } from './lanes.ts';
import { parseProperty, propertyHolds, type Snapshot } from './property.ts';
import { simulatorOf, type Simulator } from './simulator.ts';
import { countingValues, randomValues } from './stimulus.ts';
import { agree, DEFAULT_WORD_WIDTH, formatValue, isKnown, parseValues, real, type Value } from './value.ts';

export type TestResult =
  /** `exhaustive` is set if every possible input was tried. */
  | { status: 'passed'; vectors: number; exhaustive: boolean }
  | { status: 'failed'; message: string; counterexample: Counterexample }
  /** The test could not be run. */
  | { status: 'broken'; message: string };

/** Up to this many input lanes, every pattern of 0 and 1 is tried. */
const EXHAUSTIVE_LANES = 10;
/** Random words are small at first, since small counterexamples are easier to read. */
const BOUNDS = [2, 10, 100, 2 ** DEFAULT_WORD_WIDTH];
const RUNS_PER_BOUND = 25;
const CLOCKED_RUNS_PER_BOUND = 2;
const EXTRA_TICKS = 16;
const MOST_TICKS = 256;
const MOST_SHRINKING_RUNS = 256;
/** Expected values are typed with a few decimals. */
const TYPED_TOLERANCE = 1e-3;

interface Circuit {
  simulator: Simulator;
  ports: LanePort[];
  label: string;
}

type Unwind = (args: number[]) => Circuit;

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

function runVectors({ args, steps }: VectorTest, unwind: Unwind): TestResult {
  const { simulator, ports } = unwind(args);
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
    return { status: 'failed', message, counterexample: { args, ticks, ports, outputs } };
  }
  return { status: 'passed', vectors: steps.length, exhaustive: false };
}

/** Runs from a reset, each a list of ticks, and whether they cover every input. */
function runsFor({ schedule, wordWidth }: Simulator): { runs: Value[][][]; exhaustive: boolean } {
  const types = typesOf(schedule.inputs);
  const clocked = schedule.registers.length > 0;
  const patterns = clocked || types.length > EXHAUSTIVE_LANES ? 0 : 2 ** types.length;
  const runs = Array.from({ length: patterns }, (_, count) => [countingValues(types.length, count)]);
  if (patterns > 0 && types.every((type) => type === 'bit')) return { runs, exhaustive: true };
  const random = new Random(1);
  const length = clocked ? Math.min(MOST_TICKS, 2 * schedule.registers.length + EXTRA_TICKS) : 1;
  for (const bound of BOUNDS) {
    for (let i = 0; i < (clocked ? CLOCKED_RUNS_PER_BOUND : RUNS_PER_BOUND); i++) {
      runs.push(Array.from({ length }, () => randomValues(types, bound, wordWidth, random)));
    }
  }
  // All ones is where carries run furthest, and chance alone never finds it.
  runs.push([types.map(() => real(1))]);
  return { runs, exhaustive: false };
}

type Breach = Pick<Counterexample, 'ticks' | 'outputs'>;

function breachOf(
  run: Value[][],
  { simulator, ports }: Circuit,
  holds: (history: Snapshot[]) => boolean,
): Breach | undefined {
  const history: Snapshot[] = [];
  let state: Value[] = [];
  for (const inputs of run) {
    const { outputs, next } = simulator.run(inputs, state);
    const lanes = [...byPort(ports, 'in', inputs), ...byPort(ports, 'out', outputs)];
    history.push(new Map(lanes.map(([port, values]) => [port.name, values])));
    if (!holds(history)) return { ticks: run.slice(0, history.length), outputs };
    state = next;
  }
  return undefined;
}

/** Sets to 0 each input that the failure does not need. */
function shrink(breach: Breach, retry: (run: Value[][]) => Breach | undefined): Breach {
  let least = breach;
  const places = breach.ticks.flatMap((inputs, tick) =>
    inputs.flatMap(({ re, im }, lane) => (re || im ? [[tick, lane]] : [])),
  );
  for (const [tick, lane] of places.slice(0, MOST_SHRINKING_RUNS)) {
    if (tick < least.ticks.length)
      least = retry(least.ticks.with(tick, least.ticks[tick].with(lane, real(0)))) ?? least;
  }
  return least;
}

function runProperty({ property, at }: PropertyTest, cell: Cell, unwind: Unwind): TestResult {
  const condition = parseProperty(property);
  const passed = { status: 'passed' as const, vectors: 0, exhaustive: true };
  for (const args of at.length > 0 ? at : [[]]) {
    const circuit = unwind(args);
    const scope = cellScope(cell, allArguments(cell, args));
    const attempt = (run: Value[][]): Breach | undefined =>
      breachOf(run, circuit, (history) => propertyHolds(condition, scope, history, DEFAULT_WORD_WIDTH));
    const { runs, exhaustive } = runsFor(circuit.simulator);
    for (const run of runs) {
      const breach = attempt(run);
      passed.vectors += run.length;
      if (!breach) continue;
      const [fault] = circuit.simulator.schedule.faults;
      const message = `does not hold for ${circuit.label}${fault ? `, where ${fault.message}` : ''}`;
      return { status: 'failed', message, counterexample: { args, ports: circuit.ports, ...shrink(breach, attempt) } };
    }
    passed.exhaustive &&= exhaustive;
  }
  return passed;
}

/** Runs one test of a cell, at the default word width. The same design always gets the same inputs. */
export function runTest(design: Design, cell: Cell, test: CellTest, unwinder = new Unwinder()): TestResult {
  const unwind: Unwind = (args) => {
    const { layout } = wholeLayout(design, { cell: cell.id, args: allArguments(cell, args) }, false, unwinder);
    const { ports, label } = layout.top.node;
    return { simulator: simulatorOf(design, layout), ports, label };
  };
  try {
    return test.kind === 'vectors' ? runVectors(test, unwind) : runProperty(test, cell, unwind);
  } catch (error) {
    if (error instanceof InputError || error instanceof ExpressionError)
      return { status: 'broken', message: error.message };
    throw error;
  }
}
