import type { Layout } from '../layout/layout.ts';
import { VALUE_TYPES, type Call, type Design } from '../model/design.ts';
import type { Fault, Schedule } from '../simulate/schedule.ts';
import { simulatorOf, type Settled, type Simulator } from '../simulate/simulator.ts';
import type { Value } from '../simulate/value.ts';
import { CircuitBuilder } from '../unwind/circuit.ts';
import { findCulprit, type Culprit } from './culprit.ts';
import { follow, type Followed, type Trail } from './follow.ts';
import { Instances } from './instances.ts';
import { Recorder } from './recorder.ts';

export interface Setup {
  design: Design;
  call: Call;
  /** It numbers the flat nets. */
  layout: Layout;
  wordWidth: number;
}

/** A run from a reset, and what is wanted of it. */
export interface Question {
  /** The inputs; the clock ticks between one list and the next. */
  ticks: Value[][];
  /** The tick at which all nets are wanted. */
  cursor: number;
  /** The nets that are wanted at all ticks. */
  watched: number[];
  /** The instance whose nets are wanted, as instance keys. */
  path: readonly string[];
  trail?: Trail;
}

/** The flat nets of one instance. */
export interface InstanceNets {
  path: readonly string[];
  /** By lane, for the top and each instance down to this one. */
  ports: Int32Array[];
  /** In step with its node's `drawnNets`. */
  drawn: Int32Array[];
}

/** The circuit at one tick. Its typed arrays are by flat net. */
export interface Simulation extends Pick<Settled, 'nets' | 'outputs'> {
  stages: Int32Array;
  /** The type of each net's driver, as an index of VALUE_TYPES. */
  types: Uint8Array;
  depth: number;
  clocked: boolean;
  faults: Fault[];
  /** By tick, then by watched net. */
  history: Value[][];
  instance: InstanceNets;
  followed?: Followed;
}

function netTypes({ netCount, inputs, gates }: Schedule): Uint8Array {
  const types = new Uint8Array(netCount);
  for (const { net, type } of inputs) types[net] = VALUE_TYPES.indexOf(type);
  for (const { target, formula } of gates) types[target] = VALUE_TYPES.indexOf(formula?.type ?? 'bit');
  return types;
}

/** A compiled circuit, which answers questions about it until the design or the call changes. */
export class Session {
  readonly simulator: Simulator;
  private readonly instances: Instances;
  private readonly recorder: Recorder;
  private readonly types: Uint8Array;
  private instance?: InstanceNets;

  constructor(
    private readonly setup: Setup,
    circuits = new CircuitBuilder(),
  ) {
    const { layout } = setup;
    this.simulator = simulatorOf(setup.design, layout, setup.wordWidth);
    this.instances = new Instances(circuits.build(setup.design, setup.call).nodes, layout);
    this.recorder = new Recorder(this.simulator);
    this.types = netTypes(this.simulator.schedule);
  }

  private netsOf(path: readonly string[]): InstanceNets {
    if (this.instance && JSON.stringify(this.instance.path) === JSON.stringify(path)) return this.instance;
    const chain = this.instances.chain(path);
    const drawn = this.instances.drawnLanes(chain[chain.length - 1]);
    return (this.instance = {
      path: path.slice(0, chain.length - 1),
      ports: chain.map(({ portNets }) => portNets),
      drawn,
    });
  }

  answer({ ticks, cursor, watched, path, trail }: Question): Simulation {
    const { simulator, recorder, types } = this;
    const { stages, depth, faults, registers } = simulator.schedule;
    const history = recorder.record(ticks, watched);
    const { nets, outputs } = recorder.settledAt(cursor);
    const moment = { tick: cursor, ticks: ticks.length, valuesAt: (tick: number) => recorder.settledAt(tick).nets };
    const followed = trail && follow(this.setup.design, simulator, moment, trail);
    const clocked = registers.length > 0;
    return { nets, outputs, stages, types, depth, faults, clocked, history, instance: this.netsOf(path), followed };
  }

  culprit(ticks: Value[][]): Culprit | undefined {
    return findCulprit(this.setup.design, this.instances, this.simulator, ticks);
  }
}
