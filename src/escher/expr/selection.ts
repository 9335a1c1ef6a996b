import { MAX_EXPRESSION_LENGTH, MAX_NODE_LANES } from '../limits.ts';
import { evaluate, evaluateCount, type Scope } from './evaluate.ts';
import { parseExpression, tokenize } from './parse.ts';
import { ExpressionError } from './syntax.ts';

/**
 * One comma-separated part of a tap's selection, as the texts of its expressions: a lane `from`, or the range
 * `from .. to by step`, or with `map` the lanes `lane for name in` that range.
 */
export interface LaneRun {
  from: string;
  to?: string;
  step?: string;
  map?: { lane: string; name: string };
}

const MAP = /^(.*?[\s)])for\s+([\p{L}_][\p{L}\p{N}_]*)\s+in(?=[\s(])(.*)$/su;
const DOTS = /\.{2,3}|…/;
const STEP = /^(.*?\S(?:\s+|(?<=\))))by(?=[\s(-])(.*)$/s;

/** Splits at the commas that are outside all brackets. */
export function splitAtCommas(text: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return text.trim() === '' ? [] : parts.map((part) => part.trim());
}

function parseRun(text: string): LaneRun {
  const [, lane, name, range = text] = MAP.exec(text) ?? [];
  const [from, rest, extra] = range.split(DOTS).map((part) => part.trim());
  if (extra !== undefined)
    throw new ExpressionError('syntax', 'a range has two ends; for a stride, write 0 .. n-1 by 2');
  if (rest === undefined) {
    if (name) throw new ExpressionError('syntax', `expected a range after "for ${name} in", such as 0 .. n-1`);
    if (text.includes(':') && !text.includes('?')) throw new ExpressionError('syntax', 'write a range as 0 .. n-1');
    return { from };
  }
  const [, to = rest, step] = STEP.exec(rest) ?? [];
  return { from, to: to.trim(), ...(step && { step: step.trim() }), ...(name && { map: { lane: lane.trim(), name } }) };
}

/** The square brackets may be left out. The expressions inside are not parsed yet. Throws ExpressionError. */
export function parseSelection(text: string): LaneRun[] {
  if (text.length > MAX_EXPRESSION_LENGTH) {
    throw new ExpressionError('syntax', `longer than the limit of ${MAX_EXPRESSION_LENGTH} characters`);
  }
  const runs = splitAtCommas(text.trim().replace(/^\[(.*)\]$/s, '$1')).map(parseRun);
  if (runs.length === 0) throw new ExpressionError('syntax', 'expected a lane, or a range such as 0 .. n-1');
  return runs;
}

export function printSelection(runs: readonly LaneRun[]): string {
  const print = ({ from, to, step, map }: LaneRun): string =>
    `${map ? `${map.lane} for ${map.name} in ` : ''}${from}${to ? ` .. ${to}` : ''}${step ? ` by ${step}` : ''}`;
  return runs.map(print).join(', ');
}

/** Rewrites each expression; `bound` is a map's own name. Text that is no selection yet counts as one expression. */
export function rewrittenSelection(text: string, rewrite: (expression: string, bound?: string) => string): string {
  let runs: LaneRun[];
  try {
    runs = parseSelection(text);
  } catch (error) {
    if (error instanceof ExpressionError) return rewrite(text);
    throw error;
  }
  const next = runs.map(({ from, to, step, map }) => ({
    from: rewrite(from),
    to: to && rewrite(to),
    step: step && rewrite(step),
    map: map && { name: map.name, lane: rewrite(map.lane, map.name) },
  }));
  return printSelection(next) === printSelection(runs) ? text : printSelection(next);
}

/** Whether a selection depends on a name from outside, such as a group's index. */
export function selectionUses(text: string, name: string): boolean {
  let uses = false;
  rewrittenSelection(text, (expression, bound) => {
    uses ||= bound !== name && tokenize(expression).some((token) => token.text === name);
    return expression;
  });
  return uses;
}

/** Whole, but unlike a count it may be negative, as the end of an empty range is. Throws ExpressionError. */
export function evaluateWhole(text: string, scope: Scope): number {
  const value = evaluate(parseExpression(text), scope);
  return Number.isSafeInteger(value) ? value + 0 : evaluateCount(text, scope);
}

function lanesOf({ from, to, step, map }: LaneRun, scope: Scope, lanes: number[]): void {
  const first = evaluateWhole(from, scope);
  const stride = step === undefined ? 1 : evaluateWhole(step, scope);
  if (stride === 0) throw new ExpressionError('arithmetic', `the stride ${step} is 0`);
  const count = to === undefined ? 1 : Math.floor((evaluateWhole(to, scope) - first) / stride) + 1;
  if (lanes.length + count > MAX_NODE_LANES) {
    throw new ExpressionError('arithmetic', `it passes the limit of ${MAX_NODE_LANES.toLocaleString('en-US')} lanes`);
  }
  const inner = map && new Map(scope);
  for (let i = 0, at = first; i < count; i++, at += stride) {
    lanes.push(map && inner ? evaluateWhole(map.lane, inner.set(map.name, at)) : at);
  }
}

/** The chosen lanes in order. They are whole, but may lie outside the bus. Throws ExpressionError. */
export function evaluateSelection(selection: string | readonly LaneRun[], scope: Scope): number[] {
  const lanes: number[] = [];
  for (const run of typeof selection === 'string' ? parseSelection(selection) : selection) lanesOf(run, scope, lanes);
  return lanes;
}
