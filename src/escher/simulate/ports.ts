import { InputError, quote } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import type { Layout } from '../layout/layout.ts';
import type { LanePort } from '../unwind/nesting-node.ts';
import type { Design } from '../model/design.ts';
import { byPort } from './lanes.ts';
import { simulatorOf } from './simulator.ts';
import { checkWordWidth, DEFAULT_WORD_WIDTH, parseValue, real, type Value } from './value.ts';

/** The lanes of each port, by its name: numbers for bits and words (NaN if unknown), and pairs for complex values. */
export type PortValues = Record<string, (number | Value)[]>;

function laneValues({ name, lanes, type }: LanePort, given: PortValues, wordWidth: number): Value[] {
  const values = Object.hasOwn(given, name) ? given[name] : [];
  if (values.length !== lanes) {
    throw new InputError(`the input ${quote(name)} takes ${counted(lanes, 'value')}, not ${values.length}`);
  }
  return values.map((value) => {
    if (type === 'complex') return typeof value === 'number' ? real(value) : value;
    return parseValue(JSON.stringify(value), type, wordWidth);
  });
}

/** The circuit as a function from inputs to outputs. The clock ticks after each call. Throws InputError. */
export function simulate(
  design: Design,
  layout: Layout,
  wordWidth = DEFAULT_WORD_WIDTH,
): (inputs: PortValues) => PortValues {
  checkWordWidth(wordWidth);
  const simulator = simulatorOf(design, layout, wordWidth);
  const { ports } = layout.top.node;
  let state: Value[] = [];
  return (given) => {
    const inputs = ports.flatMap((port) => (port.dir === 'in' ? laneValues(port, given, wordWidth) : []));
    const { outputs, next } = simulator.run(inputs, state);
    state = next;
    return Object.fromEntries(
      byPort(ports, 'out', outputs).map(([{ name, type }, values]) => [
        name,
        type === 'complex' ? values : values.map(({ re }) => re),
      ]),
    );
  };
}
