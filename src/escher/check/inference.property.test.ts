import { expect, it } from 'vitest';
import { example } from '../../app/editor/testing/desk.ts';
import { Random } from '../../common/random.ts';
import { editSheet } from '../edit/apply.ts';
import { markWidth } from '../edit/interface/marks.ts';
import { portsOfPins } from '../edit/interface/ports.ts';
import { netOn } from '../edit/interface/widths.ts';
import { pinEnd, sheetAt } from '../edit/sheet.ts';
import { drawWire } from '../edit/wiring/draw.ts';
import { buildCircuit } from '../unwind/circuit.ts';
import { checkDesign } from './check.ts';

const rounds = Number(process.env.ESCHER_SEEDS ?? 2);

/** The design with its cells placed, and no wire, width or type yet; and the nets that are to be drawn. */
function unwired(design) {
  const nets = [];
  const cells = design.cells.map((cell) => {
    if (cell.kind === 'basic') return cell;
    const cases = cell.cases.map((item) => {
      const address = { cell: cell.id, case: item.id };
      const sheet = sheetAt(design, address);
      for (const { terminals, marks } of sheet.nets) {
        const ends = terminals.map(({ pin, subcell, member }) => pinEnd(pin, subcell, member));
        nets.push({ address, ends, width: marks[0]?.width ?? '' });
      }
      const ports = portsOfPins(sheet, cell);
      const pins = item.drawing.pins.map((pin) => ({ ...pin, name: ports.get(pin.id).name }));
      return { ...item, drawing: { ...item.drawing, pins, wires: [], connectors: [] } };
    });
    return {
      ...cell,
      cases,
      fixedPorts: undefined,
      ports: cell.ports.map((port) => ({ ...port, type: 'bit', width: '1' })),
    };
  });
  return { design: { ...design, cells }, nets };
}

/** Draws a net as a user would, who types a width when asked for one, or on seeing that a bus has come out as a plain wire. */
function drawNet(design, { address, ends, width }, random, tally) {
  const [first, ...others] = random.shuffle([...ends]);
  const mode = width && ends.every(({ member }) => !member) && random.int(2) ? 'bus' : 'plain';
  let asked = false;
  for (const other of others) {
    design = editSheet(design, address, (sheet) => {
      const [from, to] = [first, other].map((end) => ({ kind: 'end', end, at: sheet.anchor(end) }));
      const host = { cell: sheet.cells.get(address.cell), case: address.case };
      const drawn = drawWire(sheet, host, { from, to, via: [], mode });
      asked ||= Boolean(drawn.guessed);
      return drawn.sheet;
    });
  }
  return editSheet(design, address, (sheet) => {
    const net = netOn(sheet, first);
    const types = asked || (width && net.marks.length === 0);
    if (width) tally[types ? 'typed' : 'inferred']++;
    return types ? markWidth(sheet, net.wires[0], width) : sheet;
  });
}

/** Every call's ports, with their lanes and types, and how many nets it has. */
function shapeAt(design, args) {
  const { nodes, diagnostics } = buildCircuit(design, { ...design.top, args });
  const shape = nodes.map(({ info, netCount }) => [
    info.label,
    netCount,
    info.ports.map((p) => `${p.lanes} ${p.type}`),
  ]);
  return diagnostics.length === 0 ? shape.sort() : undefined;
}

it('after a known circuit is wired in any order, its widths and types are right or a problem is showing', () => {
  const tally = { typed: 0, inferred: 0, right: 0, flagged: 0 };
  for (const file of ['sort', 'fft', 'tally', 'prefix', 'htree', 'multiplexer', 'decoder']) {
    const known = example(file);
    for (let seed = 1; seed <= rounds; seed++) {
      const random = new Random(seed);
      const start = unwired(known);
      const design = random.shuffle(start.nets).reduce((next, net) => drawNet(next, net, random, tally), start.design);
      const { diagnostics } = buildCircuit(design, design.top);
      const problems = checkDesign({ design, call: design.top, diagnostics });
      tally[problems.length > 0 ? 'flagged' : 'right']++;
      if (problems.length > 0) continue;
      for (let n = 1; n <= 8; n++) {
        const meant = shapeAt(known, [n]);
        if (meant) expect(shapeAt(design, [n]), `${file}(${n}), seed ${seed}`).toEqual(meant);
      }
    }
  }
  // The property must not hold for want of inferring, or by always complaining.
  expect(tally.inferred).toBeGreaterThan(tally.typed / 2);
  expect(tally.right).toBeGreaterThan(tally.flagged);
});
