import { Random } from '../../common/random.ts';
import { MEMBERS, ORIENTATIONS, SIDES } from '../model/design.ts';
import type { Cell, Direction, End, Pin, PinEnd, Rect, Side, Subcell } from '../model/design.ts';
import { cellsOf, subcellRect } from '../model/geometry.ts';
import { isHorizontal } from '../model/orientation.ts';
import { Sketch, type PinPicker } from './build.ts';

export const SIZE = 120;

/** An output that later inputs may use. */
export interface Source {
  end: End;
  /** All its lanes, and the mark, which is per member on a copied net. */
  lanes: number;
  mark: number;
  /** The size of the group that copies its net, if one does. */
  members?: number;
  /** Whether its net may still become a copied one. */
  fresh: boolean;
}

export interface Lanes {
  pin: string;
  dir: Direction;
  width: number;
}

/** Draws subcells in the order of the signal flow, so that every input has one driver and there is no loop. */
export class RandomDrawing {
  readonly sketch: Sketch;
  readonly ports = new Map<string, { dir: Direction; lanes: number }>();
  protected readonly sources: Source[] = [];
  private readonly taken: Rect[] = [];
  private readonly sides: Side[];
  /** A net that met one group twice would fall under another row of the group table. */
  protected readonly usedByGroup = new Set<Source>();

  constructor(
    private readonly cells: Cell[],
    protected readonly random: Random,
  ) {
    this.sketch = new Sketch(SIZE, SIZE, cells);
    this.sides = random.shuffle([...SIDES]).slice(0, 2 + random.int(3));
  }

  protected chance(odds: number): boolean {
    return this.random.next() < odds;
  }

  /** A whole number as an expression. */
  protected count(value: number): string {
    return `${value}`;
  }

  protected groupSize(): number {
    return 2 + this.random.int(4);
  }

  protected argumentsFor(source: Cell): string[] {
    return source.params;
  }

  protected boundaryPin(dir: Direction, lanes: number, side = this.random.pick(this.sides)): PinEnd {
    const used = new Set(this.sketch.drawing.pins.filter((pin) => pin.side === side).map((pin) => pin.offset));
    const offset = this.random.pick(Array.from({ length: SIZE - 1 }, (_, i) => i + 1).filter((at) => !used.has(at)));
    const end = this.sketch.pin(side, offset, undefined, this.marks());
    this.ports.set(end.pin, { dir, lanes });
    return end;
  }

  private marks(): Pick<Pin, 'reversed' | 'interleave'> {
    return { ...(this.chance(0.15) && { reversed: true }), ...(this.chance(0.2) && { interleave: false }) };
  }

  protected wire(source: Source, to: End): void {
    const { random, sketch } = this;
    if (this.chance(0.25)) {
      const connector = sketch.connector(1 + random.int(SIZE - 1), 1 + random.int(SIZE - 1));
      sketch.wire(source.end, connector, { reversed: this.chance(0.15) });
      source.end = connector;
    }
    const detour = random.pick([{}, { x: 1 + random.int(SIZE - 1) }, { y: 1 + random.int(SIZE - 1) }]);
    sketch.wire(source.end, to, {
      ...detour,
      width: source.mark === 1 ? undefined : this.count(source.mark),
      reversed: this.chance(0.15),
    });
    source.fresh = false;
  }

  protected source(fits: (source: Source) => boolean, lanes: number): Source {
    const known = this.sources.filter((source) => fits(source) && !this.usedByGroup.has(source));
    if (known.length > 0 && this.chance(0.75)) return this.random.pick(known);
    const source = { end: this.boundaryPin('in', lanes), lanes, mark: lanes, fresh: true };
    this.sources.push(source);
    return source;
  }

  protected once(lanes: number, ...ends: End[]): void {
    const source = this.source((s) => s.lanes === lanes && !s.members, lanes);
    this.usedByGroup.add(source);
    for (const end of ends) this.wire(source, end);
  }

  private copied(mark: number, members: number, ...ends: End[]): void {
    const lanes = mark * (members - 2);
    const source = this.source((s) => (s.fresh ? s.lanes === lanes : s.members === members && s.mark === mark), lanes);
    Object.assign(source, { mark, members });
    this.usedByGroup.add(source);
    for (const end of ends) this.wire(source, end);
  }

  /** Splits a composite source's ports among pins at random. */
  private pinsFor(source: Cell, subcell: Subcell): Lanes[] {
    if (source.kind === 'basic') return source.ports.map(({ id, dir }) => ({ pin: id, dir, width: 1 }));
    const lanes: Lanes[] = [];
    for (const side of SIDES) {
      let offset = 0;
      const dirs = source.ports
        .filter((port) => port.side === side)
        .flatMap(({ dir, width }) => new Array<Direction>(Number(width)).fill(dir));
      for (let lane = 0; lane < dirs.length;) {
        const dir = dirs[lane];
        let width = 1;
        while (dirs[lane + width] === dir && this.chance(0.7)) width++;
        const pin = { id: `${side}${offset}`, side, offset: ++offset, ...this.marks() };
        subcell.pins.push(dirs[lane - 1] === dir ? pin : { ...pin, interleave: false });
        lanes.push({ pin: pin.id, dir, width });
        lane += width;
      }
      if (isHorizontal(side)) subcell.width = Math.max(subcell.width, offset + 1);
      else subcell.height = Math.max(subcell.height, offset + 1);
    }
    return lanes;
  }

  private findRoom(subcell: Subcell): boolean {
    const cells = cellsOf({ name: '', cells: this.cells });
    for (let tries = 0; tries < 200; tries++) {
      // Crowded at first, for shared rows and pinwheels.
      const reach = Math.min(SIZE, 12 + tries);
      Object.assign(subcell, { x: 2 + this.random.int(reach), y: 2 + this.random.int(reach) });
      const a = subcellRect(subcell, cells);
      const apart = (b: Rect): boolean =>
        a.x > b.x + b.width || b.x > a.x + a.width || a.y > b.y + b.height || b.y > a.y + a.height;
      if (Math.max(a.x + a.width, a.y + a.height) < SIZE && this.taken.every(apart)) return this.taken.push(a) > 0;
    }
    return false;
  }

  addSubcell(source: Cell): void {
    const { random, sketch } = this;
    const members = this.chance(0.35) ? this.groupSize() : undefined;
    const [from, step] = [random.int(3), 1 + random.int(2)];
    const pins = sketch.subcell(`u${sketch.drawing.subcells.length}`, source.id, {
      at: [0, 0, 2 + random.int(9), 2 + random.int(9)],
      orientation: random.pick(ORIENTATIONS),
      args: this.argumentsFor(source),
      group:
        members !== undefined
          ? {
              axis: random.pick(['row', 'column'] as const),
              from: `${from}`,
              to: this.count(from + (members - 1) * step),
              step,
            }
          : undefined,
    });
    const lanes = this.pinsFor(source, pins.subcell);
    if (!this.findRoom(pins.subcell)) return void sketch.drawing.subcells.pop();
    const [inputs, outputs] = ['in', 'out'].map((dir) => lanes.filter((lane) => lane.dir === dir));
    if (members !== undefined) return this.wireGroup(pins, members, inputs, outputs);
    for (const { pin, width } of inputs)
      this.wire(
        this.source((s) => s.lanes === width, width),
        pins(pin),
      );
    for (const { pin, width } of outputs) this.sources.push({ end: pins(pin), lanes: width, mark: width, fresh: true });
  }

  /** Uses every row of the group table. */
  protected wireGroup(pins: PinPicker, members: number, inputs: Lanes[], outputs: Lanes[]): void {
    const made = outputs.map(({ pin, width }) =>
      MEMBERS.map((member): Source => {
        const copied = member === 'star' && { lanes: width * (members - 2), members };
        return { end: pins(pin, member), lanes: width, mark: width, fresh: false, ...copied };
      }),
    );
    const unchained = new Set(made);
    for (let input = inputs.pop(); input; input = inputs.pop()) {
      const { pin, width } = input;
      const [first, star, last] = MEMBERS.map((member) => pins(pin, member));
      const carry = [...unchained].find(([{ mark }]) => mark === width);
      if (carry && this.chance(0.4)) {
        unchained.delete(carry);
        this.once(width, first);
        this.wire(carry[0], star);
        this.wire(carry[1], last);
      } else if (inputs.at(-1)?.width === width && this.chance(0.3)) {
        const next = MEMBERS.map((member) => pins(inputs[inputs.length - 1].pin, member));
        inputs.pop();
        this.once(width, next[0]);
        this.once(width, first, next[1]);
        this.copied(width, members, star, next[2]);
        this.once(width, last);
      } else if (this.chance(0.35)) this.once(width, first, star, last);
      else {
        this.once(width, first);
        this.copied(width, members, star);
        this.once(width, last);
      }
    }
    this.usedByGroup.clear();
    this.sources.push(...made.flat());
  }

  addOutputs(): void {
    for (let i = this.random.int(this.taken.length > 0 ? 3 : 5) + Number(this.taken.length === 0); i > 0; i--) {
      const lanes = this.random.pick([0, 1, 1, 2, 3, 4]);
      this.wire(
        this.source(() => false, lanes),
        this.boundaryPin('out', lanes),
      );
    }
    const wanted = this.random.shuffle(
      this.sources.filter((source) => source.fresh || this.chance(source.members ? 0.8 : 0.25)),
    );
    for (const source of wanted.slice(0, 8)) this.wire(source, this.boundaryPin('out', source.lanes));
    // An unused bus still gets its mark, so that the lanes on its side can be counted.
    for (const { end, mark } of this.sources) this.sketch.wire(end, this.sketch.connector(1, 1), { width: `${mark}` });
  }
}
