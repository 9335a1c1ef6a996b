import { describe, expect, it } from 'vitest';
import { Desk, example } from '../../../app/editor/testing/desk.ts';
import { InputError } from '../../../common/errors.ts';
import { Random } from '../../../common/random.ts';
import { elementIds } from '../../model/elements/elements.ts';
import { clipOf, clipOfCell, clipText, paste, readClip } from './clipboard.ts';
import { extractCell } from './extract.ts';

const pasted = (desk, clip, by = { x: 0, y: 0 }) =>
  desk.apply((design) => paste(design, desk.address, clip, by).design);
const names = (items) => items.map(({ name }) => name);

describe('copy and paste', () => {
  it('brings the wires between the chosen things, and no others', () => {
    const desk = Desk.blank().place('NOT', 4, 4).place('NOT', 4, 12).wire([6, 6], [6, 12]).wire([6, 9], [0, 9]);
    pasted(desk, clipOf(desk.design, desk.sheet, desk.ids('not', 'not2')), { x: 10, y: 0 });
    expect(desk.nets(1)).toContain('not3.y not4.a');
    expect(desk.paths.at(-1)).toMatch(/^16,(6 16,12|12 16,6)$/);
  });

  it('carries a whole drawing as text into another design, with the cells that it needs', () => {
    const source = new Desk(example('sort'));
    const all = new Set(elementIds(source.sheet.drawing));
    const text = clipText(clipOf(source.design, source.sheet, all));
    const desk = pasted(new Desk({ name: 'Other', cells: [] }).addCell('TOP', ['n']), readClip(text));
    expect(names(desk.design.cells).sort()).toEqual(['CMP', 'MERGE', 'PASS', 'SORT', 'TOP']);
    expect(desk.nets(8)).toEqual(source.nets(8));
    expect(pasted(desk, readClip(text), { x: 40, y: 0 }).design.cells).toHaveLength(5);
  });

  it('keeps apart two different cells of one name', () => {
    const source = Desk.blank().place('AND', 4, 4);
    const desk = new Desk({ name: 'Other', cells: [] }).addCell('AND', []);
    pasted(desk, clipOf(source.design, source.sheet, source.ids('and')));
    expect(names(desk.design.cells)).toEqual(['AND', 'AND2']);
  });

  it('makes a recursive call of a cell that is pasted into itself', () => {
    const desk = Desk.blank();
    pasted(desk, clipOfCell(desk.design, desk.cell));
    expect(desk.subcell('top')).toMatchObject({ source: desk.cell.id, args: ['n - 1'] });
  });

  it('passes over other text, and refuses a damaged clip', () => {
    const desk = Desk.blank();
    expect(readClip('{"hello": 1}')).toBeUndefined();
    expect(() => readClip(clipText(clipOfCell(desk.design, desk.cell)).slice(0, -20))).toThrow(/the clipboard.*JSON/s);
  });
});

describe('extracting a cell', () => {
  const extracted = (desk, ids) =>
    desk.apply((design) => extractCell(design, desk.address, desk.sheet, ids, 'PART').design);
  const flattened = (nets) => nets.map((net) => net.replaceAll('part/', '').split(' ').sort().join(' ')).sort();

  it('gives it the parameters that it uses, and a port for what crosses its boundary', () => {
    const desk = new Desk(example('sort'));
    extracted(desk, new Set(desk.sheet.drawing.subcells.slice(0, 2).map(({ id }) => id))).open('PART');
    expect(desk.cell.params).toEqual(['n']);
    expect(desk.ports).toEqual(['north in x: n', 'south out y: n']);
  });

  it.each(['sort', 'fft', 'tally', 'prefix', 'ripple', 'benes', 'decoder', 'htree', 'barrel'])(
    'keeps the circuit of %s',
    (file) => {
      const random = new Random(file.length);
      let done = 0;
      for (let round = 0; round < 5 * Number(process.env.ESCHER_SEEDS ?? 1); round++) {
        const desk = new Desk(example(file));
        const { cell, args } = desk.design.top;
        const top = desk.cell.name;
        const circuit = desk.nets(...args);
        desk.open(random.pick(desk.design.cells.filter(({ cases }) => cases?.at(-1).drawing.subcells.length)).name);
        const ids = random.shuffle(desk.sheet.drawing.subcells.map(({ id }) => id)).slice(0, 1 + random.int(3));
        const place = `${cell}: ${ids} of ${desk.cell.name}`;
        try {
          extracted(desk, new Set(ids)).open(top);
        } catch (error) {
          if (error instanceof InputError && /interleave/.test(error.message)) continue;
          throw error;
        }
        done++;
        expect(desk.problems(...args), place).toEqual([]);
        expect(flattened(desk.nets(...args)), place).toEqual(circuit);
      }
      expect(done).toBeGreaterThan(1);
    },
  );
});
