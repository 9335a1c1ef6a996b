import { quote } from '../../common/errors.ts';
import { FUNCTIONS, type Scope } from '../expr/evaluate.ts';
import { parseExpression } from '../expr/parse.ts';
import { ExpressionError, operandsOf, type Expr } from '../expr/syntax.ts';
import { SIDES, VALUE_TYPES, type BasicCell, type BasicPort, type ValueType } from '../model/design.ts';
import { lowerValue, NotWhole } from '../expr/lower.ts';
import { isTest, type Term } from '../expr/term.ts';

/** An expression with no `reg` or `~` left in it, whose signals are named by `signalName`. */
export interface Formula {
  expr: Expr;
  /** What its value is cut down to. */
  type: ValueType;
  /** The signals that it reads. */
  reads: number[];
}

/** Without a formula, `fault` says what is wrong with the output's behaviour. */
export type Output = { port: BasicPort; lane: number } & ({ formula: Formula } | { formula?: never; fault: string });

/** A basic cell's behaviours, checked. Its signals are its inputs, then its registers. */
export interface Behaviour {
  inputs: { port: BasicPort; lane: number }[];
  outputs: Output[];
  /** What each register takes at a tick. */
  registers: Formula[];
  signalTypes: ValueType[];
  definitions?: BasicCell['definitions'];
}

/** Names that no user can type. */
export const ONES = '#ones';
const signalName = (index: number): string => `#${index}`;

/** The signal that a name in a formula stands for, or NaN. */
export function signalOf(name: string): number {
  return name.startsWith('#') ? Number(name.slice(1)) : NaN;
}

export function widestType(types: readonly ValueType[]): ValueType {
  return VALUE_TYPES[Math.max(0, ...types.map((type) => VALUE_TYPES.indexOf(type)))];
}

export function signalsIn(expr: Expr): number[] {
  if (expr.kind !== 'name') return operandsOf(expr).flatMap(signalsIn);
  return signalOf(expr.name) >= 0 ? [signalOf(expr.name)] : [];
}

const formulaOf = (expr: Expr, type: ValueType): Formula => ({ expr, type, reads: [...new Set(signalsIn(expr))] });

interface Typed {
  expr: Expr;
  type: ValueType;
}

const ARITIES = new Map([...FUNCTIONS].map(([name, { arity }]) => [name, arity]));
ARITIES.set('exp', [1, 1]).set('reg', [1, 1]);

class Checker {
  private readonly cell: BasicCell;
  private readonly behaviour: Behaviour;

  constructor(cell: BasicCell, behaviour: Behaviour) {
    this.cell = cell;
    this.behaviour = behaviour;
  }

  check(expr: Expr): Typed {
    const operands = operandsOf(expr).map((operand) => this.check(operand));
    const [a, b, c] = operands.map((operand) => operand.expr);
    const types = operands.map((operand) => operand.type);
    switch (expr.kind) {
      case 'number':
        return { expr, type: expr.value === 0 || expr.value === 1 ? 'bit' : 'word' };
      case 'name':
        return this.name(expr.name);
      case 'choice':
        return { expr: { ...expr, test: a, then: b, otherwise: c }, type: widestType(types.slice(1)) };
      case 'call':
        return this.call(expr.name, operands);
      case 'unary':
        if (expr.operator === '-') return { expr: { ...expr, operand: a }, type: widestType([...types, 'word']) };
        if (expr.operator === '!' || types[0] === 'bit') {
          return { expr: { kind: 'unary', operator: '!', operand: a }, type: 'bit' };
        }
        return {
          expr: { kind: 'binary', operator: 'xor', left: a, right: { kind: 'name', name: ONES } },
          type: 'word',
        };
      case 'binary': {
        const { operator } = expr;
        if (operator === '^' && widestType(types) === 'bit' && signalsIn(b).length > 0) {
          throw new ExpressionError('syntax', '^ is the power; write xor for the exclusive or');
        }
        const least = operator === '&' || operator === '|' || operator === 'xor' ? 'bit' : 'word';
        return { expr: { ...expr, left: a, right: b }, type: isTest(operator) ? 'bit' : widestType([...types, least]) };
      }
    }
  }

  private name(name: string): Typed {
    const { inputs } = this.behaviour;
    const index = inputs.findIndex(({ port }) => port.name === name);
    if (index >= 0) return { expr: { kind: 'name', name: signalName(index) }, type: inputs[index].port.type };
    const constants = [...this.cell.params, ...(this.cell.definitions ?? []).map((each) => each.name)];
    if (constants.includes(name)) return { expr: { kind: 'name', name }, type: 'word' };
    if (name === 'pi') return { expr: { kind: 'number', value: Math.PI }, type: 'complex' };
    if (name === 'i') return { expr: { kind: 'name', name }, type: 'complex' };
    const known = [...inputs.map(({ port }) => port.name), ...constants, 'i', 'pi'].join(', ');
    throw new ExpressionError('unknown-name', `unknown name ${quote(name)}; known here: ${known}`);
  }

  private call(name: string, args: Typed[]): Typed {
    const arity = ARITIES.get(name);
    if (!arity) {
      throw new ExpressionError(
        'unknown-name',
        `unknown function ${quote(name)}; use ${[...ARITIES.keys()].join(', ')}`,
      );
    }
    if (args.length < arity[0] || args.length > arity[1]) {
      throw new ExpressionError('syntax', `${name} takes ${arity[1] === 1 ? 'one argument' : 'two or more arguments'}`);
    }
    const type = name === 'exp' ? 'complex' : widestType(args.map((arg) => arg.type));
    if (name !== 'reg') return { expr: { kind: 'call', name, args: args.map((arg) => arg.expr) }, type };
    this.behaviour.registers.push(formulaOf(args[0].expr, type));
    return { expr: { kind: 'name', name: signalName(this.behaviour.signalTypes.push(type) - 1) }, type };
  }
}

export function behaviourOf(cell: BasicCell): Behaviour {
  const lanes = cell.ports
    .toSorted((a, b) => SIDES.indexOf(a.side) - SIDES.indexOf(b.side) || a.offset - b.offset)
    .map((port, lane) => ({ port, lane }));
  const inputs = lanes.filter(({ port }) => port.dir === 'in');
  const behaviour: Behaviour = {
    inputs,
    outputs: [],
    registers: [],
    signalTypes: inputs.map(({ port }) => port.type),
    definitions: cell.definitions,
  };
  const checker = new Checker(cell, behaviour);
  for (const { port, lane } of lanes.filter((each) => each.port.dir === 'out')) {
    try {
      if (!port.behaviour?.trim()) throw new ExpressionError('syntax', 'it has no behaviour');
      const formula = formulaOf(checker.check(parseExpression(port.behaviour)).expr, port.type);
      // Lowering is tried here so that an expression that is too intricate is this output's fault.
      wholeTermOf(formula, behaviour, cell.params, new Map());
      behaviour.outputs.push({ port, lane, formula });
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      behaviour.outputs.push({
        port,
        lane,
        fault: `output ${quote(port.name)} of ${quote(cell.name)}: ${error.message}`,
      });
    }
  }
  return behaviour;
}

/** The formula over whole numbers, or undefined if it needs real or complex ones. */
export function wholeTermOf(
  { expr, type }: Formula,
  { signalTypes, definitions }: Behaviour,
  params: readonly string[],
  known: Scope,
): Term | undefined {
  const term = (name: string): Term => {
    if (name === ONES) return { op: 'ones' };
    if (params.includes(name)) return { op: 'parameter', name };
    const index = signalOf(name);
    const signalType = signalTypes[index] ?? 'complex';
    if (signalType === 'complex') throw new NotWhole(name);
    return { op: 'signal', index, type: signalType };
  };
  try {
    return type === 'complex'
      ? undefined
      : lowerValue(expr, { known, term, definitions, hides: (name) => params.includes(name) });
  } catch (error) {
    if (error instanceof NotWhole) return undefined;
    throw error;
  }
}
