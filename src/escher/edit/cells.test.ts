import { describe, expect, it } from 'vitest';
import { Desk, example } from '../../app/editor/testing/desk.ts';
import { resizeBoundary } from './boundary.ts';
import { addCase, likelyGuard, moveCase, removeCase, setGuard } from './cases.ts';
import { addCell, basicCell, duplicateCell, removeCell, usesOf } from './cells.ts';
import { setField } from './text/fields.ts';
import { addPort, changePort, namePin, releasePorts } from './interface/ports.ts';
import { addPin, movePin, removePin } from './pins.ts';
import { renameCell, renamedIn, renameIndex, renamePort } from './text/rename.ts';
import { setParams } from './text/signature.ts';

const sort = () => new Desk(example('sort'));
const guards = (desk) => desk.cell.cases.map(({ guard }) => guard);

describe('cases', () => {
  const withBase = (guard) => {
    const desk = Desk.blank().wire([6, 0], [6, 22], 'bus');
    return desk.apply((design) => addCase(design, desk.cell, guard).design).open('TOP', 0);
  };

  it('a base case goes before the general one, with a pin for each of its lanes', () => {
    const desk = withBase('n == 2');
    expect(guards(desk)).toEqual(['n == 2', '']);
    expect(desk.sheet.drawing.pins.map(({ name }) => name)).toEqual(['x', 'x', 'y', 'y']);
    expect(desk.ports).toEqual(['north in x: n', 'south out y: n']);
  });

  it('an untouched case gets the pins of its new guard', () => {
    const desk = withBase('n == 1');
    desk.apply((design) => setGuard(design, desk.cell, desk.address.case, 'n == 3'));
    expect(desk.sheet.drawing.pins).toHaveLength(6);
  });

  it('the guard that is offered is a new one', () => {
    expect(likelyGuard(withBase('n == 1').cell)).toBe('n == 2');
  });

  it('the base case may be drawn first, and the general one after it', () => {
    const desk = Desk.blank().wire([6, 0], [6, 22]);
    desk.apply((design) => setGuard(design, desk.cell, desk.address.case, 'n == 1'));
    desk.apply((design) => addCase(design, desk.cell, likelyGuard(desk.cell)).design).open('TOP');
    expect(guards(desk)).toEqual(['n == 1', '']);
    desk.place('TOP', 2, 3).place('XOR', 8, 9).wire([9, 0], [5, 3], 'bus').wire([5, 7], [9, 9]);
    desk.wire([11, 0], [11, 9]).wire([10, 12], [9, 14]);
    expect(desk.ports).toEqual(['north in x: n', 'south out y: 1']);
    expect(desk.problems(5)).toEqual([]);
  });

  it('are reordered and removed, but never the last', () => {
    const desk = withBase('n == 1');
    const { case: id } = desk.address;
    expect(guards(desk.apply((design) => moveCase(design, desk.cell, id, 1)))).toEqual(['', 'n == 1']);
    expect(guards(desk.apply((design) => removeCase(design, desk.cell, id)).open('TOP'))).toEqual(['']);
    expect(guards(desk.apply((design) => removeCase(design, desk.cell, desk.address.case)))).toEqual(['']);
  });
});

describe('cells', () => {
  it('a duplicate of a recursive cell calls itself', () => {
    const desk = sort();
    const circuit = desk.nets(8);
    desk.apply((design) => duplicateCell(design, desk.cell).design).open('SORT2');
    expect(desk.sheet.drawing.subcells.filter(({ source }) => source === desk.cell.id)).toHaveLength(2);
    expect(desk.nets(8)).toEqual(circuit);
  });

  it('one that is in use is not deleted, and its users are named', () => {
    const desk = sort();
    expect(usesOf(desk.design, desk.named('PASS').id)).toMatchObject([{ name: 'MERGE', guard: '' }]);
    expect(() => removeCell(desk.design, desk.named('CMP'))).toThrow('"CMP" is used in "SORT", "MERGE".');
  });

  it('one that only calls itself is deleted', () => {
    const desk = sort();
    desk.apply((design) => removeCell(design, desk.cell));
    expect(desk.design.cells.map(({ name }) => name)).not.toContain('SORT');
  });
});

describe('renaming', () => {
  it('a cell keeps its uses, and refuses a name that is taken or empty', () => {
    const desk = sort();
    const circuit = desk.nets(4);
    expect(desk.apply((design) => renameCell(design, desk.named('MERGE'), '<b>')).nets(4)).toEqual(circuit);
    expect(() => renameCell(desk.design, desk.cell, 'CMP')).toThrow(/already a cell named "CMP"/);
    expect(() => renameCell(desk.design, desk.cell, ' ')).toThrow(/needs a name/);
  });

  it.each(['SORT', 'MERGE', 'PASS'])('the parameter of %s updates guards, arguments, ranges and widths', (name) => {
    const desk = sort();
    const circuit = desk.nets(8);
    desk.apply((design) => setParams(design, desk.named(name), 'size'));
    expect([desk.problems(8), desk.nets(8)]).toEqual([[], circuit]);
    expect(desk.named(name).cases[0].guard).toMatch(/^size /);
  });

  it('leaves longer names and functions alone', () => {
    expect(renamedIn('min(min,  mine)+min', new Map([['min', 'k']]))).toBe('min(k,  mine)+k');
  });

  it('reordering and adding parameters rearranges every call', () => {
    const desk = new Desk(example('fft'));
    desk.apply((design) => setParams(design, desk.named('MAC'), 'n, k, scale'));
    expect(desk.sheet.drawing.subcells.find(({ group }) => group).args).toEqual(['n', 'k', '1']);
  });

  it('refuses a parameter that is no name, or that an index would hide', () => {
    const desk = sort().open('MERGE');
    expect(() => setParams(desk.design, desk.cell, '2n')).toThrow(/cannot name a parameter/);
    expect(() => setParams(desk.design, desk.cell, 'k')).toThrow(/already in use/);
  });

  it("an index updates its members' arguments", () => {
    const desk = new Desk(example('fft'));
    const group = () => desk.sheet.drawing.subcells.find((subcell) => subcell.group);
    desk.draw((sheet) => renameIndex(sheet, desk.cell, group(), 'j'));
    expect(group()).toMatchObject({ args: ['j', 'n'], group: { index: 'j' } });
  });

  it('a port updates behaviours', () => {
    const desk = Desk.blank();
    desk.apply((design) => renamePort(design, desk.named('AND'), desk.named('AND').ports[0].id, 'left'));
    expect(desk.named('AND').ports.at(-1).behaviour).toBe('left & b');
  });
});

describe('texts of a drawing', () => {
  const set = (desk, kind, id, text) => desk.apply((design) => setField(design, desk.address, { kind, id }, text));

  it('arguments are split at the outer commas', () => {
    const desk = set(Desk.blank().place('MAC', 4, 4), 'arguments', 's1', 'min(n, 2) , n');
    expect(desk.subcell('mac').args).toEqual(['min(n, 2)', 'n']);
  });

  it('a range takes both ends, or the last alone', () => {
    const desk = sort().open('MERGE');
    const { id } = desk.sheet.drawing.subcells.find(({ group }) => group);
    expect(set(desk, 'range', id, '1 .. n').sheet.subcell(id).group).toMatchObject({ from: '1', to: 'n' });
    expect(set(desk, 'range', id, '2*n').sheet.subcell(id).group).toMatchObject({ from: '1', to: '2*n' });
  });

  it('a signature sets the name and the parameters', () => {
    const desk = Desk.blank();
    expect(set(desk, 'signature', desk.cell.id, 'GRID(w, h)').cell).toMatchObject({ name: 'GRID', params: ['w', 'h'] });
  });

  it('two subcells cannot share a name', () => {
    const desk = Desk.blank().place('NOT', 4, 4).place('NOT', 12, 4);
    expect(set(desk, 'instance', 's1', 'first').subcell('first').id).toBe('s1');
    expect(() => set(desk, 'instance', 's2', 'first')).toThrow(/name of its own/);
  });
});

describe('the interface', () => {
  it('takes directions and types from what the pins are wired to', () => {
    const desk = Desk.blank().place('CMP', 4, 8).wire([5, 8], [28, 4]).wire([5, 10], [0, 14]);
    expect(desk.ports).toEqual(['west out y: 1', 'east in x: 1']);
    expect(desk.cell.ports.map(({ type }) => type)).toEqual(['word', 'word']);
  });

  it('adds up and simplifies the widths of a side', () => {
    const desk = Desk.blank().wire([4, 0], [4, 22]).wire([8, 0], [8, 22]);
    for (const [id, text] of [
      ['w1', 'floor(n/2)'],
      ['w2', 'ceil(n/2)'],
    ])
      desk.apply((design) => setField(design, desk.address, { kind: 'width', id }, text));
    expect(desk.ports).toEqual(['north in x: n', 'south out y: n']);
  });

  it("gives a cell's subcells a pin for each new port", () => {
    const desk = Desk.blank().place('TOP', 12, 8).wire([4, 0], [4, 22]);
    expect(desk.subcell('top').pins.map(({ side }) => side)).toEqual(['north', 'south']);
  });

  it('makes a port of a pin that is given its own name', () => {
    const desk = Desk.blank().wire([4, 0], [4, 22]).wire([8, 0], [8, 22]);
    desk.draw((sheet) => namePin(sheet, desk.cell, 'p3', 'carry'));
    expect(desk.ports).toEqual(['north in x: 1', 'north in carry: 1', 'south out y: 2']);
  });

  it('stays as the user wrote it, until it is released', () => {
    const desk = Desk.blank().wire([4, 0], [4, 22]);
    desk.apply((design) => changePort(design, desk.cell, desk.cell.ports[0].id, { width: 'n' }));
    desk.apply((design) => addPort(design, desk.cell)).wire([0, 8], [28, 8]);
    expect(desk.ports).toEqual(['north in x: n', 'south out y: 1', 'south out x2: 1']);
    desk.apply((design) => releasePorts(design, desk.cell));
    expect(desk.cell.ports.map(({ side, width }) => `${side} ${width}`)).toEqual([
      'north 1',
      'west 1',
      'south 1',
      'east 1',
    ]);
  });
});

describe("a user's basic cell", () => {
  /** GATE, open, with one use in TOP whose `y` is wired to the boundary. */
  const gate = () =>
    Desk.blank()
      .apply((design) => addCell(design, basicCell('GATE', [])).design)
      .place('GATE', 4, 4)
      .wire([6, 7], [6, 22])
      .open('GATE');

  it('gets an input for a pin on the west and an output for one on the east', () => {
    const desk = gate();
    for (const side of ['west', 'east']) desk.draw((sheet) => addPin(sheet, undefined, { side, offset: 1 }));
    expect(desk.cell.ports.slice(3)).toMatchObject([
      { name: 'c', dir: 'in' },
      { name: 'z', dir: 'out' },
    ]);
  });

  it('has the wires of its uses follow its size and its pins', () => {
    const desk = gate().draw((sheet) => resizeBoundary(sheet, { x: 0, y: 0, width: 4, height: 6 }));
    expect(desk.open('TOP').paths).toEqual(['6,10 6,22']);
    desk.open('GATE').draw((sheet) => movePin(sheet, { pin: 'p3' }, { side: 'south', offset: 1 }));
    expect(desk.open('TOP').paths[0]).toMatch(/^5,10 .* 6,22$/);
    expect(
      desk
        .open('GATE')
        .draw((sheet) => removePin(sheet, { pin: 'p3' }))
        .open('TOP').paths,
    ).toEqual([]);
  });

  it('passes a change of type up to its users, and loses a behaviour with its output', () => {
    const desk = gate();
    desk.apply((design) => changePort(design, desk.cell, 'p3', { type: 'word' }));
    expect(desk.named('TOP').ports[0].type).toBe('word');
    desk.apply((design) => changePort(design, desk.cell, 'p3', { dir: 'in' }));
    expect(desk.cell.ports[2].behaviour).toBeUndefined();
  });
});
