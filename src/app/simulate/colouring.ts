import { scaleColour, type Hex, type Scale } from '../../common/colour.ts';
import { VALUE_TYPES } from '../../escher/model/design.ts';
import type { Simulation } from '../../escher/simulate/tasks.ts';
import { formatValue, isKnown, type Value } from '../../escher/simulate/value.ts';
import type { Tokens } from '../theme/tokens.ts';

/** How the nets of a simulation look at one stage. */
export interface Colouring {
  /** The least and greatest size of a word or complex value, if there is one. */
  range?: [number, number];
  sizeColour(size: number): Hex;
  colour(net: number): Hex;
  /** Undefined until the values reach the net. */
  label(net: number): string | undefined;
}

const BIT = VALUE_TYPES.indexOf('bit');
/** The ends of the ramp are too dark for a dark page and too light for a light one. */
const VISIBLE_SHARE: Scale = { ramp: 'amount', min: -0.3, max: 1.15 };
export const LABEL_DECIMALS = 2;

function sizeRange({ nets, types }: Simulation): [number, number] | undefined {
  let [least, most] = [Infinity, -Infinity];
  types.forEach((type, net) => {
    const size = Math.hypot(nets.re[net], nets.im[net]);
    if (type !== BIT && size >= 0) [least, most] = [Math.min(least, size), Math.max(most, size)];
  });
  return least <= most ? [least, most] : undefined;
}

export function colouringOf(simulation: Simulation, stage: number, tokens: Tokens): Colouring {
  const { nets, types, stages, faults } = simulation;
  const faulty = new Set(faults.flatMap((fault) => fault.nets));
  const range = sizeRange(simulation);
  const [least, most] = range ?? [0, 0];
  const valueOf = (net: number): Value => ({ re: nets.re[net], im: nets.im[net] });
  const sizeColour = (size: number): Hex => scaleColour(VISIBLE_SHARE, (size - least) / (most - least || 1));
  return {
    range,
    sizeColour,
    colour(net) {
      const value = valueOf(net);
      if (faulty.has(net)) return tokens.danger;
      if (stages[net] > stage || !isKnown(value)) return tokens.faint;
      if (types[net] === BIT) return value.re ? tokens.accent : tokens.solid;
      return sizeColour(Math.hypot(value.re, value.im));
    },
    label: (net) => (stages[net] > stage ? undefined : formatValue(valueOf(net), LABEL_DECIMALS)),
  };
}
