import { InputError, quote } from '../errors.ts';
import { formatNumber } from '../format.ts';
import { hasMoreThan } from '../lines.ts';
import { statementsOf, type Statement } from './blif-lines.ts';
import { MAX_BLIF_PARTS, MAX_BLIF_ROWS } from './limits.ts';
import { TRIGGERS, type Cover, type Latch } from './netlist.ts';

/** A `.subckt` or `.gate` line. */
export interface Instance {
  keyword: string;
  model: string;
  /** Nets by port. */
  pins: Map<string, string>;
  /** From the `.param` lines below it. */
  parameters?: Map<string, string>;
  line: number;
}

/** A `.model` as written, before its subcircuits are flattened. */
export interface Model {
  name: string;
  inputs: Set<string>;
  /** With the line that declares each. */
  outputs: Map<string, number>;
  clocks: string[];
  covers: Cover[];
  latches: Latch[];
  instances: Instance[];
  blackBox?: boolean;
  dontCares?: Model;
}

const REFUSED = new Map([
  ['.mlatch', 'names a cell of a library that the file does not hold; write it as .latch'],
  ['.search', 'includes another file; put all the models in this one'],
  ['.start_kiss', 'starts a state table; encode it as logic first'],
]);

/** Timing and annotations, which do not change the logic. */
const IGNORED =
  /^\.(area|delay|wire|wire_load_slope|cycle|clock_event|latch_order|attr|attrib|cname|(default_)?(input_arrival|output_required|input_drive|output_load|max_input_load))$/;

function emptyModel(name: string): Model {
  return { name, inputs: new Set(), outputs: new Map(), clocks: [], covers: [], latches: [], instances: [] };
}

function addRow(cover: Cover, { words, line }: Statement): void {
  const symbols = words.join('');
  const width = cover.inputs.length;
  const bad = /[^01-]/u.exec(symbols)?.[0];
  if (bad) throw new InputError(`${quote(bad)} in a row of ${quote(cover.output)}; expected 0, 1 or -`, { line });
  if (symbols.length !== width + 1 || (words.length > 1 && words[words.length - 1].length > 1)) {
    throw new InputError(`a row of ${quote(cover.output)} needs ${width} input symbols and then 0 or 1`, { line });
  }
  if (symbols[width] === '-') throw new InputError('a row ends in 0 or 1, not in -', { line });
  const value = symbols[width] === '1' ? 1 : 0;
  if (cover.rows.length > 0 && value !== cover.value) {
    throw new InputError(`the rows of ${quote(cover.output)} mix the on-set (1) and the off-set (0)`, { line });
  }
  cover.value = value;
  cover.rows.push(symbols.slice(0, width));
}

function readLatch(operands: string[], line: number): Latch {
  const [input, output, ...rest] = operands;
  const init = rest.length % 2 === 1 ? rest.pop()! : '3';
  const trigger = TRIGGERS.find((name) => name === rest[0]);
  if (output === undefined || !/^[0-3]$/.test(init) || rest.length > 2 || (rest.length === 2 && !trigger)) {
    throw new InputError(`expected .latch INPUT OUTPUT [${TRIGGERS.join('|')} CLOCK] [0|1|2|3]`, { line });
  }
  const clock = trigger && rest[1] !== 'NIL' ? { clock: { net: rest[1], trigger } } : {};
  return { input, output, ...clock, init: Number(init) as Latch['init'], line };
}

function readInstance(keyword: string, [model, ...bindings]: string[], line: number): Instance {
  if (model === undefined) throw new InputError(`${keyword} needs the name of a model`, { line });
  const pins = new Map<string, string>();
  for (const binding of bindings) {
    const equals = binding.indexOf('=');
    if (equals < 1) throw new InputError(`expected PORT=NET, not ${quote(binding)}`, { line });
    if (equals < binding.length - 1) pins.set(binding.slice(0, equals), binding.slice(equals + 1));
  }
  return { keyword, model, pins, line };
}

/** Adds one directive to the model. Returns the cover that the following rows belong to, if it opens one. */
function addDirective(model: Model, { words, line }: Statement, warn: (text: string) => void): Cover | undefined {
  const keyword = words[0].toLowerCase();
  const operands = words.slice(1);
  switch (keyword) {
    case '.inputs':
      for (const net of operands) model.inputs.add(net);
      return;
    case '.outputs':
      for (const net of operands) model.outputs.set(net, line);
      return;
    case '.clock':
      for (const net of operands) model.clocks.push(net);
      return;
    case '.names': {
      const output = operands.pop();
      if (output === undefined) throw new InputError('.names needs the name of its output', { line });
      model.covers.push({ inputs: operands, output, rows: [], value: 1, line });
      return model.covers.at(-1);
    }
    case '.conn':
    case '.barbuf':
      if (operands.length !== 2) throw new InputError(`expected ${keyword} FROM TO`, { line });
      model.covers.push({ inputs: [operands[0]], output: operands[1], rows: ['1'], value: 1, line });
      return;
    case '.latch':
      model.latches.push(readLatch(operands, line));
      return;
    case '.subckt':
    case '.gate':
      model.instances.push(readInstance(keyword, operands, line));
      return;
    case '.param': {
      const instance = model.instances.at(-1);
      if (instance) (instance.parameters ??= new Map()).set(operands[0], operands[1] ?? '');
      return;
    }
    case '.blackbox':
      model.blackBox = true;
      return;
  }
  if (REFUSED.has(keyword)) throw new InputError(`${keyword} ${REFUSED.get(keyword)}`, { line });
  if (!IGNORED.test(keyword)) warn(`line ${line}: skipped the unknown directive ${quote(words[0])}`);
}

/** The file's models, in its order. `name` serves one that has none. */
export function readModels(text: string, name: string, warn: (text: string) => void): Model[] {
  const tooMany = `the file passes the limit of ${formatNumber(MAX_BLIF_PARTS)} directives`;
  // This misses indented ones, which are counted as they are read.
  if (hasMoreThan(MAX_BLIF_PARTS, '\n.', text)) throw new InputError(tooMany);
  const models: Model[] = [];
  let model: Model | undefined;
  let cover: Cover | undefined;
  let [parts, rows] = [0, 0];
  for (const statement of statementsOf(text)) {
    const { words, line } = statement;
    const keyword = words[0].toLowerCase();
    if (!keyword.startsWith('.')) {
      if (!cover) throw new InputError(`expected a BLIF directive such as .names, not ${quote(words[0])}`, { line });
      if (++rows > MAX_BLIF_ROWS)
        throw new InputError(`the covers pass the limit of ${formatNumber(MAX_BLIF_ROWS)} rows`, { line });
      addRow(cover, statement);
      continue;
    }
    cover = undefined;
    if (++parts > MAX_BLIF_PARTS) throw new InputError(tooMany, { line });
    if (keyword === '.end') model = undefined;
    else if (keyword === '.model') models.push((model = emptyModel(words[1] ?? name)));
    else {
      if (!model && models.length > 0) throw new InputError(`${quote(words[0])} stands after .end`, { line });
      if (!model) models.push((model = emptyModel(name)));
      if (keyword === '.exdc') model = model.dontCares = emptyModel(model.name);
      else cover = addDirective(model, statement, warn);
    }
  }
  return models;
}
