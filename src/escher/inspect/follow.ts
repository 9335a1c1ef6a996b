import { operandsOf, type Expr } from '../expr/syntax.ts';
import type { Design } from '../model/design.ts';
import { signalOf, signalsIn } from '../simulate/behaviour.ts';
import { evaluateComplex, isTrue, type Environment } from '../simulate/complex.ts';
import { environmentOf, type Values } from '../simulate/kernel.ts';
import type { Gate } from '../simulate/schedule.ts';
import { perFormula, type Simulator } from '../simulate/simulator.ts';
import { isKnown } from '../simulate/value.ts';

/** How a net bears on a value: not at all, by choosing which way it came, or by going into it. */
export const [APART, STEERS, CARRIES] = [0, 1, 2];

export interface Trail {
  /** Back to what decided the net's value, or forward to where it goes. */
  way: 'back' | 'forward';
  net: number;
}

/** The signals of a formula that bear on its present value, and how. */
type Causes = Map<number, number>;

/** The operands that the value came from: the least of a `min`, or the zeros of an `&`. */
function decidingOperands(expr: Expr, environment: Environment, isBit: (expr: Expr) => boolean): Expr[] {
  const operands = operandsOf(expr);
  const name = expr.kind === 'call' ? expr.name : expr.kind === 'binary' ? expr.operator : '';
  if (!['min', 'max', '&', '&&', '*', '|', '||'].includes(name)) return operands;
  const values = operands.map((operand) => evaluateComplex(operand, environment));
  if (!values.every(isKnown)) return operands.filter((_, i) => !isKnown(values[i]));
  if (name === 'min' || name === 'max') {
    // Of equal values min takes the first and max the last, so that a comparator keeps two paths apart.
    const parts = values.map(({ re }) => re);
    return [operands[name === 'min' ? parts.indexOf(Math.min(...parts)) : parts.lastIndexOf(Math.max(...parts))]];
  }
  const isOr = name === '||' || name === '|';
  if (name === '|' && !operands.every(isBit)) return operands;
  const controlling = operands.filter((_, i) => isTrue(values[i]) === isOr);
  return controlling.length > 0 ? controlling : operands;
}

function causesOf(formula: Expr, environment: Environment, isBit: (expr: Expr) => boolean): Causes {
  const causes: Causes = new Map();
  function visit(expr: Expr, role: number, skipped: readonly number[]): void {
    if (expr.kind === 'name') {
      const signal = signalOf(expr.name);
      if (signal >= 0 && !skipped.includes(signal)) causes.set(signal, Math.max(role, causes.get(signal) ?? APART));
    } else if (expr.kind === 'choice') {
      const test = evaluateComplex(expr.test, environment);
      const arms = [expr.then, expr.otherwise];
      const taken = isKnown(test) ? arms[Number(!isTrue(test))] : undefined;
      if (!taken || signalsIn(taken).length === 0) return visit(expr.test, role, skipped);
      visit(taken, role, skipped);
      // A test among the arms themselves, as in `a < b ? a : b`, is a `min` written out.
      visit(expr.test, STEERS, [...skipped, ...arms.flatMap(signalsIn)]);
    } else for (const operand of decidingOperands(expr, environment, isBit)) visit(operand, role, skipped);
  }
  visit(formula, CARRIES, []);
  return causes;
}

export interface Followed {
  /** By flat net: the most that it bears on the value, at any tick. */
  roles: Uint8Array;
  /** The inputs that the value came from, or the outputs that it went to, nearest in time first. */
  ends: { name: string; tick: number }[];
  /** Whether the trail goes on in ticks that were left out. */
  cutShort: boolean;
}

/** A recorded run, and the tick of it at which the trail starts. */
export interface Moment {
  tick: number;
  ticks: number;
  valuesAt(tick: number): Values;
}

/** An accumulator remembers every tick, and each costs a pass over the circuit. */
const MOST_TICKS_FOLLOWED = 64;

function causeFinder(design: Design, wordWidth: number): (gate: Gate, values: Values) => Causes {
  const environments = perFormula(design, ({ part }, _, scope) => environmentOf(part.behaviour, scope, wordWidth));
  return (gate, values) => {
    const { formula, part, reads } = gate;
    if (!formula) return new Map(reads.map((signal) => [signal, CARRIES]));
    const isBit = (expr: Expr): boolean =>
      signalsIn(expr).every((signal) => part.behaviour.signalTypes[signal] === 'bit');
    return causesOf(formula.expr, environments(gate, formula)(values, part.signals), isBit);
  };
}

/** Follows a value through the cells, and through the registers into earlier or later ticks. */
export function follow(
  design: Design,
  { schedule, wordWidth }: Simulator,
  moment: Moment,
  { way, net }: Trail,
): Followed {
  const { gates, registers, netCount, stages } = schedule;
  const [back, causes] = [way === 'back', causeFinder(design, wordWidth)];
  /** Carries roles across some gates at one tick, between those of the slots that they read and that they write. */
  function cross(across: readonly Gate[], values: Values, read: Uint8Array, written: Uint8Array): void {
    for (const gate of across) {
      const { part, reads, target } = gate;
      if (back ? !written[target] : !reads.some((signal) => read[part.signals[signal]])) continue;
      for (const [signal, role] of causes(gate, values)) {
        const slot = part.signals[signal];
        if (back) read[slot] = Math.max(read[slot], Math.min(written[target], role));
        else written[target] = Math.max(written[target], Math.min(read[slot], role));
      }
    }
  }
  const order = back ? gates.toReversed() : gates;
  const followed: Followed = { roles: new Uint8Array(netCount), ends: [], cutShort: false };
  let [tick, values, roles] = [moment.tick, moment.valuesAt(moment.tick), new Uint8Array(stages.length)];
  roles[net] = CARRIES;
  while (roles.some(Boolean)) {
    if (Math.abs(tick - moment.tick) > MOST_TICKS_FOLLOWED) return { ...followed, cutShort: true };
    cross(order, values, roles, roles);
    for (let each = 0; each < netCount; each++) followed.roles[each] = Math.max(followed.roles[each], roles[each]);
    for (const { name, net } of back ? schedule.inputs : schedule.outputs) {
      if (roles[net] === CARRIES) followed.ends.push({ name, tick });
    }
    tick += back ? -1 : 1;
    if (registers.length === 0 || tick < 0 || tick >= moment.ticks) break;
    const [otherValues, otherRoles] = [moment.valuesAt(tick), new Uint8Array(stages.length)];
    if (back) cross(registers, otherValues, otherRoles, roles);
    else cross(registers, values, roles, otherRoles);
    [values, roles] = [otherValues, otherRoles];
  }
  return followed;
}
