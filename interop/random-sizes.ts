import { InputError } from '../src/common/errors.ts';
import { Random } from '../src/common/random.ts';
import { evaluateCount, scopeOf } from '../src/escher/expr/evaluate.ts';
import { rewrittenSelection } from '../src/escher/expr/selection.ts';
import { ExpressionError } from '../src/escher/expr/syntax.ts';
import { randomSize } from '../src/escher/testing/random-expressions.ts';
import { MEMBERS } from '../src/escher/model/design.ts';
import { layoutOf } from '../src/escher/simulate/testing.ts';
import { basicCell, compositeCell, Sketch } from '../src/escher/testing/build.ts';

/** Adds its argument, so that a wrong one shows. */
const ADD = basicCell(
  'ADD',
  [2, 2],
  'word',
  [
    ['a', 'north', 1],
    ['y', 'south', 1, 'a + v'],
  ],
  ['v'],
);
const PARAMS = ['m', 'n'];
const ARGUMENTS = [0, 1, 2, 3, 4, 5, 6, 8].flatMap((m, _, all) => all.map((n) => [m, n]));
const MOST_LANES = 40;
const MOST_ARGUMENT = 2 ** 16;

/** A row of `lanes` cells, and a bus of `width` lanes that passes it in reverse. */
function row(lanes, width, random) {
  const sketch = new Sketch(40, 20, [ADD]);
  const from = random.next() < 0.5 ? '1' : randomSize(1, PARAMS, random);
  const to = from === '1' ? lanes : `${from} + ${lanes} - 1`;
  const args = [randomSize(2, [...PARAMS, 'k'], random)];
  const cells = sketch.subcell('row', 'ADD', { at: [4, 8], args, group: { axis: 'row', from, to } });
  for (const member of MEMBERS) {
    sketch.port(cells('a', member), 'north');
    sketch.port(cells('y', member), 'south');
  }
  sketch.wire(sketch.pin('north', 30), sketch.pin('south', 30), { width, reversed: true });
  return sketch;
}

function isSmall(design, call, sizes) {
  try {
    if (sizes.some((size) => evaluateCount(size, scopeOf(PARAMS, call.args)) > MOST_LANES)) return false;
    const { nodes, top } = layoutOf({ design, call });
    return top.node.ports[0].lanes > 0 && nodes.every(({ args }) => args.every((arg) => arg < MOST_ARGUMENT));
  } catch (error) {
    if (error instanceof InputError || error instanceof ExpressionError) return false;
    throw error;
  }
}

/** A cell whose widths, bounds, arguments and guard are random expressions, and a few calls of it that unwind. */
export function randomSizes(seed) {
  const random = new Random(seed);
  for (;;) {
    const [lanes, width, guard] = [2, 2, 3].map((depth) => randomSize(depth, PARAMS, random));
    const total = `${lanes} + ${width}`;
    const ports = [
      ['x', 'north', 'in', total],
      ['y', 'south', 'out', total],
    ];
    const cell = compositeCell(
      'SIZES',
      PARAMS,
      'word',
      ports,
      [guard, ''].map((each) => [each, row(lanes, width, random)]),
    );
    const design = { name: `random sizes ${seed}`, cells: [cell, ADD] };
    const tried = random.shuffle([...ARGUMENTS]).slice(0, 12);
    const calls = tried
      .map((args) => ({ cell: 'SIZES', args }))
      .filter((call) => isSmall(design, call, [lanes, width]));
    if (calls.length >= 3) return { design, calls: calls.slice(0, 4) };
  }
}

const HIDDEN = 5;

/**
 * The same circuit, with a parameter in every cell, on which the sizes of groups and some widths and selections seem to
 * depend. Its Verilog must then allow for any sizes, groups of one and of none among them.
 */
export function withHiddenSizes(original, seed) {
  const random = new Random(seed);
  const design = structuredClone(original);
  const hidden = (text) => `(${text}) + hidden - ${HIDDEN}`;
  const maybe = (text) => (seed % 2 === 0 && random.next() < 0.3 ? hidden(text) : text);
  for (const cell of design.cells) {
    cell.params.unshift('hidden');
    for (const { drawing } of cell.cases ?? []) {
      for (const { args, group } of drawing.subcells) {
        args.unshift('hidden');
        if (group) group.to = hidden(group.to);
      }
      for (const wire of drawing.wires) {
        if (wire.width) wire.width = maybe(wire.width);
        for (const end of [wire.from, wire.to]) if (end.lanes) end.lanes = rewrittenSelection(end.lanes, maybe);
      }
    }
  }
  design.top.args.unshift(HIDDEN);
  return design;
}
