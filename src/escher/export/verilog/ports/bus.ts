import type { ValueType } from '../../../model/design.ts';
import { enclosed, infix, numberCode, word, type Code } from '../text/code.ts';
import { range } from '../text/statements.ts';
import type { Poly } from '../../../expr/polynomial.ts';
import { codeOf } from '../text/poly-code.ts';

/** A Verilog port or wire. Lane 0 is in its lowest bits. */
export interface Bus {
  name: string;
  type: ValueType;
  lanes: Poly;
}

/** Two doubles: the real part below the imaginary part. */
export const COMPLEX_BITS = 128;

/** `width` names the module's parameter for the word width. */
function bitsCode(lanes: Poly, type: ValueType, width: string): Code {
  if (type === 'complex') return codeOf(lanes.times(COMPLEX_BITS));
  if (type === 'bit' || lanes.equals(0)) return codeOf(lanes);
  return lanes.equals(1) ? word(width) : infix(codeOf(lanes), '*', word(width));
}

/** `[n*W-1:0] x`. */
export function declared({ name, type, lanes }: Bus, width: string): string {
  if (type === 'bit' && lanes.equals(1)) return name;
  const top =
    type === 'word'
      ? infix(bitsCode(lanes, type, width), '-', numberCode(1))
      : codeOf(lanes.times(type === 'bit' ? 1 : COMPLEX_BITS).minus(1));
  return `${range(top)} ${name}`;
}

export function isWholeBus(bus: Bus, start: Poly, lanes: Poly): boolean {
  return start.equals(0) && lanes.equals(bus.lanes);
}

/** `x[2*W +: W]`. Unless it is the whole bus, `lanes` must be at least 1. */
export function slice(bus: Bus, start: Poly, lanes: Poly, width: string): string {
  const { name, type } = bus;
  if (isWholeBus(bus, start, lanes) || bus.lanes.equals(1)) return name;
  if (type === 'bit' && lanes.equals(1)) return `${name}[${codeOf(start).text}]`;
  return `${name}[${enclosed(bitsCode(start, type, width))} +: ${enclosed(bitsCode(lanes, type, width))}]`;
}
