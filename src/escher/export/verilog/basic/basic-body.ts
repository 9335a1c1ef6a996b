import { quote } from '../../../../common/errors.ts';
import { formatNumber } from '../../../../common/format.ts';
import { parseExpression } from '../../../expr/parse.ts';
import type { Measure } from '../../../expr/span.ts';
import { MAX_EXACT_BITS } from '../../../limits.ts';
import type { BasicCell } from '../../../model/design.ts';
import { behaviourOf, ONES, signalOf, wholeTermOf, type Behaviour, type Formula } from '../../../simulate/behaviour.ts';
import { declared } from '../ports/bus.ts';
import { defineLocals, parameterBindings, type Signature } from '../ports/signature.ts';
import { ONE, variable } from '../sizes/sizes.ts';
import { callCode, infix, word, type Code } from '../text/code.ts';
import { comment, plain, type Line } from '../text/line.ts';
import { Namer } from '../text/names.ts';
import { floor, orZero, partsOf, type Parts } from './real-code.ts';
import { wholeCode, type Leaf, type Surroundings } from './whole-code.ts';

const REAL = 'computes with real numbers, so its Verilog simulates but does not synthesise';
const LIMITED = `has a shift or a power that can pass ${formatNumber(MAX_EXACT_BITS)} bits, and is right only up to there; bound its count, as in min(b, 15)`;

class Body implements Surroundings {
  readonly measure: Measure;
  readonly warnings = new Set<string>();
  hasReals = false;
  readonly declarations: Line[] = [];
  /** The name of each signal: the inputs, then the registers. */
  readonly signals: string[];
  private readonly signature: Signature;
  private readonly behaviour: Behaviour;
  private readonly names: Namer;
  /** The module's name for each parameter, and for each definition that an `integer` holds. */
  private readonly constants: Map<string, string>;
  private readonly helpers = new Map<string, string>();

  constructor(cell: BasicCell, signature: Signature, behaviour: Behaviour) {
    this.signature = signature;
    this.behaviour = behaviour;
    this.names = new Namer(signature.names);
    this.constants = new Map(cell.params.map((param, i) => [param, signature.params[i]]));
    for (const { name, value, text } of defineLocals(signature, parameterBindings(signature))) {
      if (!value.isWhole || value.least < 0 || !/^[\w +*-]+$/.test(text) || text.includes('**')) continue;
      this.constants.set(cell.definitions?.[signature.locals.indexOf(name)].name ?? '', name);
      this.declarations.push({ text: `localparam integer ${name} = ${text};` });
    }
    const parameter: Measure['parameter'] = (name) => variable(this.leaf({ op: 'parameter', name }).text);
    this.measure = { wordWidth: variable(signature.width), parameter };
    this.signals = behaviour.inputs.map(({ port }) => signature.ports[cell.ports.indexOf(port)]);
    for (const { type } of behaviour.registers) {
      const name = this.names.take('held');
      this.signals.push(name);
      this.declarations.push({ text: `reg ${declared({ name, type, lanes: ONE }, signature.width)} = 0;` });
    }
  }

  valueOf(formula: Formula): string {
    const term = wholeTermOf(formula, this.behaviour, [...this.constants.keys()], new Map());
    const { cell } = this.signature;
    if (term) {
      const { code, limited } = wholeCode(term, formula.type === 'bit' ? ONE : this.measure.wordWidth, this);
      if (limited) this.warnings.add(`the cell ${quote(cell.name)} ${LIMITED}`);
      return code.text;
    }
    this.hasReals = true;
    // Complex ports are real arithmetic in plain sight, and the header says what follows.
    if (cell.ports.every(({ type }) => type !== 'complex')) this.warnings.add(`the cell ${quote(cell.name)} ${REAL}`);
    const { re, im } = partsOf(formula.expr, (name) => this.parts(name));
    if (formula.type !== 'complex') return floor(re).text;
    return `{$realtobits(${orZero(im).text}), $realtobits(${orZero(re).text})}`;
  }

  helper(wish: string, declare: (name: string) => string[]): string {
    const key = declare(wish).join();
    const known = this.helpers.get(key);
    if (known) return known;
    const name = this.names.take(wish);
    this.helpers.set(key, name);
    this.declarations.push(...plain(...declare(name)));
    return name;
  }

  leaf(leaf: Leaf): Code {
    const { width } = this.signature;
    if (leaf.op === 'ones') return word(`{${width}{1'b1}}`);
    return word(leaf.op === 'signal' ? this.signals[leaf.index] : (this.constants.get(leaf.name) ?? ''));
  }

  private parts(name: string, within = Infinity): Parts | undefined {
    const asReal = (leaf: Leaf): Parts => ({ re: infix(word('1.0'), '*', this.leaf(leaf)) });
    if (name === ONES) return asReal({ op: 'ones' });
    if (this.constants.has(name)) return { re: callCode('$itor', this.leaf({ op: 'parameter', name })) };
    const { definitions = [] } = this.behaviour;
    const number = definitions.findIndex((each) => each.name === name);
    if (number >= 0 && number < within)
      return partsOf(parseExpression(definitions[number].value), (inner) => this.parts(inner, number));
    const index = signalOf(name);
    const type = this.behaviour.signalTypes[index];
    if (type !== 'complex') return type && asReal({ op: 'signal', index, type });
    const part = (wish: string, bits: string): Code => {
      const declare = (own: string): string[] => [
        `function real ${own}(input [127:0] z);`,
        `  ${own} = $bitstoreal(z[${bits}]);`,
        'endfunction',
      ];
      return callCode(this.helper(wish, declare), word(this.signals[index]));
    };
    return { re: part('re', '63:0'), im: part('im', '127:64') };
  }
}

/** The inside of a basic cell's module, and what is wrong with its behaviours. Throws ExpressionError. */
export function basicBody(
  cell: BasicCell,
  signature: Signature,
): { lines: Line[]; warnings: string[]; hasReals: boolean } {
  const behaviour = behaviourOf(cell);
  const body = new Body(cell, signature, behaviour);
  const ticks = behaviour.registers.map(
    (formula, i) =>
      `always @(posedge ${signature.clock}) ${body.signals[behaviour.inputs.length + i]} <= ${body.valueOf(formula)};`,
  );
  const assignments = behaviour.outputs.flatMap((output) => {
    if (!output.formula) return comment(output.fault);
    return plain(`assign ${signature.ports[cell.ports.indexOf(output.port)]} = ${body.valueOf(output.formula)};`);
  });
  const warnings = [...behaviour.outputs.flatMap((output) => (output.formula ? [] : output.fault)), ...body.warnings];
  return { lines: [...body.declarations, ...plain(...ticks), ...assignments], warnings, hasReals: body.hasReals };
}
