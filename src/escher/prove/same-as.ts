import { InputError } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import { FALSE, not, type Literal } from '../export/blif/gates.ts';
import { wholeLayout } from '../layout/whole-layout.ts';
import type { Call, Design, Direction } from '../model/design.ts';
import { byPort } from '../simulate/lanes.ts';
import { simulatorOf, type Simulator } from '../simulate/simulator.ts';
import { hasWords, settle, ticksFor, type Breach, type Run } from '../simulate/trial.ts';
import { agree, checkWordWidth, DEFAULT_WORD_WIDTH, formatValue, isKnown, type Value } from '../simulate/value.ts';
import { onWords, type TestResult } from '../simulate/verdict.ts';
import type { LanePort } from '../unwind/nesting-node.ts';
import { symbolicRun } from './circuit.ts';
import { prove, type Claim } from './prove.ts';
import type { Signal, Signals } from './signals.ts';
import { isComparatorNetwork, proveOnZeroOne } from './zero-one.ts';

export interface Compared {
  design: Design;
  call: Call;
}

export interface SameAsOptions {
  wordWidth?: number;
  /** For clocked circuits. */
  ticks?: number;
  effort?: number;
}

export interface Comparison {
  labels: [string, string];
  result: Exclude<TestResult, { status: 'broken' }>;
  /** Set if ports had to be paired by their order: which went with which. */
  assumption?: string;
}

interface Circuit {
  design: Design;
  label: string;
  ports: LanePort[];
  simulator: Simulator;
}

function circuitOf({ design, call }: Compared, wordWidth: number): Circuit {
  const { layout } = wholeLayout(design, call, false);
  const { label, ports } = layout.top.node;
  const simulator = simulatorOf(design, layout, wordWidth);
  const [fault] = simulator.schedule.faults;
  if (fault) throw new InputError(`${label} is not a whole circuit: ${fault.message}`);
  return { design, label, ports, simulator };
}

const portsOf = ({ ports }: Circuit, dir: Direction): LanePort[] => ports.filter((p) => p.dir === dir && p.lanes > 0);
const listed = (ports: LanePort[]): string =>
  ports
    .map(({ name, lanes, type }) => `${name} (${counted(lanes, type === 'complex' ? 'complex value' : type)})`)
    .join(', ') || 'none';

/**
 * For each lane of `b` that goes one way, the lane of `a` that it stands for. Ports of one name are paired, and the
 * lanes of the others in order.
 */
function pairLanes(a: Circuit, b: Circuit, dir: Direction): { lanes: number[]; guess?: string } {
  const [mine, theirs] = [portsOf(a, dir), portsOf(b, dir)];
  const twinOf = (port: LanePort, among: LanePort[]): LanePort | undefined =>
    among.find(({ name, lanes }) => name === port.name && lanes === port.lanes);
  const [spareA, spareB] = [mine.filter((p) => !twinOf(p, theirs)), theirs.filter((p) => !twinOf(p, mine))];
  const [typesA, typesB] = [mine, theirs].map((ports) => ports.flatMap((p) => new Array<string>(p.lanes).fill(p.type)));
  const numbers = new Map(byPort(mine, dir, [...typesA.keys()]));
  const spare = spareA.flatMap((port) => numbers.get(port) ?? []);
  const lanes = theirs.flatMap((port) => numbers.get(twinOf(port, mine) as LanePort) ?? spare.splice(0, port.lanes));
  if (
    typesA.length !== typesB.length ||
    new Set(lanes).size < typesA.length ||
    lanes.some((lane, i) => typesA[lane] !== typesB[i])
  ) {
    throw new InputError(`the ${dir}puts differ: ${a.label} has ${listed(mine)}, but ${b.label} has ${listed(theirs)}`);
  }
  const names = (ports: LanePort[]): string => ports.map(({ name }) => name).join(', ');
  return { lanes, guess: spareA.length > 0 ? `${names(spareA)} with ${names(spareB)}` : undefined };
}

function differences(a: Signal, b: Signal, { gates }: Signals): Literal[] {
  const length = Math.max(a.bits().length, b.bits().length);
  const apart = Array.from({ length }, (_, i) => gates.xor(a.bits()[i] ?? FALSE, b.bits()[i] ?? FALSE));
  return [gates.xor(a.unknown, b.unknown), ...apart.map((literal) => gates.and(not(a.unknown), literal))];
}

const alike = (a: Value, b: Value): boolean => (isKnown(a) && isKnown(b) ? agree(a, b) : isKnown(a) === isKnown(b));

/** Two circuits on the same inputs. The first one's lanes are the ones that are counted. */
class Pair {
  readonly a: Circuit;
  readonly b: Circuit;
  readonly guesses: string[];
  private readonly inputs: number[];
  private readonly outputs: number[];

  constructor(a: Circuit, b: Circuit) {
    const [inputs, outputs] = [pairLanes(a, b, 'in'), pairLanes(a, b, 'out')];
    [this.a, this.b, this.inputs, this.outputs] = [a, b, inputs.lanes, outputs.lanes];
    this.guesses = [inputs.guess ?? [], outputs.guess ?? []].flat();
  }

  /** Runs the second circuit, with its lanes in the first one's order. */
  private other<T>(inputs: T[], run: (inputs: T[]) => T[]): T[] {
    const outputs: T[] = [];
    run(this.inputs.map((lane) => inputs[lane])).forEach((value, i) => (outputs[this.outputs[i]] = value));
    return outputs;
  }

  breachOf(run: Run): Breach | undefined {
    const [stepA, stepB] = [this.a, this.b].map(({ simulator }) => {
      let state: Value[] = [];
      return (inputs: Value[]): Value[] => {
        const { outputs, next } = simulator.run(inputs, state);
        state = next;
        return outputs;
      };
    });
    for (const [tick, inputs] of run.entries()) {
      const [outputs, theirs] = [stepA(inputs), this.other(inputs, stepB)];
      if (outputs.every((value, lane) => alike(value, theirs[lane]))) continue;
      return { ticks: run.slice(0, tick + 1), outputs, others: { label: this.b.label, outputs: theirs } };
    }
    return undefined;
  }

  start(signals: Signals): ReturnType<Claim['start']> {
    const [stepA, stepB] = [this.a, this.b].map((each) => symbolicRun(each.design, each.simulator.schedule, signals));
    return (inputs) => {
      const [outputs, theirs] = [stepA(inputs), this.other(inputs, stepB)];
      return outputs.flatMap((output, lane) => differences(output, theirs[lane], signals));
    };
  }
}

/** Proves that two calls give the same outputs on every input, or finds one where they differ. Throws InputError. */
export function sameAs(first: Compared, second: Compared, options: SameAsOptions = {}): Comparison {
  const { wordWidth = DEFAULT_WORD_WIDTH, effort = 1 } = options;
  checkWordWidth(wordWidth);
  const pair = new Pair(circuitOf(first, wordWidth), circuitOf(second, wordWidth));
  const { a, b, guesses } = pair;
  const { ports, simulator } = a;
  const ticks = ticksFor([simulator, b.simulator], options.ticks);
  const claim: Claim = { ports, inputs: simulator.schedule.inputs, wordWidth, ticks, start: (s) => pair.start(s) };
  const byOrder = (): boolean => [a, b].every((each) => isComparatorNetwork(each.design, each.simulator.schedule));
  const settled = settle(
    { label: `${a.label} and ${b.label}`, simulator, ticks, breachOf: (run) => pair.breachOf(run) },
    () => (byOrder() ? proveOnZeroOne : prove)(claim, effort),
  );

  const width = hasWords(simulator) || hasWords(b.simulator) ? wordWidth : undefined;
  const assumption =
    guesses.length > 0 ? `the ports' names differ, so lanes are paired in order: ${guesses.join('; ')}` : undefined;
  const common = { labels: [a.label, b.label] as [string, string], assumption };
  if (!('breach' in settled)) {
    const { holding, ...tried } = settled;
    return { ...common, result: { status: 'passed', ...tried, wordWidth: width, holdings: holding && [holding] } };
  }
  const { outputs, others } = settled.breach;
  const theirs = others?.outputs ?? [];
  const lane = outputs.findIndex((value, i) => !alike(value, theirs[i]));
  const { name } = simulator.schedule.outputs[lane];
  const message = `${name} is ${formatValue(outputs[lane])} in ${a.label}, but ${formatValue(theirs[lane])} in ${b.label}${onWords(width)}`;
  const counterexample = { args: first.call.args, ports, wordWidth, ...settled.breach };
  return { ...common, result: { status: 'failed', message, counterexample } };
}
