import { InputError, quote } from '../../common/errors.ts';
import { nameSource, sortedCovers, type Cover, type LogicNetlist } from '../../common/logic/netlist.ts';
import { checkCount } from '../functions.ts';
import { MAX_EXPRESSION_LENGTH, MAX_INPUTS, MAX_OUTPUTS } from '../limits.ts';
import { withDontCares } from './cubes.ts';
import { formulaCovers } from './formula.ts';
import { readListing } from './listings.ts';
import { factorsOf, isName, NAME, spell, tokensOf, type Token } from './tokens.ts';
import { letterNames, mintermRow } from './truth-table.ts';

/** `output(inputs) = body`, where the body is a formula or a listing of values. */
interface Equation {
  output?: string;
  declared?: string[];
  line: number;
  tokens: Token[];
  table?: string;
}

const HEAD = new RegExp(String.raw`^(?:assign\s+)?(${NAME})\s*(?:\(([^()]*)\)\s*)?:?=(?!=)`, 'u');
const byName = new Intl.Collator('en', { numeric: true }).compare;

function equationOf(text: string, line: number): Equation {
  const [head = '', output, list] = HEAD.exec(text) ?? [];
  const declared = list?.split(/[\s,]+/).filter(Boolean);
  const bad = declared?.find((name, index) => !isName(name) || declared.indexOf(name) < index);
  if (bad) throw new InputError(`${quote(bad)} cannot be an input's name, or stands twice`, { line });
  const body = text.slice(head.length).trim();
  const table = readListing(body, declared?.length, line);
  return { output, declared, line, table, tokens: table ? [] : tokensOf(body, line) };
}

/** One a line or between semicolons. A line that ends or starts with an operator continues its neighbour. */
function equationsOf(text: string): Equation[] {
  const parts: { text: string; line: number }[] = [];
  let open = false;
  text.split('\n').forEach((content, index) => {
    for (const piece of content.replace(/(#|\/\/).*/, '').split(';')) {
      const code = piece.trim();
      if (!code) continue;
      if (parts.length > 0 && (/^[+|&*^)]/.test(code) || (open && !HEAD.test(code))))
        parts[parts.length - 1].text += ` ${code}`;
      else parts.push({ text: code, line: index + 1 });
      open = /[+|&*^(=]$/.test(code);
    }
  });
  checkCount(parts.length, MAX_OUTPUTS, 'outputs');
  return parts.map((part) => equationOf(part.text, part.line));
}

/** Decides, once for the whole text, whether a word such as `AB` is one name or a product. */
function wordSplitter(
  equations: Equation[],
  warn: (text: string) => void,
): (word: string, equation: Equation) => string[] {
  const tokens = equations.flatMap((equation) => equation.tokens);
  const known = new Set(equations.flatMap(({ output, declared = [] }) => (output ? [output, ...declared] : declared)));
  const writesAnd = tokens.some(({ kind }) => kind === 'and' || kind === 'nand' || kind === '?');
  const hasLetters = tokens.some(({ kind, text }) => kind === 'name' && text.length === 1);
  const warned = new Set<string>();
  const warnOnce = (word: string, reading: string): void => {
    if (!warned.has(word))
      warn(`${quote(word)} was read as ${reading}; to choose, list the inputs, as in f(a, b, cin) = ...`);
    warned.add(word);
  };
  return (word, { declared, line }) => {
    if (known.has(word)) return [word];
    if (declared) {
      const names = spell(word, known);
      if (!names) throw new InputError(`${quote(word)} is not among the listed inputs`, { line });
      return names;
    }
    const factors = factorsOf(word);
    if (writesAnd && hasLetters && factors.length > 1 && /^\p{Lu}{2,3}$/u.test(word)) warnOnce(word, 'one name');
    if (!writesAnd && factors.length > 1 && /\p{Ll}{3}|\p{Lu}{5}/u.test(word))
      warnOnce(word, `the product ${quote(factors.join(' '))}`);
    return writesAnd ? [word] : factors;
  };
}

function tableCover(table: string, symbol: string, inputs: string[], output: string): Cover {
  const rows = [...table].flatMap((value, minterm) => (value === symbol ? mintermRow(minterm, inputs.length) : []));
  return { inputs, output, rows, value: 1 };
}

/** Reads equations such as `f = A'B + C`, one an output. Inputs come as they are listed, or else in the order of their names. */
export function readExpression(name: string, text: string, warn: (text: string) => void): LogicNetlist {
  checkCount(text.length, MAX_EXPRESSION_LENGTH, 'characters in the expression');
  const equations = equationsOf(text);
  if (equations.length === 0) throw new InputError('there is no function to read');
  const split = wordSplitter(equations, warn);
  for (const equation of equations) {
    equation.tokens = equation.tokens.flatMap((token) =>
      token.kind === 'name' ? split(token.text, equation).map((part) => ({ ...token, text: part })) : token,
    );
    if (equation.table) equation.declared ??= letterNames(Math.log2(equation.table.length));
  }
  const defined = new Set(equations.flatMap((equation) => equation.output ?? []));
  const used = new Set(
    equations.flatMap(({ tokens }) => tokens.flatMap(({ kind, text }) => (kind === 'name' ? text : []))),
  );
  checkCount(used.size - defined.size, MAX_INPUTS, 'inputs');
  const declared = equations.flatMap((equation) => equation.declared ?? []);
  const inputs = [...new Set([...declared, ...[...used].sort(byName)])].filter((net) => !defined.has(net));
  const fresh = nameSource([...inputs, ...defined]);
  const outputs = equations.map(({ output }, index) => output ?? fresh(equations.length > 1 ? `f${index}` : 'f'));
  const covers = equations.flatMap(({ table, declared, tokens, line }, index) => {
    if (table) return { ...tableCover(table, '1', declared!, outputs[index]), line };
    return formulaCovers(tokens, outputs[index], () => fresh(outputs[index]), line);
  });
  const netlist: LogicNetlist = { name, inputs, outputs, covers, latches: [] };
  sortedCovers(netlist);
  const freedoms = equations.flatMap(({ table, declared }, index) =>
    table?.includes('-') ? tableCover(table, '-', declared!, outputs[index]) : [],
  );
  return withDontCares(netlist, freedoms);
}
