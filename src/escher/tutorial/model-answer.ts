import { editSheet } from '../edit/apply.ts';
import { addCase } from '../edit/cases.ts';
import { addCell, compositeCell, importCells } from '../edit/cells.ts';
import { withCell } from '../edit/interface/upkeep.ts';
import { sheetAt, type Address, type Sheet } from '../edit/sheet.ts';
import { addSubcell } from '../edit/subcells.ts';
import { join, materialise, type Target } from '../edit/wiring/connect.ts';
import type { BasicCell, Cell, CompositeCell, Design, End, Point, Side, Subcell } from '../model/design.ts';
import { lessonCell, SUGGESTED, TASKS, type Task } from './lesson.ts';

const XOR: BasicCell = {
  kind: 'basic',
  id: 'XOR',
  name: 'XOR',
  params: [],
  width: 4,
  height: 3,
  ports: [
    { id: 'a', name: 'a', side: 'north', offset: 1, dir: 'in', type: 'bit' },
    { id: 'b', name: 'b', side: 'north', offset: 3, dir: 'in', type: 'bit' },
    { id: 'y', name: 'y', side: 'south', offset: 2, dir: 'out', type: 'bit', behaviour: 'a xor b' },
  ],
};

/** Draws the lesson's cell with the edits that the mouse makes. */
class Hand {
  constructor(
    public design: Design,
    public address: Address,
  ) {}

  get sheet(): Sheet {
    return sheetAt(this.design, this.address) as Sheet;
  }

  get cell(): CompositeCell {
    return this.sheet.cells.get(this.address.cell) as CompositeCell;
  }

  place(source: Cell, centre: Point, args: string[]): void {
    const { width, height } = addSubcell(this.sheet, this.cell, source, centre).sheet.drawing.subcells.at(
      -1,
    ) as Subcell;
    const corner = { x: centre.x - (width >> 1), y: centre.y - (height >> 1) };
    const { sheet, id } = addSubcell(this.sheet, this.cell, source, corner);
    this.design = editSheet(this.design, this.address, () =>
      sheet.withSubcell({ ...(sheet.subcell(id) as Subcell), args }),
    );
  }

  /** The pin on a side of a subcell, or a new one in the middle of that side. */
  pinOn({ id, width, pins }: Subcell, side: Side): Target {
    const pin = pins.find((each) => each.side === side);
    return pin ? endTarget({ subcell: id, pin: pin.id }) : edgeTarget(side, width >> 1, id);
  }

  wire(from: Target, to: Target, width?: string): void {
    const start = materialise(this.sheet, from);
    const end = materialise(start.sheet, to);
    this.design = editSheet(this.design, this.address, () =>
      join(end.sheet, start.end, end.end, [], width ? { width } : {}),
    );
  }

  subcell(index: number): Subcell {
    return this.sheet.drawing.subcells[index];
  }
}

const NOWHERE = { x: 0, y: 0 };

function endTarget(end: End): Target {
  return { kind: 'end', end, at: NOWHERE };
}

function edgeTarget(side: Side, offset: number, subcell?: string): Target {
  return { kind: 'edge', subcell, seat: { side, offset }, at: NOWHERE };
}

const HALF_CENTRES = [7, 21];
const MIDDLE = 14;

const STROKES: Record<Task, (hand: Hand, param: string) => void> = {
  cell: () => undefined,
  halves(hand, param) {
    for (const x of HALF_CENTRES) hand.place(hand.cell, { x, y: 7 }, [`${param}/2`]);
  },
  gate(hand) {
    const { design, ids } = importCells(hand.design, [XOR]);
    hand.design = design;
    hand.place(hand.sheet.cells.get(ids.get(XOR.id) as string) as Cell, { x: MIDDLE, y: 15 }, []);
  },
  inputs(hand, param) {
    HALF_CENTRES.forEach((_, i) => {
      const { x, width } = hand.subcell(i);
      hand.wire(edgeTarget('north', x + (width >> 1)), hand.pinOn(hand.subcell(i), 'north'), `${param}/2`);
    });
  },
  outputs(hand) {
    const pin = (id: string): Target => endTarget({ subcell: hand.subcell(2).id, pin: id });
    hand.wire(pin('y'), edgeTarget('south', hand.subcell(2).x + 2));
    ['a', 'b'].forEach((id, i) => hand.wire(hand.pinOn(hand.subcell(i), 'south'), pin(id)));
  },
  case(hand, param) {
    const { design, id } = addCase(hand.design, hand.cell, `${param} == 1`);
    Object.assign(hand, { design, address: { ...hand.address, case: id } });
  },
  base(hand) {
    const [from, to] = hand.sheet.drawing.pins.map(({ id }) => endTarget({ pin: id }));
    hand.wire(from, to);
  },
};

/**
 * The design with the lesson's cell drawn afresh up to and including a step, and the drawing that the step works on.
 * The cell keeps its name and its parameter's; other cells are left alone.
 */
export function modelAnswer(design: Design, last: Task): { design: Design; address: Address } {
  const old = lessonCell(design);
  const param = old?.params[0] ?? SUGGESTED.param;
  const blank = compositeCell(old?.name ?? SUGGESTED.name, [param]);
  const made = old ? { design: withCell(design, { ...blank, id: old.id }), cell: old } : addCell(design, blank);
  const hand = new Hand(made.design, { cell: made.cell.id, case: blank.cases[0].id });
  for (const task of TASKS.slice(0, TASKS.indexOf(last) + 1)) STROKES[task](hand, param);
  return { design: hand.design, address: hand.address };
}
