import { scaleColour, type Hex, type Scale } from '../../common/colour.ts';
import { VALUE_TYPES } from '../../escher/model/design.ts';
import { CARRIES } from '../../escher/inspect/follow.ts';
import { valueAt } from '../../escher/inspect/recorder.ts';
import type { Simulation } from '../../escher/inspect/session.ts';
import { formatValue, isKnown, type Value } from '../../escher/simulate/value.ts';
import { formatBits, LABEL_DECIMALS, type Radix } from '../../escher/waves/buses.ts';
import type { Tokens } from '../theme/tokens.ts';

/** How the nets of a simulation look at one stage. */
export interface Colouring {
  /** The least and greatest size of a word or complex value, if there is one. */
  range?: [number, number];
  sizeColour(size: number): Hex;
  colour(net: number): Hex;
  /** Behind a net's value. While one value is followed, those on its way stand out from the rest. */
  portColour(net: number): Hex;
  /** Behind a bus of bits as one number. */
  busColour(nets: readonly number[]): Hex;
  /** Behind what is no one value. */
  quiet: Hex;
  /** A bus of bits as one number, and any other lane by lane. */
  busLabels(nets: readonly number[], radix?: Radix): string[];
  /** Undefined until the values reach the net. */
  label(net: number): string | undefined;
}

const BIT = VALUE_TYPES.indexOf('bit');
/** The ends of the ramp are too dark for a dark page and too light for a light one. */
const VISIBLE_SHARE: Scale = { ramp: 'amount', min: -0.3, max: 1.15 };

function sizeRange({ nets, types }: Simulation): [number, number] | undefined {
  let [least, most] = [Infinity, -Infinity];
  types.forEach((type, net) => {
    const size = Math.hypot(nets.re[net], nets.im[net]);
    if (type !== BIT && size >= 0) [least, most] = [Math.min(least, size), Math.max(most, size)];
  });
  return least <= most ? [least, most] : undefined;
}

export function colouringOf(
  simulation: Simulation,
  stage: number,
  tokens: Tokens,
  usual: Radix = 'decimal',
): Colouring {
  const { nets, types, stages, faults } = simulation;
  const roles = simulation.followed?.roles;
  const faulty = new Set(faults.flatMap((fault) => fault.nets));
  const range = sizeRange(simulation);
  const [least, most] = range ?? [0, 0];
  const valueOf = (net: number): Value => valueAt(nets, net);
  const sizeColour = (size: number): Hex => scaleColour(VISIBLE_SHARE, (size - least) / (most - least || 1));
  const label = (net: number): string | undefined =>
    stages[net] > stage ? undefined : formatValue(valueOf(net), LABEL_DECIMALS);
  function colour(net: number): Hex {
    const value = valueOf(net);
    if (faulty.has(net)) return tokens.danger;
    if (stages[net] > stage || !isKnown(value)) return tokens.faint;
    if (types[net] === BIT) return value.re ? tokens.accent : tokens.solid;
    return sizeColour(Math.hypot(value.re, value.im));
  }
  return {
    ...{ range, sizeColour, colour, label },
    quiet: tokens.surface,
    portColour: (net) => (!roles ? colour(net) : roles[net] === CARRIES ? tokens.glow : tokens.faint),
    busColour: (bus) =>
      !roles ? tokens.composite : bus.some((net) => roles[net] === CARRIES) ? tokens.glow : tokens.faint,
    busLabels(bus, radix = usual) {
      if (bus.length === 1 || bus.some((net) => types[net] > BIT)) return bus.map((net) => label(net) ?? '·');
      return [bus.some((net) => stages[net] > stage) ? '·' : formatBits(bus.map(valueOf), radix)];
    },
  };
}
