import type { BasicCell } from '../../../model/design.ts';
import { behaviourOf, ONES, signalOf, wholeTermOf, type Behaviour, type Formula } from '../../../simulate/behaviour.ts';
import { isTest, spanOf, type Term } from '../../../expr/term.ts';
import { declared } from '../ports/bus.ts';
import { callCode, infix, signed, termCode, word, type Code, type Leaf } from '../text/code.ts';
import { comment, plain, type Line } from '../text/line.ts';
import { Namer } from '../text/names.ts';
import { orZero, partsOf, wholeCode, type Parts } from './real-code.ts';
import type { Signature } from '../ports/signature.ts';
import { ONE, variable } from '../sizes/sizes.ts';
import { codeOf } from '../text/poly-code.ts';

/** Whether Verilog's unsigned arithmetic, at whatever width, gives the term's exact value. */
function isExact(term: Term): boolean {
  if (!('args' in term)) return term.op !== 'constant' || term.value >= 0;
  const keeps = isTest(term.op) || ['?', '&', '|', 'xor', 'min', 'max', '/', '%'].includes(term.op);
  return keeps && term.args.every(isExact);
}

/** Whether it gives at least the term's low bits, which are all that an output keeps. */
function hasExactLowBits(term: Term): boolean {
  if (!('args' in term)) return true;
  if (term.op === '?') return isExact(term.args[0]) && term.args.slice(1).every(hasExactLowBits);
  return ['+', '-', '*', '&', '|', 'xor'].includes(term.op) ? term.args.every(hasExactLowBits) : isExact(term);
}

class Body {
  readonly declarations: Line[] = [];
  /** The name of each signal: the inputs, then the registers. */
  readonly signals: string[];
  private readonly signature: Signature;
  private readonly behaviour: Behaviour;
  private readonly names: Namer;
  private readonly helpers = new Map<string, string>();

  constructor(cell: BasicCell, signature: Signature, behaviour: Behaviour) {
    this.signature = signature;
    this.behaviour = behaviour;
    this.names = new Namer(signature.names);
    this.signals = behaviour.inputs.map(({ port }) => signature.ports[cell.ports.indexOf(port)]);
    for (const { type } of behaviour.registers) {
      const name = this.names.take('held');
      this.signals.push(name);
      this.declarations.push({ text: `reg ${declared({ name, type, lanes: ONE }, signature.width)} = 0;` });
    }
  }

  valueOf(formula: Formula): string {
    const term = wholeTermOf(formula, this.behaviour, this.signature.cell.params, new Map());
    if (term && hasExactLowBits(term)) return termCode(term, (leaf) => this.leaf(leaf), false).text;
    if (term) return signed(termCode(term, (leaf) => this.widened(leaf, term), true)).text;
    const { re, im } = partsOf(formula.expr, (name) => this.parts(name));
    if (formula.type !== 'complex') return wholeCode(re).text;
    return `{$realtobits(${orZero(im).text}), $realtobits(${orZero(re).text})}`;
  }

  /** Declares something once, under a name near `wish`. */
  private helper(wish: string, declare: (name: string) => string[]): string {
    const key = declare(wish).join();
    const known = this.helpers.get(key);
    if (known) return known;
    const name = this.names.take(wish);
    this.helpers.set(key, name);
    this.declarations.push(...plain(...declare(name)));
    return name;
  }

  private leaf(leaf: Leaf): Code {
    const { cell, params, width } = this.signature;
    if (leaf.op === 'ones') return word(`{${width}{1'b1}}`);
    return word(leaf.op === 'signal' ? this.signals[leaf.index] : params[cell.params.indexOf(leaf.name)]);
  }

  /** A signed copy, wide enough that nothing in `term` overflows. */
  private widened(leaf: Leaf, term: Term): Code {
    const narrow = this.leaf(leaf);
    const { words, bits } = spanOf(term);
    if (leaf.op === 'parameter' && words === 0 && bits < 32) return narrow;
    const top = codeOf(variable(this.signature.width).times(words).plus(bits)).text;
    const wish = `${leaf.op === 'ones' ? 'ones' : narrow.text}_wide`;
    return word(this.helper(wish, (name) => [`wire signed [${top}:0] ${name} = ${narrow.text};`]));
  }

  private parts(name: string): Parts | undefined {
    const asReal = (leaf: Leaf): Parts => ({ re: infix(word('1.0'), '*', this.leaf(leaf)) });
    if (name === ONES) return asReal({ op: 'ones' });
    if (this.signature.cell.params.includes(name))
      return { re: callCode('$itor', this.leaf({ op: 'parameter', name })) };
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
export function basicBody(cell: BasicCell, signature: Signature): { lines: Line[]; warnings: string[] } {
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
  const warnings = behaviour.outputs.flatMap((output) => (output.formula ? [] : output.fault));
  return { lines: [...body.declarations, ...plain(...ticks), ...assignments], warnings };
}
