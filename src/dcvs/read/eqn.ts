import { InputError, quote } from '../../common/errors.ts';
import { nameSource, sortedCovers, type LogicNetlist } from '../../common/logic/netlist.ts';
import { checkCount } from '../functions.ts';
import { MAX_EQN_LENGTH } from '../limits.ts';
import { formulaCovers } from './formula.ts';
import { tokensOf, type Token } from './tokens.ts';

/** A name is whatever stands between operators, so `a.b`, `v<3>` and `or` are names. SIS quotes the odder ones. */
const WORD = /"[^"\n]*"|[^\s()!~*&+|^'="]+|\S/g;
const OPERATOR = /^[()!~*&+|^'="]$/;

interface Statement {
  name: string;
  words: string[];
  line: number;
}

const unquoted = (word: string): string => word.replace(/^"(.*)"$/, '$1');

/** The equations of ABC and SIS, which list their ports. */
export function isEqn(text: string): boolean {
  return /(?:^|;)[ \t]*(?:IN|OUT)ORDER\s*=/im.test(text);
}

function statementsOf(text: string): Statement[] {
  let next = 1;
  const linesIn = (part: string): number => part.split('\n').length - 1;
  return text
    .replace(/#.*|\\$/gm, '')
    .split(';')
    .flatMap((part) => {
      const line = next + linesIn(part.slice(0, part.length - part.trimStart().length));
      next += linesIn(part);
      const [name, equals, ...words] = part.match(WORD) ?? [];
      if (name === undefined) return [];
      if (equals !== '=') throw new InputError(`expected "=" after ${quote(name)}`, { line });
      if (words.includes('=')) throw new InputError(`the statement of ${quote(name)} lacks its ";"`, { line });
      return { name: unquoted(name), words, line };
    });
}

/** Without INORDER the inputs are the names that nothing defines, and without OUTORDER the outputs those that nothing reads. */
export function readEqn(name: string, text: string): LogicNetlist {
  checkCount(text.length, MAX_EQN_LENGTH, 'characters in the equations');
  const statements = statementsOf(text);
  const listed = (keyword: string): string[] | undefined => {
    const lists = statements.filter((statement) => statement.name.toUpperCase() === keyword);
    return lists.length > 0 ? [...new Set(lists.flatMap(({ words }) => words.map(unquoted)))] : undefined;
  };
  const tokenOf = (word: string, line: number): Token =>
    OPERATOR.test(word) || /^[01]$/.test(word) ? tokensOf(word, line)[0] : { kind: 'name', text: unquoted(word) };
  const equations = statements
    .filter((statement) => !/^(?:IN|OUT)ORDER$/i.test(statement.name))
    .map(({ name, words, line }) => ({ name, line, tokens: words.map((word) => tokenOf(word, line)) }));
  const defined = new Set(equations.map((equation) => equation.name));
  const used = new Set(
    equations.flatMap(({ tokens }) => tokens.flatMap(({ kind, text }) => (kind === 'name' ? text : []))),
  );
  const inputs = listed('INORDER') ?? [...used].filter((net) => !defined.has(net));
  const outputs = listed('OUTORDER') ?? [...defined].filter((net) => !used.has(net));
  const fresh = nameSource([...inputs, ...outputs, ...defined, ...used]);
  const covers = equations.flatMap(({ name, tokens, line }) =>
    formulaCovers(tokens, name, () => fresh(name), line).map((cover) => ({ ...cover, line })),
  );
  const netlist = { name, inputs, outputs, covers, latches: [] };
  sortedCovers(netlist);
  return netlist;
}
