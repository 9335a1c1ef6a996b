import { Poly } from '../expr/polynomial.ts';
import { fitted, mayPassLimit, measureAt } from '../expr/span.ts';
import { constant, isConstant, operation, type Term } from '../expr/term.ts';
import { bitAt, Blaster } from '../export/blif/blast.ts';
import { FALSE } from '../export/blif/gates.ts';
import { bitsOf } from '../export/blif/template.ts';
import type { Design } from '../model/design.ts';
import { wholeTermOf } from '../simulate/behaviour.ts';
import type { Gate, Schedule } from '../simulate/schedule.ts';
import { perFormula } from '../simulate/simulator.ts';
import { signed, Unprovable, type Signal, type Signals } from './signals.ts';

const NEVER = constant(0);

const either = (a: Term, b: Term): Term => (isConstant(a, 0) ? b : isConstant(b, 0) ? a : operation('||', a, b));
const where = (test: Term, a: Term, b: Term): Term =>
  isConstant(a, 0) && isConstant(b, 0) ? a : operation('?', test, a, b);

/** A term that holds where this one has no value: the simulator would meet a division by zero, or the like. */
function lacksValue(term: Term): Term {
  if (!('args' in term)) return NEVER;
  const { op, args } = term;
  const [a, b, c] = args.map(lacksValue);
  if (op === '?') return either(a, where(args[0], b, c));
  if (op === '&&' || op === '||') return either(a, op === '&&' ? where(args[0], b, NEVER) : where(args[0], NEVER, b));
  const inner = either(a, b ?? NEVER);
  if (op === '/' || op === '%') return either(inner, operation('==', args[1], NEVER));
  if (op === 'log2') return either(inner, operation('<=', args[0], NEVER));
  return op === '<<' || op === '>>' || op === '^' ? either(inner, operation('<', args[1], NEVER)) : inner;
}

/** The words that a term adds up, if that is all it does. */
function addendsOf(term: Term): number[] | undefined {
  if (term.op === 'signal') return term.type === 'word' ? [term.index] : undefined;
  const [a, b] = term.op === '+' ? term.args.map(addendsOf) : [];
  return a && b && [...a, ...b];
}

interface Plan {
  term: Term;
  lacks: Term;
  width: number;
  addends?: number[];
}

/** The formula of each gate over whole numbers. Throws Unprovable. */
export function termsOf(design: Design): (gate: Gate) => Term | undefined {
  const termOf = perFormula(design, ({ part }, formula, scope) => {
    const term = wholeTermOf(formula, part.behaviour, [], scope);
    if (term) return term;
    throw new Unprovable('numbers');
  });
  return (gate) => gate.formula && termOf(gate, gate.formula);
}

/** Runs a circuit as the simulator does, but on functions of the inputs. Each call gives the outputs, and then ticks. */
export function symbolicRun(design: Design, schedule: Schedule, signals: Signals): (inputs: Signal[]) => Signal[] {
  const { gates, wordWidth } = signals;
  const termOf = termsOf(design);
  const planOf = perFormula(design, (gate, { type }): Plan => {
    const width = bitsOf(type, wordWidth);
    const term = fitted(termOf(gate) as Term, Poly.of(width), measureAt(wordWidth));
    if (mayPassLimit(term)) throw new Unprovable('numbers');
    return { term, lacks: lacksValue(term), width, addends: type === 'word' ? addendsOf(term) : undefined };
  });

  function valueOf(gate: Gate, slots: Signal[]): Signal {
    const { formula, part, reads } = gate;
    if (!formula) return signals.nothing;
    const { term, lacks, width, addends } = planOf(gate, formula);
    const read = (signal: number): Signal => slots[part.signals[signal]];
    if (addends && new Set(addends).size === reads.length) return signals.sum(addends.map(read));
    const operands = part.behaviour.signalTypes.map((type, signal) =>
      reads.includes(signal) ? signed(read(signal).bits().slice(0, bitsOf(type, wordWidth))) : [],
    );
    const blaster = new Blaster(gates, operands, wordWidth);
    const bits = blaster.bits(term);
    const unknown = [
      ...reads.map((signal) => read(signal).unknown),
      isConstant(lacks, 0) ? FALSE : blaster.truth(lacks),
    ];
    return signals.of(
      Array.from({ length: width }, (_, i) => bitAt(bits, i)),
      signals.any(unknown),
    );
  }

  const contested = schedule.faults.find(({ kind }) => kind === 'conflict')?.nets ?? [];
  let state = schedule.registers.map(() => signals.zero);
  return (inputs) => {
    const slots = [...new Array<Signal>(schedule.netCount).fill(signals.nothing), ...state];
    schedule.inputs.forEach(({ net }, lane) => (slots[net] = inputs[lane]));
    for (const net of contested) slots[net] = signals.nothing;
    for (const gate of schedule.gates) slots[gate.target] = valueOf(gate, slots);
    state = schedule.registers.map((gate) => valueOf(gate, slots));
    return schedule.outputs.map(({ net }) => slots[net]);
  };
}
