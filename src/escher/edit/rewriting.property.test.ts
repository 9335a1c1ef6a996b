import { describe, expect, it } from 'vitest';
import { Desk } from '../../app/editor/testing/desk.ts';
import { InputError } from '../../common/errors.ts';
import { ORIGIN } from '../../common/geometry/plane.ts';
import { Random } from '../../common/random.ts';
import { depict } from '../depict/depict.ts';
import { elementIds, emptyDrawing } from '../model/elements/elements.ts';
import { paramTexts } from '../model/scope.ts';
import { randomDesign } from '../testing/random-design.ts';
import { referenceNets } from '../testing/reference-netlist.ts';
import { CircuitBuilder } from '../unwind/circuit.ts';
import { withCell } from './interface/upkeep.ts';
import { clipOf, clipText, paste, readClip } from './structure/clipboard.ts';
import { extractCell } from './structure/extract.ts';
import { fieldText, setField } from './text/fields.ts';

const rounds = Number(process.env.ESCHER_SEEDS ?? 1);
const WITH_A_GROUP_OF_NONE = 25;
const faults = (design) => new CircuitBuilder().build(design, design.top).diagnostics.map(({ message }) => message);
const circuitOf = (design) =>
  referenceNets(design, design.top)
    .map((net) => net.replaceAll('part/', '').split(' ').sort().join(' '))
    .sort();

/** Edits one cell of each of some random designs, and says how often the edit was not refused. */
function expectSameCircuits(count, change, also = []) {
  let done = 0;
  const seeds = [...Array.from({ length: count * rounds }, (_, i) => i + 1), ...also];
  for (const seed of seeds) {
    const [random, design] = [new Random(seed), randomDesign(seed, 2)];
    const desk = new Desk(design).open(
      random.pick(design.cells.filter(({ cases }) => cases?.at(-1).drawing.subcells.length > 0)).name,
    );
    let edited;
    try {
      edited = change(desk, random);
    } catch (error) {
      if (error instanceof InputError) continue;
      throw error;
    }
    done++;
    desk.apply(() => edited);
    expect(faults(edited), `seed ${seed}`).toEqual([]);
    expect(circuitOf(edited), `seed ${seed}`).toEqual(circuitOf(design));
  }
  return done / seeds.length;
}

describe('with taps, labels, definitions and named pins, the circuit stays the same', () => {
  it('when subcells are extracted, and the cell keeps its ports', () => {
    const share = expectSameCircuits(
      16,
      ({ design, address, sheet, cell }, random) => {
        const ids = random.shuffle(sheet.drawing.subcells.map(({ id }) => id)).slice(0, 1 + random.int(3));
        const next = extractCell(design, address, sheet, new Set(ids), 'PART').design;
        expect(next.cells.find(({ id }) => id === cell.id).ports).toEqual(cell.ports);
        return next;
      },
      [WITH_A_GROUP_OF_NONE],
    );
    expect(share).toBeGreaterThan(0.5);
  });

  it('when a whole drawing is cut and pasted back, as text', () => {
    const share = expectSameCircuits(6, ({ design, address, sheet, cell }) => {
      const clip = readClip(clipText(clipOf(design, sheet, new Set(elementIds(sheet.drawing)), cell)));
      const cases = cell.cases.map((item) =>
        item.id === address.case ? { ...item, drawing: emptyDrawing(item.drawing) } : item,
      );
      return paste(withCell(design, { ...cell, fixedPorts: true, cases }), address, clip, ORIGIN).design;
    });
    expect(share).toBe(1);
  });

  it('when every parameter, definition, index, label and port is renamed', () => {
    const share = expectSameCircuits(6, ({ design, address, sheet, cell }) => {
      const longer = (texts) => texts.map((text) => `my_${text}`).join(', ');
      const labelled = new Map(sheet.drawing.wires.flatMap(({ id, label }) => (label ? [[label, id]] : [])));
      const fields = [
        ...sheet.drawing.subcells.flatMap(({ id, group }) => (group ? { kind: 'index', id } : [])),
        ...[...labelled.values()].map((id) => ({ kind: 'net', id })),
        ...cell.ports.map(({ id }) => ({ kind: 'port', id })),
      ];
      let next = design;
      const set = (field, text) => (next = setField(next, address, field, text));
      for (const field of fields) set(field, `my_${fieldText(next, address, field)}`);
      set({ kind: 'parameters', id: cell.id }, longer(paramTexts(cell)));
      const { definitions = [] } = next.cells.find(({ id }) => id === cell.id);
      return set(
        { kind: 'definitions', id: cell.id },
        longer(definitions.map(({ name, value }) => `${name} = ${value}`)),
      );
    });
    expect(share).toBe(1);
  });

  it('when all that the canvas prints is typed back', () => {
    const share = expectSameCircuits(4, ({ design, address, sheet, cell }) => {
      const { scene, labels } = depict(sheet, address);
      const texts = scene.layers.at(-1).shapes;
      const printed = ({ x, y, width, height }) => {
        const there = texts.filter((text) => Math.hypot(text.x - x - width / 2, text.y - y - height / 2) < 1e-6);
        return there.length === 1 ? there[0].text : undefined;
      };
      // A member's caption shows its own index, which is less than the range that it opens.
      const whole = labels.filter(
        (label) => printed(label) && (label.field.kind !== 'range' || /…/.test(printed(label))),
      );
      const typed = whole.filter((label) => label.field.kind !== 'instance' && !/\w\[/.test(printed(label)));
      expect(typed.length).toBeGreaterThan(1);
      // These interfaces were written by hand, and not read off the drawings.
      const fixed = withCell(design, { ...cell, fixedPorts: true });
      return typed.reduce((next, label) => setField(next, address, label.field, printed(label)), fixed);
    });
    expect(share).toBe(1);
  });
});
